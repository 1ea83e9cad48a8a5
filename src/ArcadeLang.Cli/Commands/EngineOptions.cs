using System.CommandLine;
using ArcadeLang.Analysis;

namespace ArcadeLang.Cli.Commands;

/// <summary>What a command asks of the engine, and so which options mean something to it.</summary>
internal enum EngineWork
{
    Chain,
    ExactResults,
    AnyResults,
}

/// <summary>The method, limits and reductions of a command that builds state spaces.</summary>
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
        "--precision", "ERROR", "The relative error that a result may have, such as 1e-6 or 5%.", "a number from 1e-15 to 0.5, such as 1e-6 or 5%",
        text => OptionTypes.Scaled(text, ("%", 0.01)) is >= 1e-15 and <= 0.5 and var precision ? precision : null);

    private readonly Option<string> _method = OptionTypes.Choice(
        "--method", "METHOD", "exact, bounds, simulate, or auto: the first of these that works. [default: auto]", ["auto", "exact", "bounds", "simulate"]);

    private readonly Option<double?> _timeLimit = OptionTypes.Number(
        "--time-limit", "DURATION", "How long bounds and simulation may work on one measure: seconds, or 5min or 2h. [default: 60]", "0.001 to 1e9 seconds, such as 30, 5min or 2h",
        text => OptionTypes.Scaled(text, ("s", 1), ("min", 60), ("h", 3600)) is >= 1e-3 and <= 1e9 and var seconds ? seconds : null);

    private readonly Option<double?> _seed = OptionTypes.Number(
        "--seed", "N", "Decides the random numbers of a simulation. [default: 1]", "a whole number from 0 to 1e15",
        text => OptionTypes.Real(text) is >= 0 and <= 1e15 and var seed && double.IsInteger(seed) ? seed : null);

    private readonly Option<double?> _threads = OptionTypes.Number(
        "--threads", "N", "How many threads a simulation uses. It changes no result. [default: all cores]", "a whole number from 1 to 1024",
        text => OptionTypes.Real(text) is >= 1 and <= 1024 and var threads && double.IsInteger(threads) ? threads : null);

    private readonly Option<double?> _maxStates = OptionTypes.Number(
        "--max-states", "N", "The most states of any one automaton. [default: 50000000]", "a whole number of at least 1, such as 5000 or 1e8",
        text => OptionTypes.Real(text) is >= 1 and var states && double.IsInteger(states) ? states : null);

    private readonly Option<double?> _maxMemory = OptionTypes.Number(
        "--max-memory", "SIZE", "The most memory to use, such as 512MB or 2GB. [default: 3/4 of the machine's]", "a size of at least 1MB, such as 512MB or 2GB",
        text => OptionTypes.Bytes(text) is >= Megabyte and var bytes ? bytes : null);

    private readonly List<(Reductions Reduction, Option<bool> Option)> _switches = [];
    private readonly Method _defaultMethod;

    public EngineOptions(ArcadeCommand command, EngineWork work)
    {
        _defaultMethod = work == EngineWork.AnyResults ? Method.Auto : Method.Exact;
        _precision.Description += work == EngineWork.AnyResults ? " [default: 1e-10; 1% for bounds and simulation]" : " [default: 1e-10]";
        if (work == EngineWork.AnyResults) Add("Method", _method, _precision, _timeLimit, _seed, _threads);
        if (work == EngineWork.ExactResults) Add("Limits", _precision);
        Add("Limits", _maxStates, _maxMemory);
        foreach (var (reduction, names, description) in Switches.Where(each => work != EngineWork.Chain || each.Reduction is not (Reductions.Modules or Reductions.Absorption)))
        {
            _switches.Add((reduction, new Option<bool>(names[0], names[1..]) { Description = description }));
            Add("Reductions, none of which changes a result", _switches[^1].Option);
        }

        void Add(string topic, params Option[] options)
        {
            foreach (var option in options)
            {
                command.Add(option);
                command.Topics[option] = topic;
            }
        }
    }

    public AnalysisOptions Read(ParseResult parsed, IProgress<string>? progress)
    {
        var defaults = parsed.GetValue(_precision) is { } precision ? new AnalysisOptions { Precision = precision } : new AnalysisOptions();
        return defaults with
        {
            Method = parsed.GetValue(_method) is { } method ? Enum.Parse<Method>(method, ignoreCase: true) : _defaultMethod,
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
