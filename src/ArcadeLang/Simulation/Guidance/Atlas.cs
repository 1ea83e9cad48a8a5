using System.Runtime.InteropServices;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Simulation;

/// <summary>One way that a step can turn out. A timer's rate is one over its mean.</summary>
/// <param name="Step">Its number among the steps of its state.</param>
/// <param name="Target">Where it leads.</param>
/// <param name="Chance">Of this outcome, given the step.</param>
/// <param name="Rate">Of the step, times that chance.</param>
/// <param name="Earned">By the automata, in its instant.</param>
/// <param name="Picks">The choices that give it.</param>
internal readonly record struct Edge(int Step, int Target, double Chance, double Rate, double Earned, int[] Picks);

/// <summary>
/// The states on a model's likeliest paths, found by Dijkstra's search as in the Path-ZVA of Reijsbergen, de Boer,
/// Scheinhardt and Juneja (2018). It steers a simulation, and where it has every state it also tells its structure.
/// </summary>
internal sealed class Atlas
{
    /// <summary>The state before time 0. Its one step is the start.</summary>
    public const int Origin = 0;

    public const int Unknown = -1;

    /// <summary>A step that has so many edges may have more outcomes.</summary>
    public const int MostOutcomes = 4096;

    private const int FewestEdges = 50_000, MostEdges = 1_000_000, MostNumbers = 20_000_000;

    /// <summary>The search ends once all that is left is this unlikely, beside the likeliest way to change the output.</summary>
    private const double Negligible = 1e-3;

    /// <summary>What follows such a change is searched as if it were so much likelier.</summary>
    private const double Interest = 1e3;

    private readonly List<Node> _nodes = [new() { Likelihood = 1 }];
    private readonly List<Edge> _edges = [];
    private readonly List<int> _expanded = [];
    private readonly Dictionary<ulong, int> _numbers = [];
    private readonly Dictionary<ulong, double> _ownExits = [];
    private readonly PriorityQueue<int, double> _pending = new();
    private readonly Outcomes _outcomes = new();
    private readonly Player _player;
    private readonly bool _stopsAtOutput;
    private double _likeliestChange, _fastest, _slowest = double.PositiveInfinity, _logOfPaces;
    private int _waiting, _paces;
    private bool _lacksOutcomes, _gainsAtAFixedTime;

    /// <param name="network">Closed, with one output.</param>
    /// <param name="stopsAtOutput">States in which the output is 1 are not left.</param>
    /// <param name="wantsAll">Goes on past the likely states, in the hope of finding them all.</param>
    /// <param name="budget">For cancellation and progress.</param>
    public Atlas(Network network, bool stopsAtOutput, bool wantsAll, Budget budget)
    {
        (_player, _stopsAtOutput) = (new Player(new Stage(network, watchesOutput: true), _outcomes), stopsAtOutput);
        Expand(Origin);
        var variables = _player.Now.Variables.Length + 1L;
        while (_edges.Count < MostEdges && _expanded.Count * variables < MostNumbers && _pending.TryDequeue(out var state, out var priority))
        {
            if (_nodes[state].Variables is not null) continue;
            if (!wantsAll && _edges.Count > FewestEdges && -priority * _waiting < Negligible * _likeliestChange) break;
            _waiting--;
            Expand(state);
            if (_expanded.Count % 256 == 0) budget.Tick(() => $"Looking for the likely ways to fail: {_nodes.Count:N0} states");
        }

        // The start is always loaded, even where the search does not go on from it.
        if (_nodes[Start].Variables is null) _nodes[Start] = _nodes[Start] with { Variables = Reach(Start) };
    }

    public int Count => _nodes.Count;
    public bool IsComplete => _waiting == 0 && !_lacksOutcomes;

    /// <summary>The likeliest state at time 0.</summary>
    public int Start { get; private set; }

    /// <summary>In the order of the search, which begins at the <see cref="Origin"/>.</summary>
    public ReadOnlySpan<int> Expanded => CollectionsMarshal.AsSpan(_expanded);

    /// <summary>The laws of the timers that were met.</summary>
    public HashSet<Law> Laws { get; } = [];

    /// <summary>The most fixed times that were seen to run at once, leaving out repairs and failovers. Each may keep a rhythm for ever.</summary>
    public int Rhythms { get; private set; }

    public bool MayBePeriodic => Rhythms > 0;

    /// <summary>Whether the end of a fixed time was seen to gain something, or may do so in a state that was not seen.</summary>
    public bool GainsAtAFixedTime => _gainsAtAFixedTime || (MayBePeriodic && !IsComplete);

    /// <summary>Steps that do not say whether they lead towards failure are taken to if they are no faster than this.</summary>
    public double Slow => Math.Sqrt(_fastest) * Math.Sqrt(Math.Min(_slowest, _fastest));

    /// <summary>The usual rate of leaving a state other than the start.</summary>
    public double Pace => _paces == 0 ? _fastest : Math.Exp(_logOfPaces / _paces);

    public double Fastest => _fastest;

    /// <summary>The longest mean stay of a chain or a net in a state other than its first, while nothing holds it back.</summary>
    public double LongestStay => _ownExits.Values.Select(exit => 1 / exit).DefaultIfEmpty().Max();

    public ref readonly Node this[int state] => ref CollectionsMarshal.AsSpan(_nodes)[state];

    public int Find(ulong hash) => _numbers.GetValueOrDefault(hash, Unknown);

    /// <summary>In the order of their steps. Empty for a state that was not expanded.</summary>
    public ReadOnlySpan<Edge> EdgesOf(int state) => CollectionsMarshal.AsSpan(_edges).Slice(this[state].FirstEdge, this[state].Edges);

