using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>Runs a study with a line of progress, and writes it in the format asked.</summary>
internal sealed class StudyOutput(OutputOption output, EngineOptions engine)
{
    private const int MostDiagnostics = 20;

    /// <summary>In a sweep, a model that is wrong at some point is only a point without an answer.</summary>
    public bool ExpectsFaultyPoints { get; init; }

    /// <summary>The models have been checked, and the diagnostics in <paramref name="shown"/> are not repeated.</summary>
    public ExitStatus Run(Func<AnalysisOptions, Study> compute, IEnumerable<Diagnostic> shown, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        Study study;
        try
        {
            using var progress = ProgressLine.On(terminal);
            study = compute(engine.Read(parsed, progress));
        }
        catch (InvalidModelException invalid)
        {
            return ModelOptions.Refuse(invalid, shown, Formats.Of(parsed), terminal);
        }

        TextReport.WriteDiagnostics(terminal.Error, study.Diagnostics.Except(shown).OrderBy(diagnostic => diagnostic.Severity != Severity.Error).Take(MostDiagnostics));
        terminal.Error.Flush();
        output.Write(parsed, terminal, writer =>
        {
            using var progress = ProgressLine.On(terminal);
            switch (Formats.Of(parsed))
            {
                case Formats.Json: JsonReport.WriteStudy(writer, study); break;
                case Formats.Csv: CsvReport.WriteStudy(writer, study); break;
                case Formats.Markdown: MarkdownReport.WriteStudy(writer, study); break;
                case Formats.Html: HtmlReport.WriteStudy(writer, study, engine.Read(parsed, progress), cancellation); break;
                default: TextReport.WriteStudy(writer, study); break;
            }
        });
        if (study.HasModelErrors && !ExpectsFaultyPoints) return ExitStatus.BadInput;
        return study.Points.SelectMany(point => point.Results).Any(result => result.Status is ResultStatus.Failed or ResultStatus.Imprecise) ? ExitStatus.NoAnswer : ExitStatus.Done;
    }
}
