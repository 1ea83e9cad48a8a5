using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>Packs the outputs of a product into a label, and tells when they mean that the system is down.</summary>
internal sealed class OutputLabels
{
    private readonly (int Slot, Field Field)[] _outputs;
    private readonly (int Slot, FatalValues Values)[] _fatal;

    public OutputLabels(Circuit circuit, FatalValues[] fatal)
    {
        var network = circuit.Network;
        var allocator = new Field.Allocator();
        _outputs = [.. network.Outputs.Select(signal => (circuit.SlotOf(signal), allocator.Take(Field.BitsFor(network.SignalMax[signal]))))];
        _fatal = [.. _outputs.Select((output, i) => (output.Slot, Values: fatal[i])).Where(output => output.Values.Exist)];
        Words = allocator.Words;

        // Every output that can be fatal is: the condition may read some of them only through the group's share of a gate.
        OfSink = new ulong[Words];
        foreach (var (output, values) in _outputs.Zip(fatal).Where(pair => pair.Second.Exist)) output.Field.Write(OfSink, (ulong)values.Example);
    }

    public int Words { get; }
    public ulong[] OfSink { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFatal(ReadOnlySpan<int> slots)
    {
        foreach (var (slot, values) in _fatal)
        {
            if (values.Contain(slots[slot])) return true;
        }

        return false;
    }

    public void Pack(ReadOnlySpan<int> slots, List<ulong> labels)
    {
        for (var word = 0; word < Words; word++) labels.Add(0);
        var label = CollectionsMarshal.AsSpan(labels)[^Words..];
        foreach (var (slot, field) in _outputs) field.Write(label, (ulong)slots[slot]);
    }

    public int[] Unpack(ReadOnlySpan<ulong> label)
    {
        var values = new int[_outputs.Length];
        for (var output = 0; output < values.Length; output++) values[output] = (int)_outputs[output].Field.Read(label);
        return values;
    }
}
