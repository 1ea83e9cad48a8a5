namespace ArcadeLang.Logic;

/// <summary>What a function can do when one of its variables goes from 0 to 1.</summary>
[Flags]
internal enum Polarity
{
    /// <summary>It does not depend on the variable.</summary>
    None = 0,
    Rising = 1,
    Falling = 2,
    Both = Rising | Falling,
}

internal static class Polarities
{
    public static Polarity Times(this Polarity outer, Polarity inner) =>
        outer == Polarity.None || inner == Polarity.None ? Polarity.None
        : outer == Polarity.Both || inner == Polarity.Both ? Polarity.Both
        : outer == inner ? Polarity.Rising : Polarity.Falling;

    /// <summary>The true polarity of each variable of a layer, all of which have two values.</summary>
    public static Polarity[] Of(Layer layer)
    {
        var (diagram, implications) = (layer.Diagram, new HashSet<long>());
        var polarities = new Polarity[diagram.Variables];
        for (var node = Diagram.FirstNode; node < diagram.Count; node++)
        {
            var variable = diagram.VariableOf(node);
            ref var polarity = ref polarities[variable];
            if (layer.Written[variable] != Polarity.Both) polarity = layer.Written[variable];
            if (polarity == layer.Written[variable]) continue;
            int low = diagram.Child(node, 0), high = diagram.Child(node, 1);
            if (!polarity.HasFlag(Polarity.Rising) && !Implies(high, low)) polarity |= Polarity.Rising;
            if (!polarity.HasFlag(Polarity.Falling) && !Implies(low, high)) polarity |= Polarity.Falling;
        }

        return polarities;

        bool Implies(int first, int second)
        {
            if (first == second || first == Diagram.False || second == Diagram.True) return true;
            if (first == Diagram.True || second == Diagram.False) return false;
            if (implications.Contains(NodePair.Key(first, second))) return true;
            var variable = Math.Min(diagram.VariableOf(first), diagram.VariableOf(second));
            if (!Implies(diagram.Given(first, variable, 0), diagram.Given(second, variable, 0))
                || !Implies(diagram.Given(first, variable, 1), diagram.Given(second, variable, 1))) return false;
            NodePair.Account(implications.Count, diagram.Budget);
            implications.Add(NodePair.Key(first, second));
            return true;
        }
    }
}
