using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>One diagram of a <see cref="StructureFunction"/>. Each of its variables is a kind of variable or, past the kinds, an earlier layer.</summary>
internal sealed record Layer(Diagram Diagram, int[] Sources);

/// <summary>A proposition compiled for evaluation: one diagram for each independent part, and equal parts once. The last layer is the whole.</summary>
internal sealed class StructureFunction(Layer[] layers)
{
    public int Nodes => layers.Sum(layer => layer.Diagram.Nodes);

    /// <param name="chances">For each kind of variable, the chance of each value.</param>
    public Odds Evaluate(Interval[][] chances) => WithLayers(chances)[^1] is [var no, var yes] ? new Odds(yes, no) : default;

    /// <summary>How often the proposition becomes true, and how often false.</summary>
    public (Interval Rise, Interval Fall) Changes(Interval[][] chances, Flow[][] flows)
    {
        var allChances = WithLayers(chances);
        List<Flow[]> allFlows = [.. flows];
        (Interval Rise, Interval Fall) changes = default;
        foreach (var (diagram, sources) in layers)
        {
            changes = diagram.Changes(Pick(allChances, sources), Pick(allFlows, sources));
            allFlows.Add(Array.FindAll<Flow>([new(0, 1, changes.Rise), new(1, 0, changes.Fall)], flow => !flow.Rate.IsZero));
        }

        return changes;
    }

    private static T[] Pick<T>(List<T> all, int[] sources) => Array.ConvertAll(sources, source => all[source]);

    private List<Interval[]> WithLayers(Interval[][] chances)
    {
        List<Interval[]> all = [.. chances];
        foreach (var (diagram, sources) in layers)
        {
            var odds = diagram.Evaluate(Pick(all, sources));
            all.Add([odds.No, odds.Yes]);
        }

        return all;
    }
}
