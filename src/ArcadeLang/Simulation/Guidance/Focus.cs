using ArcadeLang.Automata;

namespace ArcadeLang.Simulation;

/// <summary>
/// Tells from the gates alone which automata should fail next for the output to rise: roughly their Fussell-Vesely
/// importance, given what has failed already. It needs no states, so it serves where an atlas ends. One thread uses it.
/// </summary>
internal sealed class Focus
{
    private const double Tiny = 1e-250;

    private readonly Circuit.Placement[] _placements;
    private readonly Input[][] _inputs;
    private readonly double[] _own, _chances, _shares, _sums;
    private readonly int[] _missing;
    private readonly int _top;

    public Focus(Stage stage)
    {
        var (circuit, count) = (stage.Circuit, stage.Circuit.Placements.Length);
        var producers = circuit.Placements.SelectMany((placement, position) => placement.OutputSlots.Select(slot => (slot, position))).ToDictionary();
        _placements = circuit.Placements;
        _inputs = Array.ConvertAll(_placements, Input[] (placement) => [.. placement.Automaton.Shape.Inputs.Zip(placement.InputSlots)
            .Where(port => port.First.Use != InputUse.Rate && circuit.Placements[producers[port.Second]].Automaton.Behaviour is not RepairUnitBehaviour)
            .Select(port => new Input(port.Second, producers[port.Second], port.First.Weight, circuit.Network.SignalMax[port.Second - circuit.Variables]))]);
        (_own, _chances, _shares, _sums, _missing, _top) = (new double[count], new double[count], new double[count], new double[count], new int[count], producers.GetValueOrDefault(stage.OutputSlot, Stage.NoOutput));
    }

    public void Clear() => Array.Clear(_own);

    /// <summary>Adds to the chance that an automaton moves towards failure by itself, soon.</summary>
    public void Add(int position, double chance) => _own[position] += chance;

    /// <summary>The importance of a step that was added with this chance.</summary>
    public double ShareOf(int position, double chance) => _sums[position] > 0 ? _shares[position] * (chance / _sums[position]) : 0;

    public void Evaluate(ReadOnlySpan<int> values)
    {
        for (var position = 0; position < _placements.Length; position++) _chances[position] = ChanceOf(position, values);

        Array.Clear(_shares);
        if (_top != Stage.NoOutput) _shares[_top] = 1;
        for (var position = _placements.Length - 1; position >= 0; position--)
        {
            if (_shares[position] == 0 || _sums[position] == 0) continue;
            foreach (ref readonly var input in _inputs[position].AsSpan())
            {
                if (!CanHelp(input, values)) continue;
                _shares[input.Producer] += _shares[position] * (_missing[position] == 0 ? 1 : Math.Min(1, _missing[position] * _chances[input.Producer] / _sums[position]));
            }
        }
    }

    private bool CanHelp(in Input input, ReadOnlySpan<int> values) =>
        _chances[input.Producer] > 0 && (input.Weight < 0 ? values[input.Slot] > 0 && _placements[input.Producer].Automaton.Behaviour is not (Gate or ComponentBehaviour) : values[input.Slot] < input.Max);

    /// <summary>Also notes how many inputs must change; 0 stands for all that can.</summary>
    private double ChanceOf(int position, ReadOnlySpan<int> values)
    {
        var (sum, product, helpers, reach) = (_own[position], 1.0, 0, 0L);
        foreach (ref readonly var input in _inputs[position].AsSpan())
        {
            if (!CanHelp(input, values)) continue;
            (sum, product, helpers) = (sum + _chances[input.Producer], product * _chances[input.Producer], helpers + 1);
            reach += (long)Math.Abs(input.Weight) * input.Max;
        }

        var placement = _placements[position];
        var missing = placement.Automaton.Behaviour is ThresholdGate gate ? Math.Max(1, 1 - gate.Offset - values[placement.TallySlot]) : 1;
        (_sums[position], _missing[position]) = (sum, missing > 1 && missing >= helpers ? 0 : missing);
        if (missing == 1) return Math.Min(1, sum);
        if (missing > reach) return _sums[position] = 0;
        if (missing >= helpers) return Math.Max(product, Tiny);

        var chance = 1.0;
        for (var taken = 0; taken < missing && chance > Tiny; taken++) chance *= sum * (helpers - taken) / helpers / (taken + 1);
        return Math.Clamp(chance, Tiny, 1);
    }

    private readonly record struct Input(int Slot, int Producer, int Weight, int Max);
}
