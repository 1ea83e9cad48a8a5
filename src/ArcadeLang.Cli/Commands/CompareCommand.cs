using System.CommandLine;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class CompareCommand : ArcadeCommand
{
    private readonly StudyOutput _study;
    private readonly Argument<string[]> _files = new("FILE") { Description = "Two or more models.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string[]> _measures = ModelOptions.Measures("those of all the models");
    private readonly Option<string[]> _set = ModelOptions.Settings();

    public CompareCommand() : base("compare", "Compute the same measures for several models, side by side.")
    {
        _files.Validators.Add(result =>
        {
            if (result.Tokens.Count == 1) result.AddError("name at least two models to compare");
            if (result.Tokens.Count(token => token.Value == "-") > 1) result.AddError("only one model can come from standard input");
        });
        Add(_files);
        Add(_measures);
        Add(_set);
        _study = new StudyOutput(new OutputOption(this), new EngineOptions(this, EngineWork.AnyResults));
        Formats.AddTo(this, Formats.OfResults);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade compare examples/standby.arc examples/tmr.arc -m downtime -m mttf",
        "arcade compare examples/standby.arc examples/tmr.arc examples/pumps.arc -m unavailability --output comparison.html",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var files = parsed.GetRequiredValue(_files);
        ArcadeModel[] models = [.. files.Select(file => ModelOptions.Load(file, parsed.GetValue(_set), terminal).WithMeasures(parsed.GetValue(_measures) ?? []))];
        Diagnostic[] diagnostics = [.. models.Zip(files).SelectMany(each => each.First.Check(cancellation).Diagnostics.Select(found => Attributed(found, each.Second))).Distinct()];
        TextReport.WriteDiagnostics(terminal.Error, diagnostics);
        terminal.Error.Flush();
        if (diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error)) return _study.Run(options => ArcadeModel.Compare(models, options, cancellation), diagnostics, parsed, terminal, cancellation);
        if (Formats.Of(parsed) == Formats.Json) JsonReport.WriteDiagnostics(terminal.Output, diagnostics);
        return ExitStatus.BadInput;
    }

    /// <summary>An option serves all models, so its place does not say which of them it does not suit.</summary>
    private static Diagnostic Attributed(Diagnostic diagnostic, string file) =>
        diagnostic is { Severity: Severity.Error, Location.File: "<set>" or "<measure>" } ? diagnostic with { Message = $"for '{file}': {diagnostic.Message}" } : diagnostic;
}
