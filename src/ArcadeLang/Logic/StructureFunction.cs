using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>One diagram of a <see cref="StructureFunction"/>.</summary>
/// <param name="Diagram">The function.</param>
/// <param name="Sources">What each of its variables is: a kind of variable or, past the kinds, an earlier layer.</param>
/// <param name="Written">How the formula that it was built from reads each. The function itself may depend on less.</param>
internal sealed record Layer(Diagram Diagram, int[] Sources, Polarity[] Written);

/// <summary>A variable, or one use of a layer together with the atoms that its variables stand for there.</summary>
internal sealed class Atom(int source, RandomVariable? variable, Atom[] inputs)
{
    public int Source => source;
    public RandomVariable? Variable => variable;
    public Atom[] Inputs => inputs;
    public int Values => variable?.Values ?? 2;

    /// <summary>The value of a layer that depends on nothing. The layers that read it do not test it.</summary>
    public bool? Constant { get; init; }
}

/// <summary>A proposition compiled for evaluation: one diagram for each independent part, and equal parts once. The last layer is the whole.</summary>
internal sealed class StructureFunction(Layer[] layers, int kinds, Atom whole)
{
    public int Nodes => layers.Sum(layer => layer.Diagram.Count - Diagram.FirstNode);
    public Layer[] Layers => layers;
    public int Kinds => kinds;
    public Atom Whole => whole;

    /// <param name="chances">For each kind of variable, the chance of each value.</param>
    public Odds Evaluate(Interval[][] chances) => Evaluations(chances).Last().Odds;

    /// <summary>How often the proposition becomes true, and how often false.</summary>
    public (Interval Rise, Interval Fall) Changes(Interval[][] chances, Flow[][] flows)
    {
        List<Flow[]> allFlows = [.. flows];
        (Interval Rise, Interval Fall) changes = default;
        foreach (var (layer, evaluation) in layers.Zip(Evaluations(chances)))
        {
            changes = evaluation.Changes(Pick(allFlows, layer.Sources));
            allFlows.Add(Array.FindAll<Flow>([new(0, 1, changes.Rise), new(1, 0, changes.Fall)], flow => !flow.Rate.IsZero));
        }

        return changes;
    }

    /// <summary>The influence on the whole of each variable. Those that are left out have none.</summary>
    public Dictionary<RandomVariable, Influence> Influences(Interval[][] chances, double precision)
    {
        Influence[][] within = [.. Evaluations(chances).Select((evaluation, layer) => evaluation.Influences(layers[layer].Written, precision))];
        var influences = new Dictionary<RandomVariable, Influence>();
        var certain = new Odds(Interval.One, Interval.Zero);
        var pending = new Stack<(Atom, Influence)>([(whole, new Influence([certain.Opposite, certain], [default, new Shift(Interval.One, Interval.Zero)]))]);
        while (pending.TryPop(out var next))
        {
            var (atom, outer) = next;
            if (atom.Variable is { } variable) influences[variable] = outer;
            foreach (var (position, input) in atom.Inputs.Index())
            {
                var inner = within[atom.Source - kinds][position];
                pending.Push((input, new Influence(Array.ConvertAll(inner.Given, odds => Through(outer.Given, odds)), Array.ConvertAll(inner.Shifts, shift => outer.Shifts[1] * shift))));
            }
        }

        return influences;
    }

    /// <summary>How the whole depends on each variable, all of which have two values. Those that are left out do not matter.</summary>
    public Dictionary<RandomVariable, Polarity> Dependence()
    {
        var within = Array.ConvertAll(layers, Polarities.Of);
        var polarities = new Dictionary<RandomVariable, Polarity>();
        var pending = new Stack<(Atom, Polarity)>([(whole, Polarity.Rising)]);
        while (pending.TryPop(out var next))
        {
            var (atom, polarity) = next;
            if (polarity == Polarity.None) continue;
            if (atom.Variable is { } variable) polarities[variable] = polarity;
            foreach (var (position, input) in atom.Inputs.Index()) pending.Push((input, polarity.Times(within[atom.Source - kinds][position])));
        }

        return polarities;
    }

    public bool Holds(Func<RandomVariable, int> valueOf)
    {
        return ValueOf(whole) == 1;

        int ValueOf(Atom atom) => atom.Variable is { } variable
            ? valueOf(variable)
            : layers[atom.Source - kinds].Diagram.Holds(position => ValueOf(atom.Inputs[position])) ? 1 : 0;
    }

    private static Odds Through(Odds[] outer, Odds inner) =>
        new Odds(inner.Yes * outer[1].Yes + inner.No * outer[0].Yes, inner.Yes * outer[1].No + inner.No * outer[0].No).Narrowed();

    private static T[] Pick<T>(List<T> all, int[] sources) => Array.ConvertAll(sources, source => all[source]);

    private IEnumerable<Evaluation> Evaluations(Interval[][] chances)
    {
        List<Interval[]> all = [.. chances];
        foreach (var layer in layers)
        {
            var evaluation = new Evaluation(layer.Diagram, Pick(all, layer.Sources));
            all.Add([evaluation.Odds.No, evaluation.Odds.Yes]);
            yield return evaluation;
        }
    }
}
