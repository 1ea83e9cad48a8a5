using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>Finds the cheapest sound way to each thing that a measure needs, and builds it once.</summary>
internal sealed partial class Router(SystemModel model, AnalysisOptions options, Journal journal)
{
    // A measure is a ratio or product of a few solver results, or of one for each module in a cut set.
    private const double ShareOfOneChain = 1.0 / 4;
    private const double ShareOfOneModule = 1.0 / 64;

    // One small chain gives true bounds where modules would need quadrature, so it is tried first.
    private const int SmallChain = 5_000;
    private const int SmallNetwork = 600;

    /// <summary>Modules larger than this are not built merely to see whether they can recover.</summary>
    private const int ModestModule = 200_000;

    private readonly Tabulator _tabulator = new(SettingsFor(options.Reductions), journal.Budget);
    private readonly Dictionary<(Condition, Viewpoint), Network> _networks = [];
    private readonly Dictionary<(Network, bool), Indicator> _indicators = [];
    private readonly Dictionary<Network, Lifetime> _lifetimes = [];
    private readonly Dictionary<Table, SolvedChain> _chains = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Table, ChainLifetime> _chainLifetimes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(Network, bool), Table> _tables = [];
    private readonly Dictionary<(Network, bool), LimitException> _failures = [];
    private readonly HashSet<(Network, bool)> _notSmall = [];

    /// <summary>The times at which a value that has been built so far may jump.</summary>
    public SortedSet<double> Jumps { get; } = [];

    private bool UsesModules => options.Reductions.HasFlag(Reductions.Modules);

    public static CompositionSettings SettingsFor(Reductions reductions) =>
        new(reductions.HasFlag(Reductions.Symmetry), reductions.HasFlag(Reductions.Stepwise), reductions.HasFlag(Reductions.Minimisation));

    public Indicator IndicatorOf(Condition condition, bool withoutRepair, bool asOneChain = false) =>
        IndicatorOf(NetworkOf(condition, withoutRepair, untilSystemFails: false), asOneChain);

    public Network NetworkOf(Condition condition, bool withoutRepair) => NetworkOf(condition, withoutRepair, untilSystemFails: false);

    public Indicator IndicatorOf(Network network) => IndicatorOf(network, asOneChain: false);

    public ModuleSolution ModuleOf(Network network) => ExactSolutionOf(network, options.MaxStates, ShareOfOneModule);

    /// <summary>The system as one chain if that is small, and else by modules.</summary>
    public Indicator IndicatorPreferringOneChain(bool withoutRepair, Condition? condition = null)
    {
        var network = NetworkOf(condition ?? model.Down, withoutRepair, untilSystemFails: false);
        var indicator = IndicatorOf(network, asOneChain: UsesModules && IsSmall(network, absorbing: false));
        return indicator.IsOneChain || indicator.IsExactOverTime ? indicator : WholeIndicatorOf(network);
    }

    /// <summary>For a network whose automata earn.</summary>
    public IEarnings EarningsOf(Network network) =>
        Choose<IEarnings>(network, absorbing: false, () => ChainOf(network, options.MaxStates, ShareOfOneModule), part => new SimulatedEarnings(part));

    public Lifetime TimeToFailure(bool withoutRepair) => LifetimeOf(NetworkOf(model.Down, withoutRepair, untilSystemFails: true), ShareOfOneChain);

    public Lifetime TimeToFailurePreferringOneChain(bool withoutRepair)
    {
        var network = NetworkOf(model.Down, withoutRepair, untilSystemFails: true);
        return UsesModules && IsSmall(network, Absorbs) ? ChainLifetimeOf(network, ShareOfOneChain) : TimeToFailureOverAllTimes(withoutRepair);
    }

    /// <summary>For a mean or a median, which cannot be had from modules that are not exact.</summary>
    public Lifetime TimeToFailureOverAllTimes(bool withoutRepair) => TimeToFailure(withoutRepair) is { IsExact: true } exact
        ? exact
        : new ApproximateLifetime(Whole(NetworkOf(model.Down, withoutRepair, untilSystemFails: true), absorbing: true));

    private bool Absorbs => options.Reductions.HasFlag(Reductions.Absorption);

