namespace ArcadeLang.Logic;

/// <summary>A function of two-valued variables as a sum of products that exclude each other: the paths of its diagrams.</summary>
internal static class DisjointProducts
{
    /// <summary>The products for which the function holds, or those for which it does not. There may be very many, so take only some.</summary>
    public static IEnumerable<ImmutableList<(RandomVariable Variable, bool IsOne)>> Of(StructureFunction function, bool holds)
    {
        return OfAtom(function.Whole, holds);

        IEnumerable<ImmutableList<(RandomVariable, bool)>> OfAtom(Atom atom, bool isOne) => atom.Variable is { } variable
            ? [[(variable, isOne)]]
            : Below(atom, function.Layers[atom.Source - function.Kinds].Diagram.Root, isOne ? Diagram.True : Diagram.False);

        IEnumerable<ImmutableList<(RandomVariable, bool)>> Below(Atom atom, int node, int goal)
        {
            if (node < Diagram.FirstNode) return node == goal ? [[]] : [];
            var diagram = function.Layers[atom.Source - function.Kinds].Diagram;
            int[] values = goal == Diagram.True ? [1, 0] : [0, 1];
            return
                from value in values
                from rest in Below(atom, diagram.Child(node, value), goal)
                from own in OfAtom(atom.Inputs[diagram.VariableOf(node)], value == 1)
                select own.AddRange(rest);
        }
    }
}
