namespace ArcadeLang.Markov;

/// <summary>The communicating classes that the start can reach, by Tarjan's algorithm. A class leads only to earlier ones.</summary>
internal sealed class StateClasses
{
    public const int Unreached = -1;

    private readonly List<int> _starts = [0];
    private readonly int[] _states;

    /// <summary>The rows of <paramref name="stop"/> states are ignored.</summary>
    public StateClasses(Ctmc chain, bool[]? stop, SolverSettings settings)
    {
        var n = chain.States;
        if (n > 100_000) settings.Budget.Reserve(28L * n, "finding the closed classes");
        ClassOf = new int[n];
        Array.Fill(ClassOf, Unreached);
        _states = new int[n];
        var order = new int[n];
        var open = new int[n];
        var path = new (int State, int Edge, int Low)[n];
        int seen = 0, opened = 0, closed = 0;
        foreach (var (root, _) in chain.Initial)
        {
            if (order[root] != 0) continue;
            var depth = 0;
            path[0] = (root, 0, order[root] = ++seen);
            open[opened++] = root;
            while (depth >= 0)
            {
                ref var top = ref path[depth];
                var targets = stop is not null && stop[top.State] ? [] : chain.Rates[top.State].Targets;
                for (; top.Edge < targets.Length && order[targets[top.Edge]] != 0; top.Edge++)
                {
                    top.Low = Math.Min(top.Low, order[targets[top.Edge]]);
                }

                if (top.Edge < targets.Length)
                {
                    var next = open[opened++] = targets[top.Edge++];
                    path[++depth] = (next, 0, order[next] = ++seen);
                    if ((seen & 0xFFFF) == 0) settings.Budget.Cancellation.ThrowIfCancellationRequested();
                    continue;
                }

                if (top.Low == order[top.State])
                {
                    int member;
                    do
                    {
                        member = _states[closed++] = open[--opened];
                        (ClassOf[member], order[member]) = (Count, int.MaxValue);
                    }
                    while (member != top.State);
                    _starts.Add(closed);
                }

                if (--depth >= 0) path[depth].Low = Math.Min(path[depth].Low, top.Low);
            }
        }
    }

    public int[] ClassOf { get; }
    public int Count => _starts.Count - 1;

    public ReadOnlySpan<int> this[int index] => _states.AsSpan(_starts[index].._starts[index + 1]);

    /// <summary>One cheap pass that recognises most irreducible chains: each state leads to an earlier one, and 0 reaches all.</summary>
    public static bool IsPlainlyIrreducible(Ctmc chain)
    {
        if (chain.Initial is not [{ State: 0 }]) return false;
        for (var i = 1; i < chain.States; i++)
        {
            if (chain.Rates[i].Targets.IndexOfAnyInRange(0, i - 1) < 0) return false;
        }

        return true;
    }

    /// <summary>Whether a transition of the class leads to a class that passes the test.</summary>
    public bool Leads(RateMatrix rates, int index, Func<int, bool> test)
    {
        foreach (var state in this[index])
        {
            foreach (var target in rates[state].Targets)
            {
                if (ClassOf[target] != index && test(ClassOf[target])) return true;
            }
        }

        return false;
    }

    /// <summary>The states of the classes that pass the test, in ascending order.</summary>
    public int[] States(Func<int, bool> test)
    {
        var states = new List<int>();
        for (var i = 0; i < ClassOf.Length; i++)
        {
            if (ClassOf[i] != Unreached && test(ClassOf[i])) states.Add(i);
        }

        return [.. states];
    }
}