    private Network NetworkOf(Condition condition, bool withoutRepair, bool untilSystemFails)
    {
        var viewpoint = new Viewpoint(withoutRepair, untilSystemFails && Absorbs, !options.Reductions.HasFlag(Reductions.Slicing));
        if (_networks.TryGetValue((condition, viewpoint), out var known)) return known;

        var started = Journal.Now;
        var network = _networks[(condition, viewpoint)] = NetworkBuilder.Build(model, condition, viewpoint, out var ratesReadSystem);
        if (!ratesReadSystem) _networks[(condition, viewpoint with { UntilSystemFails = !viewpoint.UntilSystemFails })] = network;
        var components = network.Automata.Count(automaton => automaton.Behaviour is ComponentBehaviour);
        journal.Note("slice", started, $"kept {components:N0} of {Plural.Of(model.Components.Length, "component")}, in {Plural.Of(network.Automata.Length, "automaton")}{(withoutRepair ? ", without repair" : "")}");
        return network;
    }

    private Indicator IndicatorOf(Network network, bool asOneChain)
    {
        asOneChain |= !Splits(network);
        if (_indicators.TryGetValue((network, asOneChain), out var known)) return known;
        return _indicators[(network, asOneChain)] = (asOneChain ? null : ByModules(network, SolutionsOf)) ?? IndicatorOf(SolutionOf(network, ShareOfOneChain));
    }

    private Indicator IndicatorOf(ModuleSolution chain)
    {
        var holds = new Proposition.Test(new RandomVariable(0, chain.Valuations.Length), Array.ConvertAll(chain.Valuations, values => values[0] == 1));
        return new Indicator([chain], 1, StructureCompiler.Compile(holds, 1, journal.Budget), journal);
    }

    private Indicator? ByModules(Network network, Func<ModuleSplit, ModuleSolution[]?> solve)
    {
        var started = Journal.Now;
        var split = new ModuleSplit(network);
        if (split.Modules.Count < 2 || !GateTranslation.IsPossible(split.Gates, split.MaxOf)) return null;
        journal.Note("modules", started, $"{split.Modules.Count:N0} independent modules, {split.Kinds.Count:N0} different");

        if (solve(split) is not { } kinds) return WholeIndicatorOf(network);
        started = Journal.Now;
        try
        {
            var structure = StructureCompiler.Compile(GateTranslation.Translate(split, [.. kinds.Select(kind => kind.Valuations)], out var variables), kinds.Length, BudgetOfADiagram());
            journal.Note("modules", started, $"joined over decision diagrams of {Plural.Of(structure.Nodes, "node")}");
            return new Indicator(kinds, split.Modules.Count, structure, journal)
            {
                Split = (split, variables),
                OverTime = NeedsWholeOverTime(split, kinds) ? () => WholeIndicatorOf(network) : null,
            };
        }
        catch (ModelFaultException)
        {
            // A formula was spelled out for values that may never occur together. The whole chain will tell.
            return null;
        }
        catch (LimitException limit) when (limit.Limit == Limit.Memory && options.Method != Method.Exact)
        {
            journal.Note("modules", started, $"gave up: {limit.Message}");
            return IndicatorOf(new ApproximateModule(ApproximationOf(network, absorbing: false, TriesExact ? limit : null)));
        }
    }

    private Lifetime LifetimeOf(Network network, double share)
    {
        if (_lifetimes.TryGetValue(network, out var known)) return known;
        Lifetime? byModules = !Splits(network) ? null : InSeries(network) is { } series ? series : TriesExact ? OneWay(network) : null;
        if (byModules is SeriesLifetime { ApproximateKinds: > MostApproximateKinds }) byModules = new ApproximateLifetime(Whole(network, absorbing: true));
        return _lifetimes[network] = byModules ?? Choose(network, absorbing: true, () => FirstFailure(network, share) ?? (Lifetime)ChainLifetimeOf(network, share), part => new ApproximateLifetime(part));
    }

    /// <summary>Where any failure of a lone component makes the condition hold, its repair does not matter.</summary>
    private OneWayLifetime? FirstFailure(Network network, double share)
    {
        if (LoneComponent.Of(network) is not { } lone) return null;
        var stopped = lone with { Network = lone.UntilItFails(), RepairClocks = Array.ConvertAll(lone.RepairClocks, _ => new Clock(PhaseType.Never)) };
        var means = ChainOf(stopped.WithMeansOnly(), options.MaxStates, share);
        var indicator = IndicatorOf(lone.Life is { } life ? Ageing(life, means) : means);
        return indicator.HoldsForGood && (!lone.IsRepaired || indicator.InTheLongRun().No.IsZero) ? new OneWayLifetime(indicator, ModestLifetimeOf(network)) : null;
    }

