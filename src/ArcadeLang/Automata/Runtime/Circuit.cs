namespace ArcadeLang.Automata;

/// <summary>
/// A network laid out for running. One array of slots holds the variables, then the signals, then each automaton's
/// tally. Automata are at positions in the order in which they react. It is immutable, so threads share it.
/// </summary>
internal sealed class Circuit
{
    /// <param name="network">What to run.</param>
    /// <param name="watched">Signals that must be up to date at the end of an instant. The others may be stale until a state is loaded.</param>
    public Circuit(Network network, IEnumerable<int> watched)
    {
        Network = network;
        FirstVariables = new int[network.Automata.Length];
        foreach (var (index, automaton) in network.Automata.Index())
        {
            FirstVariables[index] = Variables;
            Variables += automaton.Shape.Variables.Length;
        }

        var firstTally = Variables + network.SignalMax.Length;
        Slots = firstTally + network.Automata.Length;
        Placements = [.. ReactionOrder.Of(network).Select(index => new Placement(
            network.Automata[index],
            FirstVariables[index],
            Array.ConvertAll(network.Automata[index].Inputs, SlotOf),
            Array.ConvertAll(network.Automata[index].Outputs, SlotOf),
            firstTally + index))];

        OwnerOfVariable = new int[Variables];
        foreach (var (position, placement) in Placements.Index())
        {
            OwnerOfVariable.AsSpan(placement.FirstVariable, placement.Automaton.Shape.Variables.Length).Fill(position);
        }

        var matters = network.SignalsThatMatterInAnInstant(watched);
        ReadersOnLoading = Readers((automaton, _) => automaton.IsGate);
        ReadersInAnInstant = Readers((automaton, use) => automaton.IsGate ? matters[automaton.Outputs[0]] : use != InputUse.Rate);
        for (var signal = 0; signal < matters.Length; signal++)
        {
            if (!matters[signal]) ReadersInAnInstant[SlotOf(signal)] = null;
        }
    }

    public enum Effect
    {
        UpdateGate,
        React,
        Receive,
    }

    public Network Network { get; }
    public Placement[] Placements { get; }
    public int Variables { get; }
    public int Slots { get; }

    /// <summary>For each automaton, in the network's order, the slot of its variable 0.</summary>
    public int[] FirstVariables { get; }

    /// <summary>For each variable, the position of its automaton.</summary>
    public int[] OwnerOfVariable { get; }

    /// <summary>For each slot, who must hear of a change. Null where the change need not even be made.</summary>
    public Reader[]?[] ReadersInAnInstant { get; }

    public Reader[]?[] ReadersOnLoading { get; }

    public int SlotOf(int signal) => Variables + signal;

    private Reader[]?[] Readers(Func<Automaton, InputUse, bool> listens)
    {
        var readers = new List<Reader>?[Slots];
        foreach (var (position, placement) in Placements.Index())
        {
            foreach (var (port, input) in placement.Automaton.Shape.Inputs.Index())
            {
                if (!listens(placement.Automaton, input.Use)) continue;
                var effect = placement.Automaton.IsGate ? Effect.UpdateGate : input.Use == InputUse.Trigger ? Effect.Receive : Effect.React;
                (readers[placement.InputSlots[port]] ??= []).Add(new Reader(effect, position, port, input.Weight, placement.TallySlot));
            }
        }

        return Array.ConvertAll(readers, list => list?.ToArray() ?? []);
    }

    public sealed record Placement(Automaton Automaton, int FirstVariable, int[] InputSlots, int[] OutputSlots, int TallySlot);

    public readonly record struct Reader(Effect Effect, int Position, int Port, int Weight, int TallySlot);
}
