using System.Diagnostics;
using System.Runtime.InteropServices;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Composition;

/// <summary>A state of a <see cref="PartialChain"/>.</summary>
/// <param name="Holds">Its output.</param>
/// <param name="Load">The sum of the loads of its automata that are not in their state 0.</param>
/// <param name="EscapeUp">Its rate to states outside whose output is 0.</param>
/// <param name="EscapeDown">Its rate to states outside whose output is 1.</param>
internal readonly record struct PartialState(bool Holds, double Load, double EscapeUp, double EscapeDown)
{
    public double Escape => EscapeUp + EscapeDown;
}

/// <summary>Some states of a closed network, all those at time 0 among them, with the rates between them.</summary>
/// <param name="Chain">Without the steps that lead outside.</param>
/// <param name="States">What is known of each.</param>
/// <param name="Home">The state in which all variables are 0, if it is among them.</param>
internal sealed record PartialChain(Ctmc Chain, PartialState[] States, int? Home)
{
    public bool IsComplete { get; } = Array.TrueForAll(States, state => state.Escape == 0);
}

/// <summary>
/// Explores a network with one output, but takes in a state only if enough probability flows to it. That flow is a
/// rough guess: it decides which states are worth having, and no result rests on it.
/// </summary>
internal sealed class LikelyStates
{
    private const int Wave = 512, MostStarts = 1_000_000;

    /// <summary>Flows are counted in classes that are a factor of √2 apart.</summary>
    private const int ClassesInADoubling = 2, Classes = 2100;

    /// <summary>A state whose output is 1 is worth so much more.</summary>
    private const double Interest = 16;

    private const int FewestNewStates = 200, MostGrowth = 10;

    private readonly Product _product;
    private readonly Budget _budget;
    private readonly (Field Field, double Load)[] _loads;
    private readonly (Expander Expander, Successors Batch)[] _workers;
    private readonly long[] _refused = new long[Classes];
    private int _finestClass = -1;

    /// <param name="network">Closed, with one output.</param>
    /// <param name="untilOutputHolds">All states whose output is 1 are one, which is never left.</param>
    /// <param name="useSymmetry">Sorts interchangeable blocks.</param>
    /// <param name="loads">For each automaton; equal for those that are interchangeable.</param>
    /// <param name="budget">Memory, cancellation and progress.</param>
    public LikelyStates(Network network, bool untilOutputHolds, bool useSymmetry, double[] loads, Budget budget)
    {
        network = Network.Extract(network.Automata, network.Outputs, signal => network.SignalMax[signal], out _);
        var name = $"the part made of {NameList.Of(network.Automata.Select(automaton => NameList.Of(automaton.Name)))}";
        var group = new Group(network, [untilOutputHolds ? FatalValues.None with { From = 1 } : FatalValues.None], name);
        (_product, _budget) = (new Product(group, (useSymmetry ? Symmetry.Of(network) : Symmetry.None(network)).Whole, watchesOutputs: true), budget);
        _loads = [.. loads.Index().Where(load => load.Item > 0).Select(load => (_product.Packing.FieldOfSlot[_product.Circuit.FirstVariables[load.Index]], load.Item))];
        _workers = [.. Enumerable.Range(0, Math.Min(Environment.ProcessorCount, 8)).Select(_ => (new Expander(_product, budget), new Successors(_product.Packing.Words) { Raised = [] }))];
    }

    /// <summary>The states and the steps that the last exploration went through.</summary>
    public ChainWork Work { get; private set; }

    /// <summary>Lowers the threshold so that the flow that is refused should shrink by a factor. False if that would take more than so many steps.</summary>
    public bool Widen(double shrink, long mostSteps)
    {
        double FlowOf(int each) => _refused[each] * Math.Pow(2, -(double)each / ClassesInADoubling);
        var left = Enumerable.Range(0, Classes).Sum(FlowOf);
        var (enough, taken, finest) = (left * shrink, 0L, _finestClass);
        var affordable = Math.Min(_budget.MaxStates, mostSteps / Math.Max(1, Work.Steps / Work.States)) - Work.States;
        var most = Math.Min(affordable, FewestNewStates + MostGrowth * Work.States);
        var last = Array.FindLastIndex(_refused, count => count > 0);
        while (finest < last && left > enough && (taken == 0 ? _refused[finest + 1] <= affordable : taken + _refused[finest + 1] <= most))
        {
            finest++;
            (left, taken) = (left - FlowOf(finest), taken + _refused[finest]);
        }

        _finestClass = finest;
        return taken > 0;
    }

