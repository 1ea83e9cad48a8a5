using System.CommandLine;
using ArcadeLang.Analysis;

namespace ArcadeLang.Cli.Commands;

/// <summary>When a command looks at the components.</summary>
internal sealed class MomentOptions
{
    private readonly Option<bool> _withoutRepair = new("--without-repair") { Description = "Take no component to be repaired." };

    private readonly Option<string> _time = new("--time", "-t")
    {
        Description = "The time to look at, such as \"5 weeks\". [default: the long run or, if some component is never repaired, the first time in the model's measures]",
        HelpName = "TIME",
    };

    public MomentOptions(Command command)
    {
        command.Add(_time);
        command.Add(_withoutRepair);
    }

    public Moment Read(ParseResult parsed) => new() { Time = parsed.GetValue(_time), WithoutRepair = parsed.GetValue(_withoutRepair) };
}
