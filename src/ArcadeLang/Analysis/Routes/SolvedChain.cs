using ArcadeLang.Composition;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>A closed table and its solvers: how likely each valuation of its outputs is, and how often one follows another.</summary>
internal sealed class SolvedChain : ModuleSolution, IEarnings
{
    /// <summary>Above this, a chance is as good taken from one less the others as solved for.</summary>
    private const double Likely = 0.25;

    private readonly Table _table;
    private readonly Ctmc _chain;
    private readonly SolverSettings _settings;
    private readonly Journal _journal;
    private readonly Journal.Entry _longRunWork, _transientWork;
    private readonly LongRun _longRun;
    private readonly Transient?[] _ofValuation;
    private readonly Dictionary<(int, int), Transient> _ofChange = [];
    private Transient? _ofEarnings;

    public SolvedChain(Table table, SolverSettings settings, Journal journal)
    {
        (_table, _chain, _settings, _journal) = (table, table.ToCtmc(), settings, journal);
        _longRun = new LongRun(_chain, settings);
        _ofValuation = new Transient?[table.Valuations.Length];
        _longRunWork = journal.Solving(table, () => $"long run: {_longRun.Detail}");
        _transientWork = journal.Solving(table, () => $"over time: {_ofValuation.Concat(_ofChange.Values).Append(_ofEarnings).First(solver => solver is not null)!.Detail}");
    }

    public override int[][] Valuations => _table.Valuations;

    public override (int From, int To)[] Changes => field ??= FindChanges();

    public override Interval[] InTheLongRun() => Distribution(valuation => LongRunOf(Indicator(valuation)));

    public override Interval[] At(double time) => Distribution(valuation => Solve(OfValuation(valuation), solver => solver.At(time)));

    public override Interval[] Over(double time) => Distribution(valuation => Solve(OfValuation(valuation), solver => solver.Accumulated(time)) / Interval.Exactly(time));

    public override Flow[] FlowsInTheLongRun() => Flows(change => LongRunOf(RatesOf(change)));

    public override Flow[] FlowsAt(double time) => Flows(change => Solve(
        _ofChange.TryGetValue(change, out var known) ? known : _ofChange[change] = new Transient(_chain, RatesOf(change), _settings),
        solver => solver.At(time)));

    public override Interval StayEndsWithin(int valuation, double time)
    {
        using var timing = _longRunWork.Time();
        var chance = Sojourn.EndsWithin(_chain, _longRun, Array.ConvertAll(_table.Labels, label => label == valuation), time, _settings, out var method, out var isEstimate);
        _journal.Used(method, isEstimate);
        return chance;
    }

    public Interval Earning(double? time) => time is { } at ? Solve(OfEarnings, solver => solver.At(at)) : LongRunOf(Earnings());

    public Interval EarnedBy(double time) => Solve(OfEarnings, solver => solver.Accumulated(time));

    private Transient OfEarnings => _ofEarnings ??= new Transient(_chain, Earnings(), _settings);

    private double[] Earnings() => [.. Enumerable.Range(0, _table.States).Select(state => _table.EarnedIn(0, state))];

    private Interval LongRunOf(double[] reward)
    {
        using var timing = _longRunWork.Time();
        var value = _longRun.Expect(reward);
        _journal.Used(_longRun.Method, _longRun.IsEstimate);
        return value;
    }

    private Interval Solve(Transient solver, Func<Transient, Interval> ask)
    {
        using var timing = _transientWork.Time();
        var value = ask(solver);
        _journal.Used(solver.Method, solver.IsEstimate);
        return value;
    }

    private Transient OfValuation(int valuation) => _ofValuation[valuation] ??= new Transient(_chain, Indicator(valuation), _settings);

    // Valuation 0 is that of the first state, and so usually the likely one.
    private Interval[] Distribution(Func<int, Interval> solve)
    {
        var chances = new Interval[Valuations.Length];
        for (var valuation = 1; valuation < chances.Length; valuation++) chances[valuation] = solve(valuation).AtMost(1);
        var rest = Interval.Sum(chances).AtMost(1).Complement();
        chances[0] = rest.Lower > Likely ? rest : solve(0).AtMost(1);
        if (chances.Length == 2) (chances[1], chances[0]) = new Odds(chances[1], chances[0]).Narrowed();
        return chances;
    }

    private Flow[] Flows(Func<(int, int), Interval> solve) =>
        [.. Changes.Select(change => new Flow(change.From, change.To, solve(change))).Where(flow => !flow.Rate.IsZero)];

    private double[] Indicator(int valuation)
    {
        var labels = _table.Labels;
        var reward = new double[labels.Length];
        for (var state = 0; state < labels.Length; state++) reward[state] = labels[state] == valuation ? 1 : 0;
        return reward;
    }

    private double[] RatesOf((int From, int To) change)
    {
        var labels = _table.Labels;
        var rates = new double[labels.Length];
        for (var state = 0; state < labels.Length; state++)
        {
            if (labels[state] != change.From) continue;
            var row = _chain.Rates[state];
            for (var i = 0; i < row.Length; i++) rates[state] += labels[row.Targets[i]] == change.To ? row.Rates[i] : 0;
        }

        return rates;
    }

    private (int, int)[] FindChanges()
    {
        var labels = _table.Labels;
        var changes = new HashSet<(int, int)>();
        for (var state = 0; state < labels.Length; state++)
        {
            foreach (var target in _chain.Rates[state].Targets)
            {
                if (labels[target] != labels[state]) changes.Add((labels[state], labels[target]));
            }
        }

        return [.. changes];
    }
}
