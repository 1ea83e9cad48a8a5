using System.Runtime.InteropServices;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>A gate of a <see cref="Netlist"/>. An input is twice a position, plus one if it is negated.</summary>
internal sealed record Cell(Node Node, int[] Inputs);

/// <summary>
/// One module, down to the variables and smaller modules that it reads, which are its atoms. Cells come after their
/// inputs, and the last is the whole.
/// </summary>
internal sealed class Netlist
{
    private readonly Dictionary<Node, int> _positions = [];
    private readonly List<long> _description = [];
    private readonly Func<Node, Atom?> _atomOf;

    /// <param name="root">The module.</param>
    /// <param name="atomOf">Null for a node that belongs to the module itself.</param>
    public Netlist(Edge root, Func<Node, Atom?> atomOf)
    {
        _atomOf = atomOf;
        Root = 2 * Add(root.Node, root.Node.Kind == NodeKind.Variable ? atomOf(root.Node) : null) + (root.Negated ? 1 : 0);
        _description.Add(Root);
    }

    public int Root { get; }
    public List<Cell> Cells { get; } = [];

    /// <summary>For each cell, null unless it is an atom.</summary>
    public List<Atom?> Atoms { get; } = [];

    /// <summary>Equal for modules that are the same gates over atoms of the same kinds.</summary>
    public ReadOnlySpan<long> Description => CollectionsMarshal.AsSpan(_description);

    /// <summary>For each cell, how the whole depends on it as far as the form of the gates tells.</summary>
    public Polarity[] Polarities()
    {
        var polarities = new Polarity[Cells.Count];
        polarities[^1] = (Root & 1) == 0 ? Polarity.Rising : Polarity.Falling;
        for (var cell = Cells.Count - 1; cell >= 0; cell--)
        {
            foreach (var input in Cells[cell].Inputs) polarities[input >> 1] |= polarities[cell].Times((input & 1) == 0 ? Polarity.Rising : Polarity.Falling);
        }

        return polarities;
    }

    private int Add(Node node, Atom? atom)
    {
        LargeStack.EnsureRoom();
        var inputs = new int[atom is null ? node.Inputs.Length : 0];
        for (var i = 0; i < inputs.Length; i++)
        {
            var (input, negated) = node.Inputs[i];
            inputs[i] = 2 * (_positions.TryGetValue(input, out var known) ? known : Add(input, _atomOf(input))) + (negated ? 1 : 0);
        }

        _description.AddRange(atom is null ? [(long)node.Kind, inputs.Length, node.Numbers.Length] : [-1, atom.Source, atom.Values]);
        foreach (var input in inputs) _description.Add(input);
        if (atom is null) _description.AddRange(node.Numbers);
        Cells.Add(new Cell(node, inputs));
        Atoms.Add(atom);
        return _positions[node] = Cells.Count - 1;
    }
}
