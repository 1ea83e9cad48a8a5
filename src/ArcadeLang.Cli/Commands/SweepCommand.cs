using System.CommandLine;

namespace ArcadeLang.Cli.Commands;

internal sealed class SweepCommand : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly StudyOutput _study;
    private readonly Option<string[]> _measures = ModelOptions.Measures();

    private readonly Option<string[]> _vary = new("--vary")
    {
        Description = "A PARAMETER and its values: a list A,B,C, or a range FROM..TO that may end in 'points N', 'step S' or 'log'. Once or twice.",
        HelpName = "NAME=VALUES",
        Required = true,
    };

    public SweepCommand() : base("sweep", "Compute measures while one or two parameters vary.")
    {
        Add(_vary);
        Add(_measures);
        _model = new ModelOptions(this);
        _study = new StudyOutput(new OutputOption(this), new EngineOptions(this, EngineWork.AnyResults)) { ExpectsFaultyPoints = true };
        Formats.AddTo(this, Formats.OfResults);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade sweep examples/database.arc --vary clusters=2..8 -m downtime",
        "arcade sweep examples/standby.arc --vary \"server_mttf=100 h..1 year points 5 log\" --vary coverage=0.9,0.99 --format csv",
        "arcade sweep examples/database.arc --vary \"mttr=1 h..8 h step 1 h\" -m unavailability --output sweep.html",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var model = _model.Load(parsed, terminal).WithMeasures(parsed.GetValue(_measures) ?? []);
        var check = ModelOptions.Check(model, Formats.Of(parsed), terminal, cancellation);
        return check.HasErrors ? ExitStatus.BadInput : _study.Run(options => model.Sweep(parsed.GetRequiredValue(_vary), options, cancellation), check.Diagnostics, parsed, terminal, cancellation);
    }
}
