using System.Globalization;

namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>Times from few rates, so that some are equal by chance, and lumping has work to do.</summary>
internal static class RandomTimes
{
    public static string ServiceTime(this Random random, int phasedOneIn = 5) =>
        random.OneIn(15) ? "never" : random.TimeShape(phasedOneIn)(random.Pick(0.3, 0.5, 1, 2));

    public static double FailureRate(this Random random) => random.Pick(1e-6, 0.001, 0.05, 0.1, 0.1, 0.2, 0.4);

    /// <summary>Makes times of any speed that agree in their phases and their start.</summary>
    public static Func<double, string> TimeShape(this Random random, int phasedOneIn)
    {
        var form = !random.OneIn(phasedOneIn) ? "exp(@)" : random.Pick(
            "erlang(2, @)",
            "erlang(3, @)",
            "hypo(@, 2 * @)",
            "hyper(0.25, @, 0.75, 2 * @)",
            "hyper(0.5, @, 0.5, @)",
            "cox(@, 0.6, 3 * @)",
            "fit(mean = 1 / @, cv = 0.8)",
            "ph([0, 1], [[-2 * @, @], [@, -4 * @]])",
            "ph([0.4, 0.6], [[-2 * @, @], [@, -4 * @]])");
        return rate => form.Replace("@", rate.ToString("0.######", CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }
}