    private SeriesLifetime? InSeries(Network network)
    {
        var started = Journal.Now;
        if (SeriesSplit.Of(network) is not { } parts) return null;
        journal.Note("modules", started, $"{parts.Copies.Sum():N0} independent modules in series, {parts.Networks.Count:N0} different");
        return new SeriesLifetime([.. parts.Networks.Select((part, kind) => (LifetimeOf(part, ShareOfOneModule), parts.Copies[kind]))], journal);
    }

    private OneWayLifetime? OneWay(Network network)
    {
        if (network.Automata.Any(automaton => automaton.Behaviour is RepairUnitBehaviour)) return null;
        try
        {
            var indicator = _indicators.GetValueOrDefault((network, false))
                ?? ByModules(network, split => [.. split.Kinds.Select(kind => ExactSolutionOf(kind, Math.Min(options.MaxStates, ModestModule), ShareOfOneModule))]);
            if (indicator is not null) _indicators[(network, false)] = indicator;
            return indicator is { IsOneChain: false, IsExactOverTime: true, HoldsForGood: true } ? new OneWayLifetime(indicator, ModestLifetimeOf(network)) : null;
        }
        catch (Exception failure) when (failure is LimitException or ModelFaultException)
        {
            // Either may lie beyond the first system failure.
            return null;
        }
    }

    private bool IsSmall(Network network, bool absorbing)
    {
        if (!TriesExact || network.Automata.Length > SmallNetwork || _notSmall.Contains((network, absorbing))) return false;
        try
        {
            return Compose(network, absorbing, Math.Min(options.MaxStates, SmallChain)).States <= SmallChain;
        }
        catch (LimitException)
        {
            _notSmall.Add((network, absorbing));
            return false;
        }
    }

    private ModuleSolution ExactSolutionOf(Network network, long maxStates, double share)
    {
        if (LoneComponent.Of(network) is not { } lone) return ChainOf(network, maxStates, share);
        var means = ChainOf(lone.WithMeansOnly(), maxStates, share);
        return lone.IsRepaired ? new RenewingComponent(means, () => ChainOrApproximationOf(network, share), journal) : Ageing(lone.Life!, means);
    }

    private AgeingComponent Ageing(Law life, SolvedChain means)
    {
        if (life is Law.Fixed) Jumps.Add(life.Mean);
        return new AgeingComponent(life, means, journal);
    }

    private SolvedChain ChainOf(Network network, long maxStates, double share)
    {
        var table = Compose(network, absorbing: false, maxStates);
        return _chains.TryGetValue(table, out var known) ? known : _chains[table] = new SolvedChain(table, SolverSettingsFor(share), journal);
    }

    private ChainLifetime ChainLifetimeOf(Network network, double share)
    {
        var table = Compose(network, Absorbs, options.MaxStates);
        return _chainLifetimes.TryGetValue(table, out var known) ? known : _chainLifetimes[table] = new ChainLifetime(table, SolverSettingsFor(share), journal);
    }

    private Lazy<Lifetime> ModestLifetimeOf(Network network) => new(() =>
    {
        Compose(network, Absorbs, Math.Min(options.MaxStates, ModestModule));
        return ChainLifetimeOf(network, ShareOfOneModule);
    });

    private SolverSettings SolverSettingsFor(double share) => new(options.Precision * share, journal.Budget);

    private Table Compose(Network network, bool absorbing, long maxStates)
    {
        if (_tables.TryGetValue((network, absorbing), out var known)) return known;
        if (_failures.TryGetValue((network, absorbing), out var failure)) throw failure;
        var (started, stepsBefore) = (Journal.Now, _tabulator.Steps.Count);
        try
        {
            var table = _tables[(network, absorbing)] = Planner.Compose(network, absorbing, maxStates, _tabulator);
            journal.Composed(started, network, table, absorbing, [.. _tabulator.Steps.Skip(stepsBefore)]);
            return table;
        }
        catch (LimitException limit)
        {
            if (maxStates == options.MaxStates) _failures[(network, absorbing)] = limit;
            journal.Note("compose", started, $"gave up: {limit.Message}");
            throw;
        }
    }
}
