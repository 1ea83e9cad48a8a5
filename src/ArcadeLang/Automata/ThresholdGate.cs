namespace ArcadeLang.Automata;

/// <summary>
/// Puts out a weighted sum of its inputs plus an offset, clamped between 0 and a maximum. That covers and, or, not,
/// k-of-n and counting, and any part of such a gate is one again, so a condition can be folded in bit by bit.
/// </summary>
internal sealed class ThresholdGate : Gate
{
    private static readonly UInt128 Kind = Fingerprint.Of("threshold").Finish();

    private readonly int _max;

    public ThresholdGate(int[] weights, int offset, int max)
    {
        (Weights, Offset, _max) = (weights, offset, max);
        Shape = new Shape(
            new Fingerprint().Add(Kind).Add(offset).Add(max).Finish(),
            [],
            Array.ConvertAll(weights, weight => new InputPort(InputUse.Instant, weight, Weight: weight)),
            [new OutputPort(max)],
            []);
    }

    public override Shape Shape { get; }
    public int[] Weights { get; }
    public int Offset { get; }

    public override void Emit(Local local) => local.Output(0, Math.Clamp(local.Tally + Offset, 0, _max));

    /// <summary>The least and the greatest sum, offset included, given how high each input can be.</summary>
    public (long Least, long Greatest) Range(Func<int, int> maxOfInput)
    {
        long least = Offset, greatest = Offset;
        for (var input = 0; input < Weights.Length; input++)
        {
            var reach = (long)Weights[input] * maxOfInput(input);
            least += Math.Min(reach, 0);
            greatest += Math.Max(reach, 0);
        }

        return (least, greatest);
    }

    /// <summary>
    /// A gate over some of the inputs that passes on only what this gate can tell apart. In their place, this gate
    /// would read that one with weight 1 and add <c>Shift</c> to its offset.
    /// </summary>
    /// <param name="inputs">Positions among this gate's inputs.</param>
    /// <param name="maxOfInput">How high the input at a position can be.</param>
    /// <param name="range">The <see cref="Range"/> of this gate.</param>
    public (ThresholdGate Part, int Shift) Part(IReadOnlyList<int> inputs, Func<int, int> maxOfInput, (long Least, long Greatest) range)
    {
        var weights = new int[inputs.Count];
        long least = 0, greatest = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = Weights[inputs[i]];
            var reach = (long)weights[i] * maxOfInput(inputs[i]);
            least += Math.Min(reach, 0);
            greatest += Math.Max(reach, 0);
        }

        var low = Math.Clamp(greatest - range.Greatest, least, greatest);
        var high = Math.Clamp(_max - (range.Least - least), low, greatest);
        return (new ThresholdGate(weights, (int)-low, (int)(high - low)), (int)low);
    }
}
