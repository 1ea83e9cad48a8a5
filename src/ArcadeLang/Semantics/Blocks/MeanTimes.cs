using ArcadeLang.Model;

namespace ArcadeLang.Semantics.Blocks;

/// <summary>The means of phase-type times, as far as a warning needs them.</summary>
internal sealed class MeanTimes
{
    private const int MostSweeps = 200;

    private readonly Dictionary<PhaseType, double?> _known = [];

    /// <summary>The longest mean among those that are not <c>never</c>; null if there is none, or if one is not quickly had.</summary>
    public double? Longest(ImmutableArray<PhaseType> times)
    {
        double? longest = null;
        foreach (var time in times)
        {
            if (time.IsNever) continue;
            if ((time.Law?.Mean ?? (time.Phases == 1 ? 1 / time.Moves[0][0].Rate : Mean(time))) is not { } mean) return null;
            longest = Math.Max(longest ?? 0, mean);
        }
        return longest;
    }

    /// <summary>Gauss–Seidel from the last phase back, which is exact after one sweep unless the phases form a loop.</summary>
    private double? Mean(PhaseType time)
    {
        if (_known.TryGetValue(time, out var known)) return known;
        var remaining = new double[time.Phases];
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            var settled = true;
            for (var phase = time.Phases - 1; phase >= 0; phase--)
            {
                double weighted = 1, leaving = 0;
                foreach (var (target, rate) in time.Moves[phase])
                {
                    weighted += target == PhaseType.End ? 0 : rate * remaining[target];
                    leaving += rate;
                }
                settled &= weighted / leaving <= remaining[phase] * (1 + 1e-9);
                remaining[phase] = weighted / leaving;
            }
            if (settled) return _known[time] = time.Start.Zip(remaining).Sum(phase => phase.First * phase.Second);
        }
        return _known[time] = null;
    }
}
