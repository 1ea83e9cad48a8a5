using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Simulation;

internal static class ClosedClasses
{
    /// <summary>The sets of states of an atlas that are never left. One that leads to a state that was not expanded is not among them.</summary>
    public static List<int[]> Of(Atlas atlas, Budget budget)
    {
        var rates = new RateMatrix.Builder();
        for (var state = 0; state < atlas.Count; state++)
        {
            foreach (ref readonly var edge in atlas.EdgesOf(state))
            {
                if (edge.Target != state) rates.Add(edge.Target, edge.Rate);
            }

            rates.EndRow();
        }

        var chain = new Ctmc(rates.Build(), [new Chance(Atlas.Origin, 1)]);
        var classes = new StateClasses(chain, null, new SolverSettings(1, budget));
        return [.. Enumerable.Range(0, classes.Count).Where(each => atlas[classes[each][0]].IsExpanded && !classes.Leads(chain.Rates, each, _ => true)).Select(each => classes[each].ToArray())];
    }

    /// <summary>Equal for classes that behave alike from their homes. Rates do not tell that where times are not Markov, so there all differ.</summary>
    public static UInt128 ShapeOf(Atlas atlas, int home)
    {
        if (atlas.Laws.Count > 0) return (UInt128)home;
        var (shape, order) = (new Fingerprint(), new OrderedDictionary<int, int> { [home] = 0 });
        for (var next = 0; next < order.Count; next++)
        {
            var state = order.GetAt(next).Key;
            shape.Add(atlas[state].Holds).Add(atlas[state].Earning).Add(atlas[state].Edges);
            foreach (ref readonly var edge in atlas.EdgesOf(state))
            {
                order.TryAdd(edge.Target, order.Count);
                shape.Add(order[edge.Target]).Add(edge.Rate).Add(edge.Earned);
            }
        }

        return shape.Finish();
    }
}
