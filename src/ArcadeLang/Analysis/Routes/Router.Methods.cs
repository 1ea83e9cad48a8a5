using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Analysis;

// The choice between an exact solution and bounds or simulation, for one part at a time.
internal sealed partial class Router
{
    /// <summary>With more different modules that are not exact, each would have to be so precise that the whole is quicker.</summary>
    private const int MostApproximateKinds = 16;

    /// <summary>Where bounds or simulation are asked for, a network of no more automata is taken whole.</summary>
    private const int TakenWhole = 100;

    /// <summary>Where they are asked for, the diagram that joins the modules may take so many bytes.</summary>
    private const long ModestDiagram = 256 << 20;

    private readonly Dictionary<(Network, bool), Approximation> _approximations = [];

    private bool TriesExact => options.Method is Method.Auto or Method.Exact;

    private bool Splits(Network network) => UsesModules && (TriesExact || network.Automata.Length > TakenWhole);

    private Budget BudgetOfADiagram() => TriesExact ? journal.Budget : journal.Budget.WithAtMost(ModestDiagram);

    /// <summary>The exact solution of a part where that is wanted and can be had, and else an approximate one.</summary>
    private T Choose<T>(Network network, bool absorbing, Func<T> exact, Func<Approximation, T> approximate)
    {
        try
        {
            return TriesExact ? exact() : approximate(ApproximationOf(network, absorbing, null));
        }
        catch (LimitException limit) when (options.Method == Method.Auto && limit.Limit is Limit.States or Limit.Memory or Limit.NotMarkov)
        {
            return approximate(ApproximationOf(network, absorbing, limit));
        }
    }

    private Approximation ApproximationOf(Network network, bool absorbing, LimitException? whyNotExact) =>
        _approximations.GetValueOrDefault((network, absorbing)) ?? (_approximations[(network, absorbing)] = new Approximation(network, absorbing, whyNotExact, options, journal));

    private ModuleSolution SolutionOf(Network network, double share) => Choose(network, absorbing: false, () => ExactSolutionOf(network, options.MaxStates, share), part => new ApproximateModule(part));

    private ModuleSolution ChainOrApproximationOf(Network network, double share) =>
        Choose<ModuleSolution>(network, absorbing: false, () => ChainOf(network, options.MaxStates, share), part => new ApproximateModule(part));

    /// <summary>Null where the modules that are not exact cannot be joined with the others.</summary>
    private ModuleSolution[]? SolutionsOf(ModuleSplit split)
    {
        if (!TriesExact && split.Kinds.Count > MostApproximateKinds) return null;
        ModuleSolution[] kinds = [.. split.Kinds.Select(kind => SolutionOf(kind, ShareOfOneModule))];
        var approximate = split.Kinds.Where((_, kind) => kinds[kind] is ApproximateModule).ToList();
        if (approximate.Count > MostApproximateKinds || !approximate.TrueForAll(ApproximateModule.Suits)) return null;

        // Fixed times keep modules in step, so that in the long run they are not independent.
        var isPeriodic = kinds.Select((solution, kind) => solution is ApproximateModule { MayBePeriodic: true } || LoneComponent.Of(split.Kinds[kind]) is { IsPeriodic: true }).ToArray();
        return split.Modules.Count(module => isPeriodic[module.Kind]) > 1 ? null : kinds;
    }

    /// <summary>For a network with a part that is not exact. The exact route is not tried on the whole, which has that part too.</summary>
    private Approximation Whole(Network network, bool absorbing)
    {
        var why = _approximations.Values.Select(part => part.WhyNotExact).OfType<LimitException>().MaxBy(limit => limit.Limit == Limit.NotMarkov)
            ?? (TriesExact ? new LimitException(Limit.NotMarkov, "the model has a time that is not Markov, so it has no Markov chain") : null);
        return options.Method == Method.Exact ? throw why! : ApproximationOf(network, absorbing, why);
    }

    private Indicator WholeIndicatorOf(Network network) => IndicatorOf(new ApproximateModule(Whole(network, absorbing: false)));

    /// <summary>Whether independent components, each exact in the long run only, are better simulated together over time.</summary>
    private static bool NeedsWholeOverTime(ModuleSplit split, ModuleSolution[] kinds) =>
        kinds.Count(kind => !kind.IsExactOverTime) > MostApproximateKinds || split.Kinds.Where((_, kind) => !kinds[kind].IsExactOverTime).Any(module => !ApproximateModule.Suits(module));
}
