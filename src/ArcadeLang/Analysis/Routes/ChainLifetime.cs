using ArcadeLang.Composition;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>The first passage of one chain to the states in which its output is 1.</summary>
internal sealed class ChainLifetime : Lifetime
{
    private const double Likely = 0.25;

    private readonly FirstPassage _passage;
    private readonly Journal _journal;
    private readonly Journal.Entry _meanWork, _transientWork;
    private string _meanDetail = "", _transientDetail = "";

    public ChainLifetime(Table table, SolverSettings settings, Journal journal)
    {
        _passage = new FirstPassage(table.ToCtmc(), Array.ConvertAll(table.Labels, label => table.Valuations[label][0] == 1), settings);
        _journal = journal;
        _meanWork = journal.Solving(table, () => $"time to absorption: {_meanDetail}");
        _transientWork = journal.Solving(table, () => $"absorption over time: {_transientDetail}");
    }

    public Interval Mean() => Solve(_meanWork, _passage.Mean, ref _meanDetail);

    public override Interval Endless() => Solve(_meanWork, _passage.Never, ref _meanDetail);

    public override Interval Hazard(double time) => Solve(_transientWork, () => _passage.Hazard(time), ref _transientDetail);

    public override Odds EndedBy(double time)
    {
        var ended = Solve(_transientWork, () => _passage.Reached(time), ref _transientDetail).AtMost(1);
        var lasts = ended.Complement();
        return new Odds(ended, lasts.Lower > Likely ? lasts : Solve(_transientWork, () => _passage.NotReached(time), ref _transientDetail)).Narrowed();
    }

    private Interval Solve(Journal.Entry work, Func<Interval> ask, ref string detail)
    {
        using var timing = work.Time();
        var value = ask();
        _journal.Used(_passage.Method, _passage.IsEstimate);
        if (_journal.WantsDetail) detail = _passage.Detail;
        return value;
    }
}
