using ArcadeLang.Automata;

namespace ArcadeLang.Simulation;

/// <summary>A closed network with at most one output, laid out for simulation. It is immutable, so threads share it.</summary>
internal sealed class Stage
{
    public const int NoOutput = -1;

    /// <param name="network">What to simulate.</param>
    /// <param name="watchesOutput">Whether the output must be right before an instant is kept.</param>
    public Stage(Network network, bool watchesOutput)
    {
        Circuit = new Circuit(network, watchesOutput ? network.Outputs : []);
        OutputSlot = network.Outputs is [var output] ? Circuit.SlotOf(output) : NoOutput;
        FirstVariables = Array.ConvertAll(Circuit.Placements, placement => placement.FirstVariable);
        Starts = [.. Circuit.Placements.Where(placement => !placement.Automaton.Behaviour.Start.IsEmpty).Select(placement => StartOf(placement.FirstVariable, placement.Automaton.Behaviour.Start.ToArray()))];
    }

    public Circuit Circuit { get; }
    public int OutputSlot { get; }

    /// <summary>By position in the circuit.</summary>
    public int[] FirstVariables { get; }

    public (int Slot, int[] Values, double[] Chances)[] Starts { get; }

    /// <summary>The hash of a state is the sum of this over its variables, so that a step can update it.</summary>
    public static ulong HashOf(int slot, int value) => value == 0 ? 0 : Dice.Mix(((ulong)(uint)slot << 32) | (uint)value);

    private static (int, int[], double[]) StartOf(int slot, StartValue[] values) =>
        (slot, Array.ConvertAll(values, start => start.Value), Array.ConvertAll(values, start => start.Probability));
}
