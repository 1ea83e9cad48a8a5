using System.Numerics;
using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>
/// Where each variable lies in a packed state. The variables of a block lie together, so that interchangeable blocks can
/// be sorted as numbers; the sorted state stands for all its permutations, and says how many blocks are in each local state.
/// </summary>
internal sealed class Packing
{
    public const int WholeNetwork = 0;

    private readonly Field.Allocator _allocator = new();
    private readonly List<BlockClass> _classes = [];
    private readonly ILookup<Site, (int Slot, int Bits)> _variablesOf;

    /// <param name="circuit">Whose variables to pack.</param>
    /// <param name="whole">Its symmetry.</param>
    /// <param name="storedSignals">Signals from outside whose last values are part of the state.</param>
    /// <param name="hasSink">Whether to keep a bit for the one state that stands for all in which the system is down for certain.</param>
    public Packing(Circuit circuit, Block whole, IEnumerable<int> storedSignals, bool hasSink)
    {
        _variablesOf = circuit.Network.Automata
            .SelectMany((automaton, index) => automaton.Shape.Variables.Select((variable, number) =>
                (Site: new Site(index, variable.Member), Slot: circuit.FirstVariables[index] + number, Bits: Field.BitsFor(variable.Max))))
            .ToLookup(variable => variable.Site, variable => (variable.Slot, variable.Bits));
        FieldOfSlot = new Field[circuit.Slots];
        BlockOfVariable = new int[circuit.Variables];

        Place(whole, WholeNetwork);
        foreach (var signal in storedSignals) FieldOfSlot[circuit.SlotOf(signal)] = _allocator.Take(Field.BitsFor(circuit.Network.SignalMax[signal]));
        Sink = _allocator.Take(hasSink ? 1 : 0);
        Words = _allocator.Words;
        SlotAtBit = new int[64 * Words];
        foreach (var (slot, field) in FieldOfSlot.Index()) SlotAtBit.AsSpan(64 * field.Word + field.Shift, BitOperations.PopCount(field.Mask)).Fill(slot);
        Classes = [.. _classes];
    }

    public int Words { get; }
    public Field[] FieldOfSlot { get; }

    /// <summary>For each bit of a packed state but the sink's, the slot whose field holds it.</summary>
    public int[] SlotAtBit { get; }

    public Field Sink { get; }

    /// <summary>A class comes after all that are inside its blocks.</summary>
    public BlockClass[] Classes { get; }

    public int Blocks { get; private set; } = 1;

    /// <summary>For each variable, the number of the smallest block that holds it.</summary>
    public int[] BlockOfVariable { get; }

    /// <summary>Returns the fields that make up the block, which have the same widths for all blocks of a class.</summary>
    private List<Field> Place(Block block, int number)
    {
        var fields = new List<Field>();
        var run = new List<(int Slot, int Bits)>();
        var bits = 0;
        foreach (var variable in block.Own.SelectMany(site => _variablesOf[site]))
        {
            if (bits + variable.Bits > 64) EndRun();
            BlockOfVariable[variable.Slot] = number;
            run.Add(variable);
            bits += variable.Bits;
        }

        EndRun();
        foreach (var blocks in block.Classes)
        {
            var first = Blocks;
            Blocks += blocks.Length;
            Field[] ofClass = [.. blocks.SelectMany((inner, i) => Place(inner, first + i))];
            _classes.Add(new BlockClass(ofClass, blocks.Length, first, number));
            fields.AddRange(ofClass);
        }

        return fields;

        void EndRun()
        {
            if (bits == 0) return;
            fields.Add(_allocator.Take(bits));
            bits = 0;
            foreach (var variable in run)
            {
                FieldOfSlot[variable.Slot] = fields[^1].Within(bits, variable.Bits);
                bits += variable.Bits;
            }

            run.Clear();
            bits = 0;
        }
    }
}
