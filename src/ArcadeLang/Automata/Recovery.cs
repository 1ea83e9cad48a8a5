namespace ArcadeLang.Automata;

/// <summary>How an automaton stands, so that a simulation knows which steps to favour.</summary>
internal enum Health
{
    /// <summary>It does not say. Its slow steps are taken to lead towards failure.</summary>
    Unknown,

    /// <summary>Its steps lead towards failure.</summary>
    Working,

    /// <summary>Its steps lead towards repair.</summary>
    Failed,

    /// <summary>It mends or replaces others, in every state.</summary>
    Serving,
}

/// <summary>What the kinds of a network's automata prove about its failures.</summary>
internal enum Recovery
{
    /// <summary>From every state it comes back to where no component has failed.</summary>
    Always,

    /// <summary>Nothing is repaired, so it comes to rest.</summary>
    Never,

    /// <summary>Some failures are undone, and some last for good.</summary>
    Partly,

    Unknown,
}

internal static class Recoveries
{
    public static Recovery Of(Network network)
    {
        var behaviours = network.Automata.Select(automaton => automaton.Behaviour).Distinct().ToList();
        var components = behaviours.OfType<ComponentBehaviour>().Select(component => component.Traits).ToList();
        var isStock = behaviours.TrueForAll(behaviour => behaviour is Gate or ComponentBehaviour or RepairUnitBehaviour or SparePoolBehaviour or ShockBehaviour or RateRewardBehaviour or OnsetRewardBehaviour);
        if (isStock && !components.Exists(component => component.IsRepairable)) return Recovery.Never;
        if (components.Exists(CanFailForGood)) return Recovery.Partly;

        // A component that is destroyed again and again can keep its crew from its trigger.
        return isStock && !components.Exists(component => component.CanBeDestroyed) ? Recovery.Always : Recovery.Unknown;
    }

    /// <summary>Whether the output, if it can rise at all, can do so from every state: nothing stops a component from failing, or keeps it in one mode of several.</summary>
    public static bool CanAlwaysFail(Network network) => RisesWithFailuresOnly(network) && network.Automata.Select(automaton => automaton.Behaviour).OfType<ComponentBehaviour>()
        .All(component => !component.Traits.FailureClocks.Any(clock => clock.IsNever) && (component.Traits.Modes == 1 || !component.Traits.CallsForRepair.Contains(false)));

    public static bool RisesWithFailuresOnly(Network network)
    {
        var (seen, pending) = (new HashSet<(int, bool)>(), new Stack<(int Signal, bool Positive)>([(network.Outputs[0], true)]));
        while (pending.TryPop(out var term))
        {
            var producer = network.Automata[network.Producers[term.Signal]];
            if (!seen.Add(term) || (term.Positive && producer.Behaviour is ComponentBehaviour && term.Signal != producer.Outputs[ComponentBehaviour.CallOutput])) continue;
            var inputs = producer.Behaviour switch
            {
                ThresholdGate gate => producer.Inputs.Zip(gate.Weights, (signal, weight) => (signal, raises: weight > 0)),
                ConnectivityGate links => links.Outages.Where(outage => !outage.IsConstant).Select(outage => (signal: producer.Inputs[outage.Signal], raises: !outage.Negated)),
                _ => null,
            };
            if (inputs is null) return false;
            foreach (var (signal, raises) in inputs) pending.Push((signal, term.Positive == raises));
        }

        return true;
    }

    private static bool CanFailForGood(ComponentTraits component)
    {
        var failsByItself = component.FailedAtStart > 0 || component.TakesShocks || component.FailureClocks.Any(clock => !clock.IsNever);
        return component.CallsForRepair.Where((_, mode) => mode == component.ModeProbabilities.Length || (failsByItself && component.ModeProbabilities[mode] > 0)).Contains(false);
    }
}
