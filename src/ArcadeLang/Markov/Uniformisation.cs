namespace ArcadeLang.Markov;

/// <summary>
/// Mixes a <see cref="JumpSeries"/> by the Poisson distribution. The terms that are not computed are enclosed by the
/// series' ranges, so one formula covers both truncation and a chain that has settled long before the time asked.
/// </summary>
internal sealed class Uniformisation(Generator generator, double[][] rewards, SolverSettings settings)
{
    public const double RoundingPerJump = 3 * Interval.Roundoff;
    private const double Underflow = 1e-300;

    private readonly JumpSeries _series = new(generator, rewards, settings);

    /// <summary>The number of terms that the last answer used.</summary>
    public int Jumps { get; private set; }

    /// <summary>The bounds after at most <paramref name="jumpLimit"/> jumps, or after those already computed if they are more.</summary>
    public Interval Answer(Question question, double jumpLimit)
    {
        var (reading, reward, t, _) = question;
        var mean = Math.Min(generator.Rate * t, 1e300);
        var tolerance = generator.Chain.Transitions < 10_000 ? Math.Min(1e-15, settings.Precision / 8) : settings.Precision / 8;
        var chance = Wide.Exp(-mean);
        Wide head = default, survivalHead = default, earned = default;
        for (var k = 0; ; k++)
        {
            var term = _series.Term(reward, k);
            if (k % JumpSeries.Stride == 0
                && (k >= Math.Max(jumpLimit, _series.Jumps - JumpSeries.Stride + 1) || HasSettled(k) || IsTailNegligible(k)))
            {
                Jumps = k;
                return Finish(question, mean, head, survivalHead, earned);
            }

            head += chance * (reading == Reading.Accumulated ? earned : term);
            survivalHead += chance * _series.Survival(k);
            earned += term;
            chance *= mean / (k + 1);
        }

        bool HasSettled(int k)
        {
            var (range, hazard) = (_series.Range(reward, k), _series.Hazard(k));
            var noise = Interval.Roundoff * (8 + k / 4.0);
            var horizon = reading == Reading.Instant || !question.Spared.IsZero ? t : Math.Min(t, 1 / hazard.Lower);
            return (range.Upper - range.Lower <= Math.Max(tolerance, noise) * range.Lower
                    && hazard.Upper - hazard.Lower <= Math.Max(tolerance / horizon, noise * hazard.Lower))
                || IsSpent(k, range, hazard);
        }

        // So little survives that the rest cannot matter.
        bool IsSpent(int k, Interval range, Interval hazard) => generator.Leak is not null && reading switch
        {
            Reading.Accumulated => _series.Survival(k) * (range.Upper * Math.Min(t, 1 / hazard.Lower) * generator.Rate) < earned * tolerance && k < mean / 2,
            Reading.Instant => k < mean / 2 && k > 64 && _series.Survival(k) * Wide.Exp(-hazard.Lower * t / 4) + chance * k < Underflow,
            _ => false,
        };

        bool IsTailNegligible(int k)
        {
            if (k <= mean + 1) return false;
            var reach = (k + 1) / (k + 1 - mean);
            var tail = chance * reach * _series.Survival(k);
            var greatest = _series.Range(reward, k).Upper;
            return reading switch
            {
                Reading.Accumulated => tail * (reach * greatest) < head * tolerance || tail < Underflow,
                Reading.Instant => tail * greatest < head * tolerance || tail < Underflow,
                _ => (tail * greatest < head * tolerance && tail < survivalHead * tolerance) || tail < survivalHead * Underflow,
            };
        }
    }

    private Interval Finish(Question question, double mean, Wide head, Wide survivalHead, Wide earned)
    {
        var (reading, reward, t, spared) = question;
        var k = Jumps;
        var allowance = RoundingPerJump * (k + 12);
        var greatest = _series.Range(reward, 0).Upper;
        var (range, hazard, survival) = (_series.Range(reward, k), _series.Hazard(k).Widened(allowance), _series.Survival(k));
        var fast = PoissonTail.Of(mean, k, Math.Min(hazard.Upper / generator.Rate, 0.99));
        var slow = hazard.IsZero ? fast : PoissonTail.Of(mean, k, hazard.Lower / generator.Rate);
        Wide least = survival * fast.Left, most = survival * slow.Left;
        if (reading == Reading.Instant)
        {
            return Wide.Enclose(head + least * range.Lower, head + most * range.Upper + Underflow * greatest, allowance);
        }

        if (reading == Reading.Accumulated)
        {
            head += earned * (hazard.IsZero ? fast : PoissonTail.Of(mean, k, 0)).Left;
            var horizon = hazard.IsZero ? t : Math.Min(t, 1 / hazard.Lower + k / generator.Rate);
            return Wide.Enclose(
                (head + survival * fast.Summed * range.Lower) / generator.Rate,
                (head + survival * slow.Summed * range.Upper) / generator.Rate + Underflow * greatest * horizon,
                allowance);
        }

        if (!IsInRange(k)) return new(0, Math.BitIncrement(greatest));

        // The ratio is monotone in the mass of the tail, so its extremes lie at the ends.
        Wide Ratio(Wide tail, double value, double beside) => (head + tail * value) / (survivalHead + tail + beside);
        Wide first = Ratio(least, range.Lower, spared.Upper), second = Ratio(most, range.Lower, spared.Upper);
        var upper = Wide.Max(Ratio(least, range.Upper, spared.Lower), Ratio(most, range.Upper, spared.Lower));
        return Wide.Enclose(first < second ? first : second, upper + Underflow * greatest, 2 * allowance);
    }

    /// <summary>What underflowed after j jumps weighs at most the survival over the other k − j.</summary>
    private bool IsInRange(int k)
    {
        var limit = _series.Survival(k) * 1e250;
        for (var j = 0; j <= k / 2; j++)
        {
            if (_series.Survival(j) * _series.Survival(k - j) > limit) return false;
        }

        return true;
    }
}
