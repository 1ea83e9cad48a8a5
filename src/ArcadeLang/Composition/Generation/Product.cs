using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>The parallel composition of a network's automata, ready to be explored. It is immutable, so threads share it.</summary>
internal sealed class Product
{
    public Product(Group group, Block symmetry)
    {
        (Name, Inputs, Symmetry) = (group.Name, group.Inputs, symmetry);
        var network = group.Network;
        Circuit = new Circuit(network, network.Outputs.Where((_, output) => group.Fatal[output].Exist));
        Packing = new Packing(Circuit, symmetry, Inputs.InstantInputs.Select(input => network.Inputs[input]), group.Fatal.Any(values => values.Exist));
        Labels = new OutputLabels(Circuit, group.Fatal);
        InstantSlots = [.. Inputs.InstantInputs.Select(input => Circuit.SlotOf(network.Inputs[input]))];
        RateSlots = [.. Inputs.RateInputs.Select(input => Circuit.SlotOf(network.Inputs[input]))];
    }

    public string Name { get; }
    public InputValuations Inputs { get; }
    public Block Symmetry { get; }
    public Circuit Circuit { get; }
    public Packing Packing { get; }
    public OutputLabels Labels { get; }
    public int[] InstantSlots { get; }
    public int[] RateSlots { get; }
}
