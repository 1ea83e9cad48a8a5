using System.Diagnostics;
using System.Globalization;
using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Analysis;

/// <summary>The methods behind one result, to be named again for those that build on it.</summary>
internal sealed record Methods(string[] Solvers, (int Modules, string How)? Join, string? Outer, bool IsEstimate);

/// <summary>What an analysis has done: the methods behind the result in hand, and where time and memory went.</summary>
internal sealed class Journal(Budget budget)
{
    /// <summary>Of more activities of one stage, the quicker are summed up in one line.</summary>
    private const int ShownOfAStage = 10;

    private readonly List<Entry> _entries = [];
    private readonly List<string> _solvers = [];
    private readonly HashSet<Table> _solved = new(ReferenceEqualityComparer.Instance);
    private (int Modules, string How)? _join;
    private string? _outerMethod;

    public static long Now => Stopwatch.GetTimestamp();

    public Budget Budget => budget;

    /// <summary>Of the result in hand. Without one, only exact solutions may be used.</summary>
    public Refinement? Refinement { get; set; }

    /// <summary>Whether anything behind the result in hand has only an error estimate.</summary>
    public bool IsEstimate { get; private set; }

    /// <summary>False once there are so many chains that the details of each would not be shown.</summary>
    public bool WantsDetail => _solved.Count <= 10 * ShownOfAStage;

    public int Chains => _solved.Count;
    public ChainSize LargestChain => _solved.Select(table => new ChainSize(table.States, table.Transitions)).DefaultIfEmpty().MaxBy(size => size.States);

    public string Method
    {
        get
        {
            var method = _solvers.Count == 0 ? "the structure of the model" : string.Join(", ", _solvers);
            if (_join is var (modules, how)) method = $"{Plural.Of(modules, "module")} {how}; {method}";
            return _outerMethod is null ? method : $"{_outerMethod}; {method}";
        }
    }

    public Methods Methods => new([.. _solvers], _join, _outerMethod, IsEstimate);

    public void Adopt(Methods methods)
    {
        foreach (var solver in methods.Solvers) Used(solver, isEstimate: false);
        if (_outerMethod is not null && methods.Outer is not null && methods.Outer != _outerMethod) Used(methods.Outer, isEstimate: false);
        (_join, _outerMethod, IsEstimate) = (_join ?? methods.Join, _outerMethod ?? methods.Outer, IsEstimate || methods.IsEstimate);
    }

    public void BeginResult()
    {
        _solvers.Clear();
        (_join, _outerMethod, IsEstimate) = (null, null, false);
    }

    public void Used(string solver, bool isEstimate)
    {
        if (!_solvers.Contains(solver)) _solvers.Add(solver);
        IsEstimate |= isEstimate;
    }

    /// <summary>An outer join is reported after the inner ones, and is the one that is named.</summary>
    public void Joined(int modules, string how) => _join = (modules, how);

    /// <summary>Names a method that is applied to the results of the others.</summary>
    public void Applied(string method, bool isEstimate) => (_outerMethod, IsEstimate) = (method, IsEstimate || isEstimate);

    public void Note(string stage, long started, FormattableString description) => Note(stage, started, () => description);

    public void Composed(long started, Network network, Table table, bool absorbing, StepRecord[] steps)
    {
        if (steps.Length == 0) return;
        Note("compose", started, () =>
        {
            var blocks = NameList.Of(network.Automata.Select(automaton => NameList.Of(automaton.Name)));
            string?[] reductions =
            [
                absorbing ? "down states absorb" : null,
                steps.Select(step => step.Symmetry).OfType<string>().ToArray() is [_, ..] found ? $"symmetry: {NameList.Of(found.Select(NameList.Of))}" : null,
                steps.Any(step => step.Minimised?.States < step.Composed.States) ? "minimised" : null,
            ];
            var how = string.Concat(reductions.OfType<string>().Select(reduction => $"; {reduction}"));
            var size = $"{Plural.Of(table.States, "state")}, {Plural.Of(table.Transitions, "transition")}";
            return $"{blocks}: {size} in {Plural.Of(steps.Length, "step")}, peak {Plural.Of(steps.Max(step => step.Composed.States), "state")}{how}";
        });
    }

    /// <summary>An entry for work on a chain. It shows only if some is done.</summary>
    public Entry Solving(Table table, Func<string> work)
    {
        _solved.Add(table);
        _entries.Add(new Entry("solve", () => $"{Plural.Of(table.States, "state")}, {work()}"));
        return _entries[^1];
    }

    /// <summary>An entry for work that comes in many pieces.</summary>
    public Entry Working(string stage, Func<FormattableString> work)
    {
        _entries.Add(new Entry(stage, work));
        return _entries[^1];
    }

    public ImmutableArray<Activity> Activities()
    {
        var done = _entries.FindAll(entry => entry.Memory > 0);
        var folded = done.GroupBy(entry => entry.Stage).Where(stage => stage.Count() > ShownOfAStage)
            .Select(stage => stage.OrderByDescending(entry => entry.Elapsed).Skip(ShownOfAStage - 1).ToArray()).ToArray();
        return
        [
            .. done.Except(folded.SelectMany(entries => entries)).Select(entry => new Activity(entry.Stage, entry.Description, entry.Elapsed, entry.Memory)),
            .. folded.Select(entries => new Activity(
                entries[0].Stage,
                string.Create(CultureInfo.InvariantCulture, $"{entries.Length:N0} more"),
                TimeSpan.FromTicks(entries.Sum(entry => entry.Elapsed.Ticks)),
                entries.Max(entry => entry.Memory))),
        ];
    }

    private void Note(string stage, long started, Func<FormattableString> describe)
    {
        _entries.Add(new Entry(stage, describe));
        _entries[^1].Add(started);
    }

    public sealed class Entry(string stage, Func<FormattableString> describe)
    {
        public string Stage => stage;
        public string Description => describe().ToString(CultureInfo.InvariantCulture);
        public TimeSpan Elapsed { get; private set; }
        public long Memory { get; private set; }

        public Timing Time() => new(this, Now);

        public void Add(long started)
        {
            var elapsed = Stopwatch.GetElapsedTime(started);
            Elapsed += elapsed;

            // Asking for the memory takes longer than many of the calls that are timed.
            if (Memory == 0 || elapsed.TotalMilliseconds >= 1) Memory = Math.Max(Memory, GC.GetTotalMemory(forceFullCollection: false));
        }
    }

    public readonly struct Timing(Entry entry, long started) : IDisposable
    {
        public void Dispose() => entry.Add(started);
    }
}