    /// <summary>The rate at which a state earns, or its output rises.</summary>
    public double RateOfGains(int state)
    {
        var rate = this[state].Earning;
        foreach (ref readonly var edge in EdgesOf(state)) rate += edge.Rate * GainOf(state, edge);
        return rate;
    }

    public (double Step, double Rate) LargestGains() => (_edges.Max(edge => edge.Earned), _expanded.Max(RateOfGains));

    public double GainOf(int state, in Edge edge) => state != Origin && !this[state].Holds && this[edge.Target].Holds ? 1 : edge.Earned;

    private void Expand(int state)
    {
        var variables = state == Origin ? [] : Reach(state);
        var (first, exit, unrest, earning) = (_edges.Count, state == Origin ? 1 : Survey(state), _player.Unrest, _player.Steps.Earning);
        for (var step = 0; step < (state == Origin ? 1 : _player.StepCount); step++) AddOutcomes(state, step, exit);
        _nodes[state] = _nodes[state] with { Variables = variables, FirstEdge = first, Edges = _edges.Count - first, Exit = exit, Unrest = unrest, Earning = earning, IsExpanded = true };
        _expanded.Add(state);
    }

    /// <summary>Puts the player into a state, by the step that first led to it.</summary>
    private int[] Reach(int state)
    {
        var (parent, edge) = (_nodes[state].Parent, _edges[_nodes[state].Via]);
        _outcomes.Replay(edge.Picks);
        if (parent != Origin) _player.Load(_nodes[parent].Variables!);
        Play(parent, edge.Step);
        _player.Keep();
        return [.. _player.Now.Variables];
    }

    private void Play(int state, int step)
    {
        if (state == Origin) _player.TryStart();
        else _player.Try(step);
    }

    private double Survey(int state)
    {
        var exit = 0.0;
        for (var step = 0; step < _player.StepCount; step++)
        {
            var rate = _player.StepAt(step).Rate;
            (exit, _fastest, _slowest) = (exit + rate, Math.Max(_fastest, rate), Math.Min(_slowest, rate));
        }

        NoteOwnExits();
        var rhythms = 0;
        foreach (var (step, law) in _player.Steps.Timers)
        {
            Laws.Add(law);
            if (law is Law.Fixed && _player.HealthOf(step.Automaton) is Health.Working or Health.Unknown) Rhythms = Math.Max(Rhythms, ++rhythms);
        }

        if (state != Start && exit > 0) (_logOfPaces, _paces) = (_logOfPaces + Math.Log(exit), _paces + 1);
        return exit;
    }

    /// <summary>The steps of one automaton are listed together. A timer counts among the <see cref="Laws"/>, and ends the stay too.</summary>
    private void NoteOwnExits()
    {
        var steps = _player.Steps.Items;
        for (var step = 0; step < steps.Length;)
        {
            var (position, exit) = (steps[step].Automaton, 0.0);
            while (step < steps.Length && steps[step].Automaton == position) exit += steps[step++].Rate;
            if (_player.HealthOf(position) != Health.Unknown || _player.HashOf(position) is not (var own and not 0)) continue;
            foreach (var (timed, _) in _player.Steps.Timers) exit += timed.Automaton == position ? timed.Rate : 0;
            _ownExits[own] = Math.Max(exit, _ownExits.GetValueOrDefault(own));
        }
    }

    private void AddOutcomes(int state, int step, double exit)
    {
        var rate = state == Origin ? 1 : _player.StepAt(step).Rate;
        var (first, more) = (_edges.Count, true);
        var isFixed = state != Origin && step >= _player.Steps.Items.Length && _player.Steps.Timers[step - _player.Steps.Items.Length].Law is Law.Fixed;
        for (_outcomes.Replay([]); more && _edges.Count - first < MostOutcomes; more = _outcomes.Advance())
        {
            Play(state, step);
            var edge = new Edge(step, Number(state), _outcomes.Chance, Math.Max(rate * _outcomes.Chance, double.Epsilon), state == Origin ? 0 : _player.Earned, _outcomes.Picks);
            _player.Undo();
            _edges.Add(edge);
            _gainsAtAFixedTime |= isFixed && (_nodes[edge.Target].Holds || edge.Earned > 0);
            if (state == Origin && Start == Origin) Start = edge.Target;
            Offer(state, edge, exit);
        }

        _lacksOutcomes |= more;
    }

    private int Number(int parent)
    {
        var hash = _player.HashOfOutcome();
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, hash, out var isKnown);
        if (isKnown) return number;
        _nodes.Add(new Node { Hash = hash, Holds = _player.Holds, Parent = parent, Via = _edges.Count, Unrest = int.MaxValue, Likelihood = -1 });
        if (!(_stopsAtOutput && _player.Holds)) _waiting++;
        return number = _nodes.Count - 1;
    }

    private void Offer(int state, Edge edge, double exit)
    {
        ref var target = ref CollectionsMarshal.AsSpan(_nodes)[edge.Target];
        var likelihood = _nodes[state].Likelihood * (edge.Rate / exit);
        var isChange = target.Holds != (!_stopsAtOutput && _nodes[Start].Holds);
        if (isChange) _likeliestChange = Math.Max(_likeliestChange, likelihood);
        if (target.IsExpanded || likelihood <= target.Likelihood || (_stopsAtOutput && target.Holds)) return;
        target = target with { Likelihood = likelihood };
        _pending.Enqueue(edge.Target, -likelihood * (isChange ? Interest : 1));
    }

    /// <summary>A state. Its unrest, its rates of leaving and of earning, and its variables are known once it is expanded.</summary>
    public readonly record struct Node(ulong Hash, bool Holds, bool IsExpanded, int Unrest, double Exit, double Earning, double Likelihood, int Parent, int Via, int FirstEdge, int Edges, int[]? Variables);
}
