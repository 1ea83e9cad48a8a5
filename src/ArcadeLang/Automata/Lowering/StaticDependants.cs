namespace ArcadeLang.Automata;

/// <summary>
/// Finds the dependants whose FDEP is as good as an "or" (Junges, Guck, Katoen, Rensink and Stoelinga, 2017). Nothing is
/// repaired, only the observed condition reads them, and their trigger holds for good. Without the FDEP, each is a module of its own.
/// </summary>
internal static class StaticDependants
{
    /// <summary>The names of those components.</summary>
    public static HashSet<string> Of(Network network)
    {
        Automaton[] dependants = Array.FindAll(network.Automata, automaton => automaton is { Behaviour: ComponentBehaviour { Traits: { CanBeDestroyed: true, Modes: 2 } }, Inputs: [_] });
        if (dependants.Length == 0 || network.Automata.Any(automaton => automaton.Behaviour is RepairUnitBehaviour)) return [];

        var isRead = network.Automata.SelectMany(automaton => automaton.Inputs).Concat(network.Outputs).ToHashSet();
        var isReadByOthers = network.SignalsThatMatterInAnInstant(network.Automata.Where(automaton => !automaton.IsGate).SelectMany(automaton => automaton.Inputs));
        Dictionary<int, bool> known = [];
        return [.. dependants.Where(dependant => !isReadByOthers[dependant.Outputs[ComponentBehaviour.FailedOutput]]
            && !dependant.Outputs.Skip(1).Any(isRead.Contains) && OnlyRises(dependant.Inputs[0])).Select(dependant => dependant.Name!)];

        bool OnlyRises(int signal) => known.TryGetValue(signal, out var rises) ? rises : known[signal] = network.Automata[network.Producers[signal]] switch
        {
            { Behaviour: ThresholdGate gate } producer => gate.Weights.All(weight => weight > 0) && producer.Inputs.All(OnlyRises),
            { Behaviour: ComponentBehaviour } producer => signal == producer.Outputs[ComponentBehaviour.FailedOutput],
            _ => false,
        };
    }
}
