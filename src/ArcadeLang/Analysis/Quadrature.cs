using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>
/// Integrals over time by the double-exponential rules of Takahasi and Mori (1974), whose points are spread over many
/// time scales. The step is halved until the sum stops moving; the last move is the error estimate.
/// </summary>
internal static class Quadrature
{
    private const int FewestHalvings = 3;
    private const int MostHalvings = 11;

    /// <summary>Past these the weights are below 1e-20.</summary>
    private const double Reach = 3.5, ReachTowardsZero = 4;

    private const double Vanishing = 1e-250;

    /// <summary>The mean of a function over [0, end].</summary>
    public static Interval Mean(Func<double, Interval> function, double end, double precision) => Trapezoids(-Reach, Reach, precision, u =>
    {
        var share = 1 / (1 + Math.Exp(-Math.PI * Math.Sinh(u)));
        var rest = 1 / (1 + Math.Exp(Math.PI * Math.Sinh(u)));
        return function(end * share) * (Math.PI * Math.Cosh(u) * share * rest);
    });

    /// <summary>The mean over [0, end] of a function that is smooth between some times, given in order.</summary>
    public static Interval Mean(Func<double, Interval> function, double end, IEnumerable<double> jumps, double precision)
    {
        double[] cuts = [0, .. jumps.Where(jump => jump < end), end];
        return Interval.Sum(cuts.Zip(cuts.Skip(1), (from, to) =>
            Mean(time => function(Math.Min(from + time, Math.BitDecrement(to))), to - from, precision) * ((to - from) / end)));
    }

    /// <summary>The integral from 0 to infinity of a function that falls to 0, and is smooth between some times.</summary>
    public static Interval OfDecay(Func<double, Interval> function, SortedSet<double> jumps, double precision)
    {
        if (jumps.Count == 0) return OfDecay(function, precision);
        var last = jumps.Max;
        return Mean(function, last, jumps, precision) * last + (function(last).IsZero ? Interval.Zero : OfDecay(time => function(last + time), precision));
    }

    private static Interval OfDecay(Func<double, Interval> function, double precision)
    {
        var scale = TimeToHalve(function);
        double TimeAt(double u) => scale * Math.Exp(u - Math.Exp(-u));

        // A tail that is unlikely but very long would still count, so the sum goes on until nothing is left.
        var last = 1.0;
        while (function(TimeAt(last)).Upper > Vanishing && TimeAt(last) < 1e200) last += 0.5;
        return Trapezoids(-ReachTowardsZero, last, precision, u => function(TimeAt(u)) * (TimeAt(u) * (1 + Math.Exp(-u))));
    }

    private static double TimeToHalve(Func<double, Interval> function)
    {
        var half = function(0).Middle / 2;
        var time = 1.0;
        while (function(time).Middle > half && time < 1e200) time *= 4;
        while (function(time).Middle <= half && time > 1e-200) time /= 4;
        return time;
    }

    private static Interval Trapezoids(double from, double to, double precision, Func<double, Interval> integrand)
    {
        var step = 0.5;
        var points = (int)Math.Round((to - from) / step);
        var sum = Interval.Sum(Enumerable.Range(0, points + 1).Select(point => integrand(from + point * step))) * step;
        for (var halvings = 1; ; halvings++, points *= 2, step /= 2)
        {
            var finer = (sum + Interval.Sum(Enumerable.Range(0, points).Select(point => integrand(from + (point + 0.5) * step))) * step) * 0.5;
            var move = finer.IsZero ? 0 : Math.Abs(finer.Middle - sum.Middle) / finer.Middle;
            sum = finer;
            if (halvings == MostHalvings || (halvings >= FewestHalvings && move <= precision / 4)) return sum.Widened(move + 16 * Interval.Roundoff);
        }
    }
}
