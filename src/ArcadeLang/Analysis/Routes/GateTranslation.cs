using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Logic;

namespace ArcadeLang.Analysis;

/// <summary>Turns gates into a proposition. A signal becomes a statement "it is at least so much" for each value above 0 that it can take.</summary>
internal sealed class GateTranslation
{
    /// <summary>The most valuations of a formula gate's inputs that are spelled out.</summary>
    private const int MaxValuations = 4096;

    public static readonly Proposition Never = new Proposition.Threshold(1, []);

    private readonly Dictionary<int, Step[]> _atLeast = [];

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
        get => _atLeast[signal] is [var step] ? step.Reached : Never;
        set => _atLeast[signal] = [new Step(1, 1, value)];
    }

    /// <summary>Defines a gate's output from what its inputs are now.</summary>
    public void Add(Automaton gate)
    {
        switch (gate.Behaviour)
        {
            case ThresholdGate threshold:
                Term[] terms = [.. gate.Inputs.SelectMany((signal, port) =>
                    _atLeast[signal].Select(step => new Term(step.Reached, Negated: threshold.Weights[port] < 0, step.Rise * Math.Abs(threshold.Weights[port]))))];
                var offset = threshold.Offset - terms.Sum(term => term.Negated ? (long)term.Weight : 0);
                Define(gate.Outputs[0], [.. Enumerable.Range(1, threshold.Max)], least => new Proposition.Threshold(least - offset, terms));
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
            int[] taken = [.. valuations.Select(values => values[output]).Where(value => value > 0).Distinct().Order()];
            Define(signal, taken, least => new Proposition.Test(variable, Array.ConvertAll(valuations, values => values[output] >= least)));
        }

        return variable;
    }

    private void Define(int signal, int[] values, Func<int, Proposition> atLeast) =>
        _atLeast[signal] = [.. values.Zip(values.Prepend(0), (value, below) => new Step(value, value - below, atLeast(value)))];

    private Proposition.Threshold SpellOut(FormulaGate gate, int[] inputs)
    {
        var cases = new List<Term>();
        var steps = new int[inputs.Length];
        for (var last = 0; last >= 0;)
        {
            if (gate.Evaluate([.. inputs.Select((signal, port) => steps[port] == 0 ? 0 : _atLeast[signal][steps[port] - 1].Value)]) != 0)
            {
                Term[] terms = [.. inputs.SelectMany((signal, port) => Exactly(_atLeast[signal], steps[port]))];
                cases.Add(new Term(new Proposition.Threshold(terms.Length, terms)));
            }

            for (last = inputs.Length - 1; last >= 0 && ++steps[last] > _atLeast[inputs[last]].Length; last--) steps[last] = 0;
        }

        return new Proposition.Threshold(1, [.. cases]);
    }

    private static IEnumerable<Term> Exactly(Step[] atLeast, int steps)
    {
        if (steps > 0) yield return new Term(atLeast[steps - 1].Reached);
        if (steps < atLeast.Length) yield return new Term(atLeast[steps].Reached, Negated: true);
    }

    /// <summary>A value of a signal, how far it is above the one before, and that the signal is at least there.</summary>
    private readonly record struct Step(int Value, int Rise, Proposition Reached);
}
