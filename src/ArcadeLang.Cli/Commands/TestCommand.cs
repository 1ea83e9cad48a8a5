using System.CommandLine;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class TestCommand : ArcadeCommand
{
    private readonly EngineOptions _engine;
    private readonly Argument<string[]> _paths = new("PATH") { Description = "Models, and folders to search for them.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _update = new("--update") { Description = "Write each NAME.golden.json that is missing or out of date." };
    private readonly Option<string> _junit = new("--junit") { Description = "Also write a report in JUnit's XML, for a CI server.", HelpName = "FILE" };

    public TestCommand() : base("test", "Check models against their EXPECT entries and their golden files.")
    {
        OutputOption.Validate(_junit);
        _paths.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value == "-")) result.AddError("test cannot read standard input, as a golden file lies beside its model");
        });
        Add(_paths);
        Add(_update);
        Add(_junit);
        _engine = new EngineOptions(this, EngineWork.AnyResults);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade test examples",
        "arcade test examples/database.arc --update",
        "arcade test examples --junit results.xml",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        TestReport report;
        using (var progress = ProgressLine.On(terminal)) report = ArcadeModel.Test(parsed.GetRequiredValue(_paths), parsed.GetValue(_update), _engine.Read(parsed, progress), cancellation);
        TextReport.WriteDiagnostics(terminal.Error, report.Diagnostics);
        terminal.Error.Flush();
        if (parsed.GetValue(_junit) == "-") report.WriteJUnit(terminal.Output);
        else report.WriteText(terminal.Output);
        if (parsed.GetValue(_junit) is { } junit and not "-") OutputFile.Write(junit, report.WriteJUnit);
        return report.Outcome switch
        {
            TestOutcome.Passed => ExitStatus.Done,
            TestOutcome.Failed => ExitStatus.Differs,
            TestOutcome.Undecided => ExitStatus.NoAnswer,
            _ => ExitStatus.BadInput,
        };
    }
}
