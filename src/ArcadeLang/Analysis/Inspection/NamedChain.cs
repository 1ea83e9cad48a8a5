using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <param name="Phrases">Describe the first of the system's states that were lumped into this one. Empty where they are not known.</param>
/// <param name="IsDown">Whether the system is down in it.</param>
/// <param name="StandsFor">How many of the system's states were lumped into it; null where they were not counted.</param>
internal sealed record NamedState(ImmutableArray<string> Phrases, bool IsDown, int? StandsFor);

/// <summary>The whole system's minimal chain, with its states in words where the system is small enough to be explored in one step.</summary>
internal sealed record NamedChain(Ctmc Ctmc, ImmutableArray<NamedState> States)
{
    /// <summary>How many values of variables may be explored for the sake of names.</summary>
    private const long Effort = 2_000_000;

    private const int MostNamed = 10_000;

    /// <exception cref="LimitException">The minimal chain has more than <paramref name="maxStates"/> states, or a limit of the budget was reached.</exception>
    public static NamedChain Of(SystemModel model, AnalysisOptions options, long maxStates, Budget budget)
    {
        var system = new WholeSystem(model, options, budget);
        var (network, table) = (system.Network, system.Compose());
        if (table.States > maxStates) throw Composition.Generator.TooManyStates("the chain", maxStates);
        var named = table.States > MostNamed ? null : Explore(model, network, symmetric: false, budget) ?? Explore(model, network, symmetric: true, budget);
        return named?.Ctmc.States == table.States ? named : new(table.ToCtmc(), [.. table.Labels.Select(label => new NamedState([], table.Valuations[label][0] == 1, null))]);
    }

    private static NamedChain? Explore(SystemModel model, Network network, bool symmetric, Budget budget)
    {
        var product = new Product(new Group(network, [FatalValues.None], "the system"), symmetric ? Symmetry.Of(network).Whole : Block.Rigid(network));
        Table table;
        StateSet keys;
        try
        {
            table = Composition.Generator.Generate(product, Math.Min(budget.MaxStates, Effort / (product.Circuit.Variables + 10)), budget, out keys);
        }
        catch (LimitException)
        {
            return null;
        }

        var classes = Lumping.Coarsest(table.Timed, table.Reactions, table.Labels, budget.Cancellation).Index().GroupBy(state => state.Item, state => state.Index);
        return new(table.Minimise("the system", budget).ToCtmc(), [.. classes.Select(states => new NamedState(
            Describe(model, product, keys.Keys(states.First(), 1)), table.Valuations[table.Labels[states.First()]][0] == 1, symmetric ? null : states.Count()))]);
    }

    private static ImmutableArray<string> Describe(SystemModel model, Product product, ReadOnlySpan<ulong> key)
    {
        var (circuit, network) = (product.Circuit, product.Circuit.Network);
        var values = new int[circuit.Variables];
        for (var slot = 0; slot < values.Length; slot++) values[slot] = (int)product.Packing.FieldOfSlot[slot].Read(key);

        var phrases = network.Automata.Index().OrderBy(each => each.Item.Behaviour is not ComponentBehaviour).SelectMany(each =>
        {
            var variables = values.AsSpan(circuit.FirstVariables[each.Index], each.Item.Shape.Variables.Length).ToArray();

            // That a component's own crew is at work goes without saying, unless it has got somewhere.
            return each.Item is { Name: null, Behaviour: RepairUnitBehaviour } && variables[^1] == 0 ? [] : each.Item.Behaviour.Describe(variables, new Naming(model, network, each.Item));
        });
        return [.. phrases.DefaultIfEmpty("all up")];
    }
}
