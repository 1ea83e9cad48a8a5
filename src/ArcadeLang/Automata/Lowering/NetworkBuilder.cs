using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>The variant of a model that a measure asks about.</summary>
/// <param name="WithoutRepair">No component is repaired.</param>
/// <param name="UntilSystemFails">Nothing matters once the system is down, so rates may take it to be up.</param>
/// <param name="KeepUnseen">Blocks that cannot affect the condition are kept too.</param>
internal readonly record struct Viewpoint(bool WithoutRepair = false, bool UntilSystemFails = false, bool KeepUnseen = false);

/// <summary>
/// Gives each construct its automaton and wires them up. It starts at the observed condition and builds a block only
/// when something reads it, so what the condition cannot see never enters the network.
/// </summary>
internal sealed class NetworkBuilder
{
    private readonly Queue<Action> _unwired = [];
    private readonly Dictionary<PhaseType, Clock> _clocks = [];
    private readonly ComponentLowering _components;
    private readonly SpareLowering _spares;
    private readonly bool _keepUnseen;

    private NetworkBuilder(SystemModel model, Viewpoint viewpoint, HashSet<string>? staticDependants = null)
    {
        (Model, _keepUnseen) = (model, viewpoint.KeepUnseen);
        (Nets, Rewards) = (new NetLowering(this), new RewardLowering(this));
        Order = new OrderLowering(this);
        Conditions = new ConditionLowering(Wiring, model.Down, Leaf, Nets);
        RateConditions = new ConditionLowering(Wiring, viewpoint.UntilSystemFails ? Condition.False : model.Down, Leaf, Nets);
        _components = new ComponentLowering(this, viewpoint.WithoutRepair, staticDependants ?? []);
        _spares = new SpareLowering(this, _components);
    }

    public SystemModel Model { get; }
    public Wiring Wiring { get; } = new();
    public NetLowering Nets { get; }
    public RewardLowering Rewards { get; }
    public OrderLowering Order { get; }
    public ConditionLowering Conditions { get; }

    /// <summary>For conditions that only choose rates.</summary>
    public ConditionLowering RateConditions { get; }

    /// <summary>A closed network whose one output is 1 while <paramref name="observed"/> holds.</summary>
    public static Network Build(SystemModel model, Condition observed, Viewpoint viewpoint) => Build(model, observed, viewpoint, out _);

    /// <summary>Also tells whether <see cref="Viewpoint.UntilSystemFails"/> makes a difference.</summary>
    public static Network Build(SystemModel model, Condition observed, Viewpoint viewpoint, out bool differsUntilFailure)
    {
        var builder = new NetworkBuilder(model, viewpoint);
        var network = builder.Build(observed);

        // Importance pins a component with its FDEP, and never asks for the first failure.
        var dependants = StaticDependants.Of(network);
        differsUntilFailure = builder.RateConditions.HasReadSystem || dependants.Count > 0;
        if (!viewpoint.UntilSystemFails || dependants.Count == 0) return network;
        var second = new NetworkBuilder(model, viewpoint, dependants);
        var rewritten = second.Build(observed);
        return second._components.IsCircular ? network : rewritten;
    }

    /// <summary>A closed network with an output for each condition.</summary>
    public static Network BuildAll(SystemModel model, IEnumerable<Condition> observed, Viewpoint viewpoint)
    {
        var builder = new NetworkBuilder(model, viewpoint);
        return builder.Finish([.. observed.Select(condition => builder.Wiring.SignalOf(builder.Conditions.Lower(condition)))]);
    }

    /// <summary>A closed network whose automata earn, with an output for each observed condition.</summary>
    public static Network BuildEarning(SystemModel model, Earnings earnings, Viewpoint viewpoint, params IEnumerable<Condition> observed)
    {
        var builder = new NetworkBuilder(model, viewpoint);
        builder.Rewards.Add(earnings);
        return builder.Finish([.. observed.Select(condition => builder.Wiring.SignalOf(builder.Conditions.Lower(condition)))]);
    }

    public Clock ClockOf(PhaseType time) => _clocks.TryGetValue(time, out var clock) ? clock : _clocks[time] = new Clock(time);

    /// <summary>Puts off the wiring of an automaton's inputs, so that blocks can read each other in loops and in long chains.</summary>
    public void WireLater(Action wire) => _unwired.Enqueue(wire);

    private Network Build(Condition observed) => Finish([Wiring.SignalOf(Conditions.Lower(observed))]);

    private Network Finish(int[] outputs)
    {
        if (_keepUnseen)
        {
            for (var component = 0; component < Model.Components.Length; component++) _components.Down(component);
            for (var unit = 0; unit < Model.SpareUnits.Length; unit++) _spares.Down(unit);
            for (var net = 0; net < Model.Nets.Length; net++) Nets.Keep(net);
        }

        while (_unwired.TryDequeue(out var wire)) wire();
        Nets.AddAutomata();
        Order.AddSequencers();
        var network = Wiring.ToNetwork(outputs);
        return _keepUnseen ? network : Slice(network);
    }

    // Folding constants can leave blocks that were asked for but that nothing reads in the end.
    private static Network Slice(Network network)
    {
        var isSeen = new bool[network.Automata.Length];
        var pending = new Stack<int>(network.Outputs.Select(signal => network.Producers[signal]).Concat(Enumerable.Range(0, isSeen.Length).Where(index => network.Automata[index].Behaviour.Earns)));
        while (pending.TryPop(out var producer))
        {
            if (isSeen[producer]) continue;
            isSeen[producer] = true;
            foreach (var input in network.Automata[producer].Inputs) pending.Push(network.Producers[input]);
        }

        return isSeen.Contains(false) ? new Network([.. network.Automata.Where((_, i) => isSeen[i])], network.SignalMax, [], network.Outputs) : network;
    }

    private Literal Leaf(Condition condition) => condition switch
    {
        Condition.ComponentDown down => _components.Down(down.Component),
        Condition.FailedInMode failed => _components.FailedIn(failed.Component, failed.Mode),
        Condition.CallsForRepair calling => _components.CallsForRepair(calling.Component),
        Condition.ComponentActive active => _spares.Active(active.Component),
        Condition.InOrder gate => Order.Lower(gate),
        Condition.SpareUnitDown down => _spares.Down(down.Unit),
        _ => throw new ArgumentOutOfRangeException(nameof(condition)),
    };
}
