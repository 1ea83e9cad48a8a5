using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Logic;

namespace ArcadeLang.Analysis;

/// <summary>Turns gates into a proposition. A signal becomes the statements "it is at least 1", "at least 2" and so on.</summary>
internal sealed class GateTranslation
{
    /// <summary>The most valuations of a formula gate's inputs that are spelled out.</summary>
    private const int MaxValuations = 4096;

    public static readonly Proposition Never = new Proposition.Threshold(1, []);

    private readonly Dictionary<int, Proposition[]> _atLeast = [];

    public static bool IsPossible(IEnumerable<Automaton> gates, Func<int, int> maxOf) => gates.All(gate =>
        gate.Behaviour is ThresholdGate or ConnectivityGate || gate.Inputs.Aggregate(1.0, (count, signal) => count * (maxOf(signal) + 1.0)) <= MaxValuations);

    /// <param name="split">The modules and gates.</param>
    /// <param name="valuations">For each kind of module, the values that its outputs take together.</param>
    /// <param name="variables">The variable that stands for each module.</param>
    public static Proposition Translate(ModuleSplit split, int[][][] valuations, out RandomVariable[] variables)
    {
        var translation = new GateTranslation();
        variables = [.. split.Modules.Select(module => translation.Add(module, valuations[module.Kind]))];
        foreach (var gate in split.Gates) translation.Add(gate);
        return translation[split.Output];
    }

    /// <summary>That a signal which is 0 or 1 is 1.</summary>
    public Proposition this[int signal]
    {
        get => _atLeast[signal] is [var holds] ? holds : Never;
        set => _atLeast[signal] = [value];
    }

    /// <summary>Defines a gate's output from what its inputs are now.</summary>
    public void Add(Automaton gate)
    {
        switch (gate.Behaviour)
        {
            case ThresholdGate threshold:
                Term[] terms = [.. gate.Inputs.SelectMany((signal, port) =>
                    _atLeast[signal].Select(step => new Term(step, Negated: threshold.Weights[port] < 0, Math.Abs(threshold.Weights[port]))))];
                var offset = threshold.Offset - terms.Sum(term => term.Negated ? (long)term.Weight : 0);
                Define(gate.Outputs[0], threshold.Max, least => new Proposition.Threshold(least - offset, terms));
                break;
            case ConnectivityGate network:
                var works = Array.ConvertAll(network.Outages, outage => new Term(outage.IsConstant ? Never : this[gate.Inputs[outage.Signal]], !outage.Negated));
                this[gate.Outputs[0]] = new Proposition.Threshold(1, [new Term(new Proposition.Connected(network.Topology, works), Negated: true)]);
                break;
            default:
                this[gate.Outputs[0]] = SpellOut((FormulaGate)gate.Behaviour, gate.Inputs);
                break;
        }
    }

    private RandomVariable Add(Module module, int[][] valuations)
    {
        var variable = new RandomVariable(module.Kind, valuations.Length);
        foreach (var (output, signal) in module.Signals.Index())
        {
            Define(signal, valuations.Max(values => values[output]), least => new Proposition.Test(variable, Array.ConvertAll(valuations, values => values[output] >= least)));
        }

        return variable;
    }

    private void Define(int signal, int max, Func<int, Proposition> atLeast) => _atLeast[signal] = [.. Enumerable.Range(1, max).Select(atLeast)];

    private Proposition.Threshold SpellOut(FormulaGate gate, int[] inputs)
    {
        var cases = new List<Term>();
        var values = new int[inputs.Length];
        for (var last = 0; last >= 0;)
        {
            if (gate.Evaluate(values) != 0)
            {
                Term[] terms = [.. inputs.SelectMany((signal, port) => Exactly(_atLeast[signal], values[port]))];
                cases.Add(new Term(new Proposition.Threshold(terms.Length, terms)));
            }

            for (last = inputs.Length - 1; last >= 0 && ++values[last] > _atLeast[inputs[last]].Length; last--) values[last] = 0;
        }

        return new Proposition.Threshold(1, [.. cases]);
    }

    private static IEnumerable<Term> Exactly(Proposition[] atLeast, int value)
    {
        if (value > 0) yield return new Term(atLeast[value - 1]);
        if (value < atLeast.Length) yield return new Term(atLeast[value], Negated: true);
    }
}