    /// <param name="horizon">Steps that are slow beside this carry little flow.</param>
    /// <param name="mostSteps">No state is taken in past so many steps.</param>
    /// <param name="deadline">Nor past this <see cref="Stopwatch"/> timestamp.</param>
    public PartialChain Explore(double horizon, long mostSteps, long deadline)
    {
        var states = new StateSet(_product.Packing.Words, _budget, _product.Name);
        var initial = Start(states);
        var pass = new Pass(this, states, [.. initial.Select(chance => chance.Probability)], 1 / Math.Max(horizon, 1e-300));
        Array.Clear(_refused);
        for (var next = 0; next < states.Count;)
        {
            var count = Math.Min(Wave * _workers.Length, states.Count - next);
            Expand(states, next, count);
            foreach (var (_, batch) in _workers) pass.Number(batch, mostSteps, isLate: Stopwatch.GetTimestamp() > deadline);
            next += count;
            _budget.Tick(() => $"Bounding {_product.Name}: {states.Count:N0} states");
        }

        Work = new ChainWork(states.Count, pass.Steps);
        return new PartialChain(new Ctmc(pass.Rates.Build(), initial), [.. pass.Known], states.Find(new ulong[_product.Packing.Words]));
    }

    private ImmutableArray<Chance> Start(StateSet states)
    {
        if (StartValues.Count(_product.Symmetry, _product.Circuit.Network) > Math.Min(MostStarts, _budget.MaxStates) + 0.5)
        {
            throw new LimitException(Limit.NoBound, $"no bounds can be had: {_product.Name} can start in too many ways");
        }

        var (start, (expander, batch), chances) = (StartValues.Of(_product.Symmetry, _product.Circuit), _workers[0], new List<double>());
        foreach (var (values, probability) in start.Outcomes)
        {
            batch.Clear();
            expander.Start(start.Slots, values, probability, 0, batch);
            for (var entry = 0; entry < batch.Count; entry++)
            {
                if (states.Add(batch.Key(entry)) is var state && state == chances.Count) chances.Add(0);
                chances[state] += batch.Weights[entry];
            }
        }

        return [.. chances.Select((chance, state) => new Chance(state, Math.Min(chance, 1)))];
    }

    private void Expand(StateSet states, int first, int count)
    {
        foreach (var (worker, (_, batch)) in _workers.Index())
        {
            batch.Clear();
            batch.Sources.AddRange(states.Keys(first + Math.Min(worker * Wave, count), Math.Clamp(count - worker * Wave, 0, Wave)));
        }

        ParallelWork.Run(() => Parallel.For(0, (count + Wave - 1) / Wave, worker => _workers[worker].Expander.Expand(_workers[worker].Batch)));
    }

    public readonly record struct ChainWork(long States, long Steps);

    private sealed class Pass(LikelyStates owner, StateSet states, List<double> flows, double ending)
    {
        public RateMatrix.Builder Rates { get; } = new();
        public List<PartialState> Known { get; } = [];
        public long Steps { get; private set; }

        public void Number(Successors batch, long mostSteps, bool isLate)
        {
            var (packing, first) = (owner._product.Packing, 0);
            foreach (var (row, end) in batch.RowEnds.Index())
            {
                var (exit, load, up, down) = (ending, 0.0, 0.0, 0.0);
                foreach (var rate in batch.Weights[first..end]) exit += rate;
                var key = CollectionsMarshal.AsSpan(batch.Sources).Slice(row * packing.Words, packing.Words);
                foreach (var (field, each) in owner._loads) load += field.Read(key) == 0 ? 0 : each;

                Steps += end - first;
                var room = isLate ? 0 : Math.Min(owner._budget.MaxStates, mostSteps / Math.Max(1, Steps / (Known.Count + 1)));
                for (; first < end; first++)
                {
                    var (rate, isRaised) = (batch.Weights[first], batch.Raised![first]);
                    if (Admit(batch.Key(first), flows[Known.Count] * (rate / exit), isRaised, room) is { } target) Rates.Add(target, rate);
                    else (up, down) = isRaised ? (up, down + rate) : (up + rate, down);
                }

                Rates.EndRow();
                Known.Add(new PartialState(batch.Labels[row] != 0, load, up, down));
            }
        }

        private int? Admit(ReadOnlySpan<ulong> key, double flow, bool isRaised, long room)
        {
            if (states.Find(key) is { } known)
            {
                flows[known] = Math.Min(1, flows[known] + flow);
                return known;
            }

            var each = (int)Math.Clamp(-ClassesInADoubling * Math.Log2(isRaised ? Interest * flow : flow), 0, Classes - 1);
            if (owner._product.Packing.Sink.Read(key) == 0 && (each > owner._finestClass || states.Count >= room))
            {
                owner._refused[each]++;
                return null;
            }

            flows.Add(flow);
            return states.Add(key);
        }
    }
}
