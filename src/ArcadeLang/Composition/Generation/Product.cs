using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>The parallel composition of a network's automata, ready to be explored. It is immutable, so threads share it.</summary>
internal sealed class Product
{
    public Product(Group group, Block symmetry, bool watchesOutputs = false)
    {
        (Name, Inputs, Symmetry) = (group.Name, group.Inputs, symmetry);
        var network = group.Network;
        Earns = network.Automata.Any(automaton => automaton.Behaviour.Earns);
        int[] stored = [.. Inputs.InstantInputs.Select(input => network.Inputs[input])];
        Circuit = new Circuit(network, watched: network.Outputs.Where((_, output) => watchesOutputs || group.Fatal[output].Exist).Concat(stored));
        Packing = new Packing(Circuit, symmetry, stored, group.Fatal.Any(values => values.Exist));
        Labels = new OutputLabels(Circuit, group.Fatal);
        InstantSlots = Array.ConvertAll(stored, Circuit.SlotOf);
        RateSlots = [.. Inputs.RateInputs.Select(input => Circuit.SlotOf(network.Inputs[input]))];
    }

    public bool Earns { get; }
    public string Name { get; }
    public InputValuations Inputs { get; }
    public Block Symmetry { get; }
    public Circuit Circuit { get; }
    public Packing Packing { get; }
    public OutputLabels Labels { get; }
    public int[] InstantSlots { get; }
    public int[] RateSlots { get; }
}
