using ArcadeLang.Model;
using MathNet.Numerics.LinearAlgebra;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>
/// A component whose failures stay hidden until a periodic test finds them. It is working, failed unnoticed, or under
/// repair; each stretch of time is a matrix of the chances of going between those three.
/// </summary>
internal sealed record PeriodicTest(double Rate, double RepairRate, double Interval, double FirstTest)
{
    private const int Working = 0, Hidden = 1, UnderRepair = 2;

    private double RateUnderTest { get; init; }
    private double FailsAtTest { get; init; }
    private double Duration { get; init; }
    private bool ServesUnderTest { get; init; } = true;
    private double Coverage { get; init; } = 1;
    private double BadRestart { get; init; }

    /// <summary>Takes the arguments of <c>periodic-test</c>. NaN if one is out of range.</summary>
    public static double Unavailability(double[] x) => x.Any(argument => !(argument >= 0) || double.IsInfinity(argument)) ? double.NaN : x switch
    {
        [var rate, > 0 and var interval, var first, var time] => Law.ChanceOf(rate * SinceRenewal(interval, first, time)),
        [var rate, var repair, > 0 and var interval, var first, var time] => new PeriodicTest(rate, repair, interval, first).At(time),
        [var rate, var underTest, var repair, > 0 and var interval, var first, <= 1 and var atTest, var duration, var serves, <= 1 and var coverage, <= 1 and var restart, var time]
            when duration <= interval => new PeriodicTest(rate, repair, interval, first)
            {
                RateUnderTest = underTest,
                FailsAtTest = atTest,
                Duration = duration,
                ServesUnderTest = serves != 0,
                Coverage = coverage,
                BadRestart = restart,
            }.At(time),
        _ => double.NaN,
    };

    /// <summary>At the very time of a test, that test has not yet happened.</summary>
    private static double SinceRenewal(double interval, double first, double time) => time <= first ? time : (time - first) % interval is > 0 and var since ? since : interval;

    private double At(double time)
    {
        if (time <= FirstTest) return Law.ChanceOf(Rate * time);
        var since = (time - FirstTest) % Interval;
        var chances = Waiting(FirstTest).Row(Working);
        var period = Testing(Duration) * Waiting(Interval - Duration);
        for (var periods = Math.Round((time - FirstTest - since) / Interval); periods >= 1 && double.IsFinite(periods); periods = Math.Floor(periods / 2))
        {
            if (periods % 2 == 1) chances *= period;
            period = (period * period).NormalizeRows(1);
        }

        var last = since <= Duration ? Testing(since) : Testing(Duration) * Waiting(since - Duration);
        var idle = since <= Duration && !ServesUnderTest ? chances[Working] * last[Working, Working] : 0;
        chances *= last;
        return Math.Min(1, chances[Hidden] + chances[UnderRepair] + idle);
    }

    private Matrix<double> Waiting(double time) =>
        Matrix<double>.Build.DenseOfRowArrays([Math.Exp(-Rate * time), Law.ChanceOf(Rate * time), 0], [0, 1, 0], Repairing(time));

    private Matrix<double> Testing(double time)
    {
        var fails = FailsAtTest + (1 - FailsAtTest) * Law.ChanceOf(RateUnderTest * time);
        double[] fromWorking = [(1 - FailsAtTest) * Math.Exp(-RateUnderTest * time), fails * (1 - Coverage), fails * Coverage];
        return Matrix<double>.Build.DenseOfRowArrays(fromWorking, [0, 1 - Coverage, Coverage], Repairing(time));
    }

    private double[] Repairing(double time)
    {
        var gap = Math.Abs(Rate - RepairRate) * time;
        var working = (1 - BadRestart) * RepairRate * time * Math.Exp(-Math.Min(Rate, RepairRate) * time) * (gap == 0 ? 1 : Law.ChanceOf(gap) / gap);
        return [working, Math.Max(0, Law.ChanceOf(RepairRate * time) - working), Math.Exp(-RepairRate * time)];
    }
}
