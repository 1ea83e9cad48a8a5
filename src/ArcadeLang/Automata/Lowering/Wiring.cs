namespace ArcadeLang.Automata;

/// <summary>A network under construction. Equal gates over the same signals are built once.</summary>
internal sealed class Wiring
{
    /// <summary>The greatest sum that a gate may have to hold.</summary>
    private const long LargestSum = 1 << 29;

    private readonly List<Automaton> _automata = [];
    private readonly List<int> _signalMax = [];
    private readonly Dictionary<UInt128, int> _gateOutputs = [];
    private readonly Dictionary<UInt128, ThresholdGate> _thresholds = [];
    private readonly Fingerprint _fingerprint = new();

    /// <summary>Adds an automaton. Its inputs are to be filled in later, so that it can read what reads it.</summary>
    public Automaton Add(string? name, Behaviour behaviour)
    {
        var outputs = new int[behaviour.Shape.Outputs.Length];
        for (var port = 0; port < outputs.Length; port++)
        {
            outputs[port] = _signalMax.Count;
            _signalMax.Add(behaviour.Shape.Outputs[port].Max);
        }

        _automata.Add(new Automaton(name, behaviour, new int[behaviour.Shape.Inputs.Length], outputs));
        return _automata[^1];
    }

    /// <summary>A signal for an automaton that is added later.</summary>
    public int AddSignal(int max)
    {
        _signalMax.Add(max);
        return _signalMax.Count - 1;
    }

    public void Add(Automaton automaton) => _automata.Add(automaton);

    public int AddGate(Gate gate, int[] inputs)
    {
        var key = _fingerprint.Add(gate.Shape.Identity).Add(inputs).Finish();

        // A constant is never shared: it would tie independent parts together.
        if (inputs.Length > 0 && _gateOutputs.TryGetValue(key, out var output)) return output;
        var automaton = Add(null, gate);
        inputs.CopyTo(automaton.Inputs, 0);
        return _gateOutputs[key] = automaton.Outputs[0];
    }

    public int SignalOf(Literal literal) => literal is { IsConstant: false, Negated: false } ? literal.Signal : Clamp(new LinearSum().Add(literal), 1);

    /// <summary>A signal that carries the sum, clamped between 0 and <paramref name="max"/>.</summary>
    public int Clamp(LinearSum sum, int max) => Clamp(sum.Terms(), sum.Constant, max);

    public Literal IsPositive(LinearSum sum)
    {
        var terms = sum.Terms();
        var (least, greatest) = Range(terms, sum.Constant);
        if (least > 0 || greatest <= 0) return Literal.Of(least > 0);
        return terms is [var (signal, weight)] && _signalMax[signal] == 1 ? new Literal(signal, weight < 0) : new Literal(Clamp(terms, sum.Constant, 1));
    }

    public Literal AtLeast(int needed, params ReadOnlySpan<Literal> literals)
    {
        var sum = new LinearSum().Add(1 - needed);
        foreach (var literal in literals) sum.Add(literal);
        return IsPositive(sum);
    }

    public bool FitsAGate(LinearSum sum) => sum.Terms().Sum(term => Math.Abs((double)term.Weight) * _signalMax[term.Signal]) + Math.Abs(sum.Constant) < LargestSum;

    public Network ToNetwork(int[] outputs) => new([.. _automata], [.. _signalMax], [], outputs);

    private int Clamp(List<(int Signal, long Weight)> terms, long constant, int max)
    {
        if (constant == 0 && terms is [(var only, 1)] && _signalMax[only] <= max) return only;

        var weights = terms.ConvertAll(term => (int)term.Weight).ToArray();
        var key = _fingerprint.Add(weights).Add(constant).Add(max).Finish();
        if (!_thresholds.TryGetValue(key, out var gate)) _thresholds[key] = gate = new ThresholdGate(weights, (int)constant, max);
        return AddGate(gate, [.. terms.ConvertAll(term => term.Signal)]);
    }

    private (long Least, long Greatest) Range(List<(int Signal, long Weight)> terms, long constant)
    {
        long least = constant, greatest = constant;
        foreach (var (signal, weight) in terms)
        {
            least += Math.Min(weight, 0) * _signalMax[signal];
            greatest += Math.Max(weight, 0) * _signalMax[signal];
        }

        return (least, greatest);
    }
}
