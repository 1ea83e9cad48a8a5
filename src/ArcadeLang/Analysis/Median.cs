using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>Brackets the median of a lifetime between a time that is certainly too early and one that is certainly late enough.</summary>
internal static class Median
{
    private const double Half = 0.5;
    private const double Earliest = 1e-280, Latest = 1e280;
    private const double Rounding = 1e-12;

    public static bool IsHalf(Interval chance) => chance.Lower <= Half && chance.Upper >= Half && chance.RelativeError <= Rounding;

    public static Interval Of(Lifetime lifetime, double precision)
    {
        var atStart = lifetime.EndedBy(0).Yes;
        if (atStart.Lower >= Half) return Interval.Zero;
        var endless = lifetime.Endless();
        if (endless.Lower >= Half) return Interval.Infinity;

        var chances = new Dictionary<double, Interval>();
        Interval EndedBy(double time) => chances.TryGetValue(time, out var known) ? known : chances[time] = lifetime.EndedBy(time).Yes;
        return new Interval(
            atStart.Upper >= Half ? 0 : Crossing(time => EndedBy(time).Upper >= Half, precision).Lower,
            endless.Upper >= Half ? double.PositiveInfinity : Crossing(time => EndedBy(time).Lower >= Half, precision).Upper);
    }

    private static Interval Crossing(Func<double, bool> isPast, double precision)
    {
        double early = 1, late = 1;
        for (; !isPast(late); late *= 2)
        {
            if (late > Latest) return new Interval(late, double.PositiveInfinity);
            early = late;
        }

        for (; isPast(early); early /= 2)
        {
            if (early < Earliest) return new Interval(0, early);
            late = early;
        }

        while (late - early > Math.Max(precision / 100, 4 * Interval.Roundoff) * early)
        {
            var middle = (early + late) / 2;
            if (isPast(middle)) late = middle;
            else early = middle;
        }

        return new Interval(early, late);
    }
}
