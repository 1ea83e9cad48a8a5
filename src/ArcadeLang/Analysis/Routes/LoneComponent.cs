using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>A module that is one component with a time that is not Markov, which reads nothing and has a crew of its own if any.</summary>
internal sealed record LoneComponent(Network Network, ComponentTraits Traits, Clock[] RepairClocks)
{
    public bool IsRepaired => Traits.IsRepairable;

    /// <summary>Null where it is the repair or the detection that is not Markov.</summary>
    public Law? Life => Traits.FailureClocks[0].Law;

    /// <summary>Whether all its times are fixed. Then it never forgets when it began, and is not independent of its like in the long run.</summary>
    public bool IsPeriodic => IsRepaired && Life is Law.Fixed && Traits.Detection is null or { Law: Law.Fixed }
        && RepairClocks.Where((_, mode) => Traits.ModeProbabilities[mode] > 0).All(clock => clock.Law is Law.Fixed);

    public static LoneComponent? Of(Network network)
    {
        var behaviours = network.Automata.Where(automaton => !automaton.IsGate).Select(automaton => automaton.Behaviour).Take(3).ToArray();
        if (behaviours.OfType<ComponentBehaviour>().ToArray() is not [{ Traits: { Switches: 0, CanBeDestroyed: false } traits }]) return null;
        Clock[] repairs = [.. behaviours.OfType<RepairUnitBehaviour>().SelectMany(unit => unit.Clients).SelectMany(client => client.RepairClocks)];
        var isAlone = behaviours.Length == (traits.IsRepairable ? 2 : 1);
        return isAlone && repairs.Concat(traits.FailureClocks).Append(traits.Detection).Any(clock => clock?.Law is not null) ? new(network, traits, repairs) : null;
    }

    /// <summary>The same with exponential times of the same means. A semi-Markov process has the same long run as that chain.</summary>
    public Network WithMeansOnly() => Replacing(behaviour => behaviour switch
    {
        ComponentBehaviour => new ComponentBehaviour(Traits with { FailureClocks = [MeanOf(Traits.FailureClocks[0])], Detection = Traits.Detection is { } time ? MeanOf(time) : null }),
        RepairUnitBehaviour unit => new RepairUnitBehaviour([unit.Clients[0] with { RepairClocks = Array.ConvertAll(RepairClocks, MeanOf) }], crews: 1, preemptive: true),
        _ => behaviour,
    });

    /// <summary>The same up to its first failure, after which nothing happens.</summary>
    public Network UntilItFails() => Replacing(behaviour => behaviour is RepairUnitBehaviour unit
        ? new RepairUnitBehaviour([unit.Clients[0] with { RepairClocks = Array.ConvertAll(RepairClocks, _ => new Clock(PhaseType.Never)) }], crews: 1, preemptive: true)
        : behaviour);

    private static Clock MeanOf(Clock clock) => clock.Law is { } law ? new Clock(PhaseType.Exponential(1 / law.Mean)) : clock;

    private Network Replacing(Func<Behaviour, Behaviour> replace) => new(
        Array.ConvertAll(Network.Automata, automaton => new Automaton(automaton.Name, replace(automaton.Behaviour), automaton.Inputs, automaton.Outputs)),
        Network.SignalMax,
        Network.Inputs,
        Network.Outputs);
}
