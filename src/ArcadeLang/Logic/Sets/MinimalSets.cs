using System.Numerics;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>
/// The minimal sets of variables that make a function hold when they alone are 1 (cut sets), or fail to hold when they
/// alone are 0 (path sets). Each layer gets the minimal changes that take it from the value that it has at rest
/// (Rauzy, 1993), so modules need not be monotone, and equal ones are done once.
/// </summary>
internal sealed class MinimalSets
{
    private readonly StructureFunction _function;
    private readonly Zdd _zdd;
    private readonly int[] _families;
    private readonly bool _holdsAtRest;

    /// <param name="function">All its variables have two values.</param>
    /// <param name="paths">Path sets rather than cut sets.</param>
    /// <param name="isMonotone">Allows a cheaper method.</param>
    /// <param name="budget">What may be spent.</param>
    public MinimalSets(StructureFunction function, bool paths, bool isMonotone, Budget budget)
    {
        (_function, _zdd, _families) = (function, new Zdd(budget), new int[function.Layers.Length]);
        var atRest = new int[function.Kinds + _families.Length];
        Array.Fill(atRest, paths ? 1 : 0);
        foreach (var (layer, (diagram, sources, _)) in function.Layers.Index())
        {
            var holds = diagram.Holds(variable => atRest[sources[variable]]);
            atRest[function.Kinds + layer] = holds ? 1 : 0;
            var families = new int[diagram.Count];
            families[holds ? Diagram.False : Diagram.True] = Zdd.EmptySet;
            for (var node = Diagram.FirstNode; node < families.Length; node++)
            {
                var variable = diagram.VariableOf(node);
                var rest = atRest[sources[variable]];
                var without = families[diagram.Child(node, rest)];
                families[node] = _zdd.Branch(variable, without, _zdd.Except(families[diagram.Child(node, 1 - rest)], without, supersets: !isMonotone));
            }

            _families[layer] = families[diagram.Root];
        }

        _holdsAtRest = atRest[^1] == (paths ? 0 : 1);
    }

    public BigInteger Count()
    {
        if (_holdsAtRest) return 1;
        var ofSource = new BigInteger[_function.Kinds + _families.Length];
        Array.Fill(ofSource, BigInteger.One);
        var (counts, countedFor) = (new BigInteger[_zdd.Count], new Layer?[_zdd.Count]);
        foreach (var (position, layer) in _function.Layers.Index()) ofSource[_function.Kinds + position] = CountOf(_families[position], layer);
        return ofSource[^1];

        BigInteger CountOf(int family, Layer layer)
        {
            if (family < Zdd.FirstNode) return family;
            if (ReferenceEquals(countedFor[family], layer)) return counts[family];
            var (variable, without, with) = _zdd[family];
            countedFor[family] = layer;
            return counts[family] = CountOf(without, layer) + ofSource[layer.Sources[variable]] * CountOf(with, layer);
        }
    }

    /// <summary>The sets as one family over the variables themselves, with the modules written out.</summary>
    public SetFamily ToFamily()
    {
        var (flat, variables, positions) = (new Zdd(_zdd.Budget), new List<RandomVariable>(), new Dictionary<Atom, int>());
        var written = new Dictionary<(Atom, int, int, int), int>();
        Number(_function.Whole);
        return new SetFamily(flat, _holdsAtRest ? Zdd.EmptySet : Write(_function.Whole, _families[^1], Zdd.NoSet, Zdd.EmptySet), [.. variables]);

        void Number(Atom atom)
        {
            positions[atom] = variables.Count;
            if (atom.Variable is { } variable) variables.Add(variable);
            foreach (var input in atom.Inputs) Number(input);
        }

        // The sets of `others`, and each set of the family joined with each of `then`. Both lie wholly below the atom.
        int Write(Atom atom, int family, int others, int then)
        {
            if (family < Zdd.FirstNode) return family == Zdd.NoSet ? others : then;
            if (written.TryGetValue((atom, family, others, then), out var known)) return known;
            var (variable, without, with) = _zdd[family];
            var input = atom.Inputs[variable];
            int low = Write(atom, without, others, then), high = Write(atom, with, Zdd.NoSet, then);
            NodePair.Account(written.Count, flat.Budget);
            return written[(atom, family, others, then)] =
                input.Variable is null ? Write(input, _families[input.Source - _function.Kinds], low, high) : flat.Branch(positions[input], low, high);
        }
    }
}
