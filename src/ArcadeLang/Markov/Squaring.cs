namespace ArcadeLang.Markov;

/// <summary>Answers questions about some rewards from their chain's <see cref="Ladder"/>.</summary>
internal sealed class Squaring(Generator generator, double[][] rewards, SolverSettings settings)
{
    /// <summary>Covers what underflow and the truncated series lose in 10^18 steps, as a share of the greatest reward.</summary>
    private const double Underflow = 1e-300;

    private readonly Ladder _ladder = generator.Ladder ??= new(generator);
    private readonly List<double[]>[] _integrals = Array.ConvertAll(rewards, _ => new List<double[]>());
    private readonly double[] _greatest = Array.ConvertAll(rewards, reward => reward.Max());
    private readonly double[] _state = new double[generator.States];

    public Interval Answer(Question question)
    {
        var (reading, index, t, spared) = question;
        var (reward, greatest) = (rewards[index], _greatest[index]);
        var (survival, accumulated, inRange) = _ladder.Follow(t, reading == Reading.Accumulated ? reward : null, _integrals[index], _state, settings);
        var lost = Math.Clamp(1e-18 * generator.States * generator.Rate * t, 1, 1 / Underflow) * Underflow * greatest;
        if (reading == Reading.Accumulated)
        {
            var scale = generator.Leak is null ? greatest * t : Math.Min(1, greatest * t);
            return Wide.Enclose(accumulated, accumulated + lost * t, _ladder.Allowance(t, Smallness(accumulated / scale)));
        }

        var mean = CompensatedSum.Dot(_state, reward);
        var allowance = _ladder.Allowance(t, Smallness(mean / greatest) + Math.Abs(survival.Log));
        var instant = survival * mean;
        if (reading == Reading.Instant)
        {
            // Far below the range of a double the allowance may be large, but only the absolute bound counts there.
            return instant < lost / 2
                ? new(0, Math.BitIncrement(2 * lost))
                : Wide.Enclose(instant, instant + lost, allowance);
        }

        var direct = inRange || survival > 1e-250
            ? Wide.Enclose(instant / (survival + spared.Upper), survival * (mean + Underflow * greatest) / (survival + spared.Lower), allowance)
            : new(0, spared.Lower > 0 ? 1e-249 * greatest / spared.Lower : double.PositiveInfinity);
        return spared.IsZero && !(direct.RelativeError <= settings.Precision) ? direct.Intersect(_ladder.ConditionalRange(t, reward)) : direct;
    }

    private static double Smallness(double share) => -Math.Log(share > Underflow ? share : Underflow);
}
