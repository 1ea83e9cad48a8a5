using ArcadeLang.Automata;

namespace ArcadeLang.Analysis;

/// <summary>
/// Bounds how long a system stays away from the state in which nothing has failed. Each failure brings work: its
/// detection and its repair. While there is any, at least one unit of it is done in a unit of time, under every
/// strategy. So if failures bring less than that, work w is gone within w / (1 − load) on average (Foster's criterion).
/// </summary>
/// <param name="Work">For each automaton, the most work that it can stand for on average.</param>
/// <param name="OneMore">The most work that one step can bring.</param>
/// <param name="FailureRate">The most that all failure rates come to.</param>
/// <param name="Load">The most work that failures bring in a unit of time.</param>
/// <param name="IsCoherent">Whether only a failure can make the output rise.</param>
internal sealed record Drift(double[] Work, double OneMore, double FailureRate, double Load, bool IsCoherent)
{
    /// <summary>The mean time until all is well again, after one more step from a state with so much work.</summary>
    public double TimeAway(double work) => (work + OneMore) / (1 - Load);

    /// <summary>The chance that the output rises within that time, if that step leaves it 0.</summary>
    public double ChanceToRise(double work) => IsCoherent ? Math.Min(1, FailureRate * (work + OneMore)) : 1;

    /// <summary>The mean time for which it is then 1.</summary>
    public double TimeRaised(double work) => Math.Min(TimeAway(work), ChanceToRise(work) * TimeAway(work + OneMore));

    /// <summary>Null where the argument does not hold, and <paramref name="why"/> then says so.</summary>
    public static Drift? Of(Network network, out string why)
    {
        var automata = network.Automata;
        var components = automata.Index().Where(each => each.Item.Behaviour is ComponentBehaviour).Select(each => (each.Index, ((ComponentBehaviour)each.Item.Behaviour).Traits)).ToList();
        why = Recoveries.Of(network) switch
        {
            Recovery.Never or Recovery.Partly => "some failures are never repaired",
            _ when components.Exists(each => each.Traits.CanBeDestroyed) => "a destructive dependency can undo repairs",
            _ when automata.Any(automaton => automaton.Behaviour is not (Gate or ComponentBehaviour or RepairUnitBehaviour or SparePoolBehaviour or ShockBehaviour)) => "it has a chain, a net or a gate with a memory",
            _ when components.Exists(each => each.Traits.FailureClocks.Any(clock => clock.Phases > 1 || clock.Law is not null)) => "a failure time is not exponential",
            _ when !IsIdleWhenWell(network) => "a spare is claimed although nothing has failed",
            _ => "",
        };
        if (why != "") return null;

        var work = new double[automata.Length];
        foreach (var unit in automata.Where(automaton => automaton.Behaviour is RepairUnitBehaviour))
        {
            foreach (var (signal, client) in unit.Inputs.Zip(((RepairUnitBehaviour)unit.Behaviour).Clients)) work[network.Producers[signal]] = client.RepairClocks.Max(clock => clock.LongestWait);
        }

        var (failureRate, load) = (0.0, 0.0);
        foreach (var (index, traits) in components)
        {
            var rate = traits.FailureClocks.Max(clock => clock.IsNever ? 0 : 1 / clock.LongestWait);
            work[index] += traits.Detection?.LongestWait ?? 0;
            (failureRate, load) = (failureRate + rate, load + rate * work[index]);
        }

        var oneMore = work.Max();
        foreach (var shock in automata.Where(automaton => automaton.Behaviour is ShockBehaviour))
        {
            var (rate, all) = (((ShockBehaviour)shock.Behaviour).Rate, components.Where(each => automata[each.Index].Inputs.Contains(shock.Outputs[0])).Sum(each => work[each.Index]));
            (failureRate, load, oneMore) = (failureRate + rate, load + rate * all, Math.Max(oneMore, all));
        }

        why = "its failures may bring more work than one crew can do";
        return load < 1 - 1e-6 ? new Drift(work, oneMore, failureRate, load, Recoveries.RisesWithFailuresOnly(network)) : null;
    }

    private static bool IsIdleWhenWell(Network network)
    {
        var machine = new Machine(new Circuit(network, []));
        machine.FinishLoading();
        machine.Start();
        return machine.Changes.IsEmpty;
    }
}
