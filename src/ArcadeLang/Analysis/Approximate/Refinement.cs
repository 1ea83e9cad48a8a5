using System.Diagnostics;
using ArcadeLang.Simulation;

namespace ArcadeLang.Analysis;

/// <summary>
/// Solves one measure again and again, each time after more work on the least precise of the bounds and simulations
/// that went into it, until it is precise enough or the time is up. It need not know how the measure combines them.
/// </summary>
internal sealed class Refinement(AnalysisOptions options, Journal journal)
{
    public const double Confidence = 0.99;

    /// <summary>Inquiries are refined together if their errors are within this factor of the worst.</summary>
    private const double Alike = 0.6;

    private readonly List<Inquiry> _used = [];
    private readonly HashSet<Run> _runs = [];
    private long? _deadline;
    private int _runsAllowedFor = 1;

    /// <summary>Whether the measure rests on bounds or on a simulation.</summary>
    public bool IsApproximate => _used.Count > 0;

    public bool IsSimulated => _runs.Count > 0;

    /// <summary>The chance with which each run may miss, so that all hold together with the stated confidence (Bonferroni).</summary>
    public double Risk => (1 - Confidence) / _runsAllowedFor;

    /// <summary>A <see cref="Stopwatch"/> timestamp. The time counts from the first work that is not exact.</summary>
    public long Deadline => _deadline ??= Journal.Now + Ticks;

    /// <summary>When bounds must leave the rest of the time to a simulation.</summary>
    public long Halftime => Deadline - Ticks / 2;

    private long Ticks => (long)Math.Min(options.TimeLimit.TotalSeconds * Stopwatch.Frequency, 4e18);

    public void Use(Inquiry inquiry, IEnumerable<Run> runs)
    {
        if (!_used.Contains(inquiry)) _used.Add(inquiry);
        _runs.UnionWith(runs);
    }

    /// <summary>For an inquiry whose answer only showed which other one to make.</summary>
    public void Discard(Inquiry inquiry, IEnumerable<Run> runs)
    {
        _used.Remove(inquiry);
        _runs.ExceptWith(runs);
    }

    /// <param name="solve">Gives the measure from the work done so far.</param>
    /// <param name="errorOf">What is to come below the precision asked.</param>
    public Answer Solve(Func<Answer> solve, Func<Answer, double> errorOf)
    {
        for (var refinements = 0; ;)
        {
            _used.Clear();
            _runs.Clear();
            journal.BeginResult();
            var answer = solve();
            if (_runs.Count > 0 && _runs.Count != _runsAllowedFor)
            {
                _runsAllowedFor = _runs.Count;
                continue;
            }

            if (!IsApproximate || errorOf(answer) is var error && error <= options.ApproximatePrecision) return answer;
            if (refinements++ == options.MostRefinements || Journal.Now > Deadline || !Refine(error)) return answer;
        }
    }

    private bool Refine(double error)
    {
        while (_used.FindAll(inquiry => inquiry.CanImprove) is [_, ..] open)
        {
            var worst = open.Select(inquiry => inquiry.Error).Where(double.IsFinite).DefaultIfEmpty().Max();
            journal.Budget.Tick(() => double.IsFinite(error) ? (FormattableString)$"Refining: within {error:0.##%}, {options.ApproximatePrecision:0.####%} asked" : $"Refining: too few failures seen yet");
            if (open.FindAll(inquiry => inquiry.Error >= Alike * worst).ConvertAll(inquiry => inquiry.Improve(options.ApproximatePrecision / error)).Contains(true)) return true;
        }

        return false;
    }
}
