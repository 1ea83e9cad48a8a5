using System.CommandLine;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class CompareCommand : ArcadeCommand
{
    private readonly StudyOutput _study;
    private readonly Argument<string[]> _files = new("FILE") { Description = "Two or more models.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _format = Formats.OfResults();
    private readonly Option<string[]> _measures = ModelOptions.Measures();
    private readonly Option<string[]> _set = ModelOptions.Settings();

    public CompareCommand() : base("compare", "Compute the same measures for several models, side by side.")
    {
        _files.Validators.Add(result =>
        {
            if (result.Tokens.Count == 1) result.AddError("name at least two models to compare");
        });
        Add(_files);
        Add(_measures);
        Add(_set);
        Add(_format);
        _study = new StudyOutput(_format, new OutputOption(this), new EngineOptions(this, solves: true));
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade compare examples/standby.arc examples/tmr.arc -m downtime -m mttf",
        "arcade compare examples/standby.arc examples/tmr.arc examples/pumps.arc -m unavailability --format html --output comparison.html",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        ArcadeModel[] models = [.. parsed.GetRequiredValue(_files).Select(file => ModelOptions.Load(file, parsed.GetValue(_set), terminal).WithMeasures(parsed.GetValue(_measures) ?? []))];
        Diagnostic[] diagnostics = [.. models.SelectMany(model => model.Check(cancellation).Diagnostics).Distinct()];
        TextReport.WriteDiagnostics(terminal.Error, diagnostics);
        terminal.Error.Flush();
        if (diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error)) return _study.Run(options => ArcadeModel.Compare(models, options, cancellation), diagnostics, parsed, terminal, cancellation);
        if (parsed.GetValue(_format) == Formats.Json) JsonReport.WriteDiagnostics(terminal.Output, diagnostics);
        return ExitStatus.BadInput;
    }
}
