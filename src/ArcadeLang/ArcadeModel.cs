using System.Globalization;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;

namespace ArcadeLang;

/// <summary>
/// An Arcade model, with the parameters and measures chosen for it. It is immutable, and threads may share it.
/// Loading never throws over a file or its contents: what is wrong comes back from <see cref="Check"/>.
/// </summary>
/// <example>
/// <code>
/// var report = ArcadeModel.Load("database.arc").WithParameter("clusters", 8).WithMeasures("availability", "mttf").Analyze();
/// </code>
/// </example>
public sealed partial class ArcadeModel
{
    private static readonly ImmutableArray<Measure> DefaultMeasures =
    [
        new("availability", MeasureKind.Availability),
        new("nines", MeasureKind.Nines),
        new("downtime", MeasureKind.Downtime),
        new("mttf", MeasureKind.Mttf),
        new("mut", MeasureKind.Mut),
        new("mdt", MeasureKind.Mdt),
    ];

    private readonly SourceFile _file;
    private readonly Overrides _overrides;
    private Checked? _checked;

    private ArcadeModel(SourceFile file, Overrides overrides) => (_file, _overrides) = (file, overrides);

    /// <summary>Reads a file in UTF-8, UTF-16 or Windows-1252: an Arcade model, a Galileo tree (.dft) or an Open-PSA model (.xml).</summary>
    public static ArcadeModel Load(string path) => new(SourceFile.Read(path), Overrides.None);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">UTF-8, UTF-16 or Windows-1252.</param>
    /// <param name="name">Stands for the file in diagnostics.</param>
    public static ArcadeModel FromStream(Stream stream, string name = "<stream>") => new(SourceFile.Read(stream, name), Overrides.None);

    /// <summary>Takes the contents of a file.</summary>
    /// <param name="bytes">UTF-8, UTF-16 or Windows-1252.</param>
    /// <param name="name">Stands for the file in diagnostics.</param>
    public static ArcadeModel FromBytes(ReadOnlySpan<byte> bytes, string name = "<bytes>") => new(SourceFile.Decode(bytes, name), Overrides.None);

    /// <summary>Takes a model's text.</summary>
    /// <param name="text">The model.</param>
    /// <param name="name">Stands for the file in diagnostics.</param>
    public static ArcadeModel FromText(string text, string name = "<text>") => new(new SourceFile(new SourceText(name, text), null), Overrides.None);

    /// <summary>The same model with one <c>PARAMETER</c> overridden. Those derived from it follow.</summary>
    /// <param name="name">The parameter.</param>
    /// <param name="value">An expression, which may have units and use other parameters: <c>2 per year</c>, <c>2 * mu</c>.</param>
    public ArcadeModel WithParameter(string name, string value) =>
        new(_file, _overrides with { Parameters = _overrides.Parameters.Add(new SourceText("<set>", $"{name}={value}")) });

    /// <summary>The same model with one <c>PARAMETER</c> overridden by a plain number, which is in the model's time unit.</summary>
    public ArcadeModel WithParameter(string name, double value) => WithParameter(name, value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>The same model with these measures, such as <c>reliability(5 weeks)</c>, in place of its own. None restores its own.</summary>
    public ArcadeModel WithMeasures(params IEnumerable<string> measures) =>
        new(_file, _overrides with { Measures = [.. measures.Select(measure => new SourceText("<measure>", measure))] });

    /// <summary>Finds every error and warning in the model, its overridden parameters and its measures.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public CheckReport Check(CancellationToken cancellation = default) => CheckOnce(cancellation).Report;

    /// <summary>
    /// Computes the measures. Where none is named, they are availability, nines, downtime, mttf, mut and mdt.
    /// A limit that is reached gives a result of status <see cref="ResultStatus.Failed"/>, and a diagnostic.
    /// </summary>
    /// <exception cref="InvalidModelException">The model has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public AnalysisReport Analyze(AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var (model, place) = Valid(cancellation);
        return Analyzed(model, MeasuresOf(model), place, Validated(options), cancellation);
    }

    /// <summary>Builds the minimal Markov chain of the whole system, and reports its size and the steps that led to it.</summary>
    /// <exception cref="InvalidModelException">The model has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public CompilationReport Compile(AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var (model, place) = Valid(cancellation);
        var settings = Validated(options);
        var report = LargeStack.Run(() => Analyzer.Compile(model, settings, cancellation));
        return report with { Diagnostics = Placed(report.Diagnostics, place) };
    }

    private static AnalysisReport Analyzed(SystemModel model, ImmutableArray<Measure> measures, Location? place, AnalysisOptions options, CancellationToken cancellation)
    {
        var report = LargeStack.Run(() => Analyzer.Analyze(model, measures, options, cancellation));
        var autoWouldHelp = options.Method == Method.Exact && !measures.All(measure => MeasureSolver.NeedsExactSolutions(measure.Kind));
        return report with { Diagnostics = Placed(autoWouldHelp ? [.. report.Diagnostics.Select(AnalysisDiagnostics.OfferingAuto)] : report.Diagnostics, place) };
    }

    private static AnalysisOptions Validated(AnalysisOptions? options) => options switch
    {
        null => new AnalysisOptions(),
        { Precision: > 0 and < 1, MaxStates: > 0, MaxMemory: > 0, Threads: > 0, TimeLimit.Ticks: > 0 } when Enum.IsDefined(options.Method) => options,
        _ => throw new ArgumentOutOfRangeException(nameof(options), "The precision must be between 0 and 1, and the limits positive."),
    };

    private static ImmutableArray<Diagnostic> Placed(ImmutableArray<Diagnostic> diagnostics, Location? place) =>
        [.. diagnostics.Select(diagnostic => diagnostic with { Location = diagnostic.Location ?? place })];

    private (SystemModel Model, Location? SystemEntry) Valid(CancellationToken cancellation)
    {
        var (report, model, systemEntry) = CheckOnce(cancellation);
        return (model ?? throw new InvalidModelException(report.Diagnostics), systemEntry);
    }

    private Checked CheckOnce(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_checked is { } known) return known;
        if (_file.Text is not { } source) return _checked = new(new CheckReport([_file.Failure!], 0), null, null);
        if (CheckImported(source, cancellation) is { } imported) return _checked = imported;
        var result = LargeStack.Run(() => Checker.Check(source, _overrides, cancellation));
        var report = new CheckReport(result.Diagnostics, result.Model?.Components.Length ?? 0);
        return _checked = new(report, result.Model, result.Symbols.System?.Declaration.ToLocation())
        {
            Included = [.. result.Files.Select(file => file.Document.Source).Where(file => file != source).DistinctBy(file => file.Name)],
        };
    }

    private sealed record Checked(CheckReport Report, SystemModel? Model, Location? SystemEntry)
    {
        /// <summary>Set where the model comes from another tool's file.</summary>
        public Formats.Tree? Tree { get; init; }

        public ImmutableArray<SourceText> Included { get; init; } = [];
    }
}
