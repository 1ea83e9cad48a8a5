using System.CommandLine;
using ArcadeLang.Analysis;

namespace ArcadeLang.Cli.Commands;

/// <summary>The limits, reductions and precision of a command that builds state spaces.</summary>
internal sealed class EngineOptions
{
    private const double Megabyte = 1 << 20;

    private static readonly (Reductions Reduction, string[] Names, string Description)[] Switches =
    [
        (Reductions.Symmetry, ["--no-symmetry"], "Tell interchangeable components and groups apart."),
        (Reductions.Modules, ["--no-modules"], "Do not solve independent parts apart."),
        (Reductions.Stepwise, ["--no-stepwise"], "Compose all automata at once."),
        (Reductions.Minimisation, ["--no-minimisation", "--no-minimization"], "Do not merge equivalent states after each step."),
        (Reductions.Absorption, ["--no-absorption"], "Explore beyond the first failure, also for reliability and mttf."),
        (Reductions.Slicing, ["--no-slicing"], "Keep the blocks that the measure cannot see."),
    ];

    private readonly Option<double?> _precision = OptionTypes.Number(
        "--precision", "ERROR", "The relative error that a result may have. [default: 1e-10; 0.01 for bounds and simulation]", "a number from 1e-15 to 0.5",
        text => OptionTypes.Real(text) is >= 1e-15 and <= 0.5 and var precision ? precision : null);

    private readonly Option<string> _method = OptionTypes.Choice(
        "--method", "How to compute. Auto is exact where that fits, then tries bounds, then simulates.", ["auto", "exact", "bounds", "simulate"]);

    private readonly Option<double?> _timeLimit = OptionTypes.Number(
        "--time-limit", "SECONDS", "How long bounds and simulation may work on one measure. [default: 60]", "a number of seconds from 0.001 to 1e9",
        text => OptionTypes.Real(text) is >= 1e-3 and <= 1e9 and var seconds ? seconds : null);

    private readonly Option<double?> _seed = OptionTypes.Number(
        "--seed", "N", "Decides the random numbers of a simulation. [default: 1]", "a whole number from 0 to 1e15",
        text => OptionTypes.Real(text) is >= 0 and <= 1e15 and var seed && double.IsInteger(seed) ? seed : null);

    private readonly Option<double?> _threads = OptionTypes.Number(
        "--threads", "N", "How many threads a simulation uses. It changes no result. [default: all cores]", "a whole number from 1 to 1024",
        text => OptionTypes.Real(text) is >= 1 and <= 1024 and var threads && double.IsInteger(threads) ? threads : null);

    private readonly Option<double?> _maxStates = OptionTypes.Number(
        "--max-states", "N", "Give up solving exactly when one automaton has more states. [default: 50000000]", "a whole number of at least 1, such as 5000 or 1e8",
        text => OptionTypes.Real(text) is >= 1 and var states && double.IsInteger(states) ? states : null);

    private readonly Option<double?> _maxMemory = OptionTypes.Number(
        "--max-memory", "SIZE", "Give up solving exactly when more memory is needed, such as 2GB. [default: 3/4 of the machine's]", "a size of at least 1MB, such as 512MB or 2GB",
        text => OptionTypes.Bytes(text) is >= Megabyte and var bytes ? bytes : null);

    private readonly List<(Reductions Reduction, Option<bool> Option)> _switches = [];

    /// <param name="command">Gets the options.</param>
    /// <param name="solves">Whether it computes measures. If not, it gets none of the options that concern those.</param>
    public EngineOptions(Command command, bool solves)
    {
        foreach (var option in solves ? new Option[] { _method, _precision, _timeLimit, _seed, _threads } : []) command.Add(option);
        command.Add(_maxStates);
        command.Add(_maxMemory);
        foreach (var (reduction, names, description) in Switches.Where(each => solves || each.Reduction is not (Reductions.Modules or Reductions.Absorption)))
        {
            _switches.Add((reduction, new Option<bool>(names[0], names[1..]) { Description = description }));
            command.Add(_switches[^1].Option);
        }
    }

    public AnalysisOptions Read(ParseResult parsed, IProgress<string>? progress)
    {
        var defaults = parsed.GetValue(_precision) is { } precision ? new AnalysisOptions { Precision = precision } : new AnalysisOptions();
        return defaults with
        {
            Method = Enum.Parse<Method>(parsed.GetResult(_method)?.GetValueOrDefault<string>() ?? nameof(Method.Auto), ignoreCase: true),
            TimeLimit = parsed.GetValue(_timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : defaults.TimeLimit,
            Seed = (long?)parsed.GetValue(_seed) ?? defaults.Seed,
            Threads = (int?)parsed.GetValue(_threads) ?? defaults.Threads,
            MaxStates = (long?)parsed.GetValue(_maxStates) ?? defaults.MaxStates,
            MaxMemory = (long?)parsed.GetValue(_maxMemory) ?? defaults.MaxMemory,
            Reductions = _switches.Where(each => parsed.GetValue(each.Option)).Aggregate(defaults.Reductions, (left, off) => left & ~off.Reduction),
            Progress = progress,
        };
    }
}
