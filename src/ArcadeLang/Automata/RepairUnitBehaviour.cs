using System.Runtime.CompilerServices;

namespace ArcadeLang.Automata;

/// <summary>How a component can come to call for repair in the same instant as another.</summary>
internal enum Ties
{
    /// <summary>It only ever calls on its own clock, and so always joins the queue first.</summary>
    Never,

    /// <summary>It can, always with the same need, so that it does not matter which of two twins goes first.</summary>
    Alike,

    /// <summary>It can, and twins that tie may need different repairs.</summary>
    Unlike,
}

/// <summary>A component as its repair unit sees it, with a repair time for each failure mode.</summary>
internal sealed record RepairClient(Clock[] RepairClocks, int Priority, Ties Ties);

/// <summary>
/// A queue with crews. For each client it keeps a place and the phase of the repair, reads a <see cref="RepairCall"/>
/// and puts out a pulse when the repair ends. Places count within a class of equal priority, so a client alone in its
/// class costs one bit; where repairs cannot be pre-empted, all that are under way share one place.
/// </summary>
internal sealed partial class RepairUnitBehaviour : Behaviour
{
    private const int Absent = 0;
    private const int UnderRepair = 1;

    // A phase is stored plus one; 0 is a repair that has made no progress.
    private const int Untouched = 0;

    private readonly RepairClient[] _clients;
    private readonly int[][] _classes, _classOf;
    private readonly int _crews, _firstPlace;
    private readonly bool _preemptive, _drawsPhases;

    public RepairUnitBehaviour(RepairClient[] clients, int crews, bool preemptive)
    {
        (_clients, _crews, _preemptive) = (clients, crews, preemptive);
        _firstPlace = preemptive ? 1 : UnderRepair + 1;
        _drawsPhases = clients.Any(client => client.RepairClocks.Any(clock => clock.CertainStart is null));
        _classes = [.. Enumerable.Range(0, clients.Length).GroupBy(client => clients[client].Priority).OrderByDescending(peers => peers.Key).Select(peers => peers.ToArray())];
        _classOf = new int[clients.Length][];

        var variables = new Variable[2 * clients.Length];
        var members = new Member[clients.Length];
        var order = 0;
        foreach (var (rank, peers) in _classes.Index())
        {
            foreach (var client in peers)
            {
                _classOf[client] = peers;
                var phases = clients[client].RepairClocks.Max(clock => clock.Phases);
                variables[Place(client)] = new(_firstPlace + peers.Length - 1, client);
                variables[Phase(client)] = new(phases > 1 ? phases : 0, client);
                members[client] = new(Identify(clients[client], rank), peers.Length == 1 ? Member.Unordered : NextOrder(clients[client].Ties, ref order));
            }
        }

        Shape = new Shape(
            Fingerprint.Of("repair unit").Add(crews).Add(preemptive).Finish(),
            variables,
            [.. clients.Select((_, client) => new InputPort(InputUse.Instant, 0, client))],
            [.. clients.Select((_, client) => new OutputPort(1, client, Ties: true))],
            members);
    }

    public override Shape Shape { get; }
    public IReadOnlyList<RepairClient> Clients => _clients;

    // The outputs are pulses, which are 0 in every settled state.
    public override void Emit(Local local)
    {
    }

    public override Health HealthOf(ReadOnlySpan<int> variables) => Health.Serving;

    public override void ListSteps(Local local, StepList steps)
    {
        foreach (var client in Served(local))
        {
            var clock = ClockOf(local, client);
            var stored = local[Phase(client)];
            clock.ListSteps(stored == Untouched ? clock.CertainStart.GetValueOrDefault() : stored - 1, Phase(client), steps);
        }
    }

    public override void Fire(Local local, int clock, int move)
    {
        var client = clock / 2;
        if (move != Clock.End)
        {
            local[Phase(client)] = move == ClockOf(local, client).CertainStart ? Untouched : move + 1;
            return;
        }

        local[Phase(client)] = Untouched;
        MoveOut(local, client, Absent);
        local.Output(client, 1);
        local.ReactLater();
    }

    public override void React(Local local)
    {
        var changed = local.ChangedInputs();
        if (changed.Length > 1)
        {
            foreach (var client in changed)
            {
                if (RepairCall.IsByOwnClock(local.Input(client))) JoinIfCalling(local, client);
            }
        }

        foreach (var client in changed) JoinIfCalling(local, client);
        if (!_preemptive) AssignFreeCrews(local);
        if (_drawsPhases) DrawFirstPhases(local);
    }

    private static int Place(int client) => 2 * client;

    private static int Phase(int client) => 2 * client + 1;

    private Clock ClockOf(Local local, int client) => _clients[client].RepairClocks[RepairCall.Mode(local.Input(client))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JoinIfCalling(Local local, int client)
    {
        if (local.Input(client) == RepairCall.None || local[Place(client)] != Absent) return;
        var state = local.Variables;
        var last = _firstPlace - 1;
        foreach (var peer in _classOf[client]) last = Math.Max(last, state[Place(peer)]);
        local[Place(client)] = last + 1;
    }

    private void MoveOut(Local local, int client, int newPlace)
    {
        var state = local.Variables;
        var vacated = state[Place(client)];
        local[Place(client)] = newPlace;
        if (vacated < _firstPlace) return;
        foreach (var peer in _classOf[client])
        {
            if (state[Place(peer)] > vacated) local[Place(peer)] = state[Place(peer)] - 1;
        }
    }

    private void AssignFreeCrews(Local local)
    {
        var state = local.Variables;
        var free = _crews;
        for (var client = 0; client < _clients.Length; client++) free -= state[Place(client)] == UnderRepair ? 1 : 0;

        foreach (var peers in _classes)
        {
            for (; free > 0 && Head(state, peers) is var head and >= 0; free--) MoveOut(local, head, UnderRepair);
        }
    }

    private int Head(ReadOnlySpan<int> state, int[] peers)
    {
        foreach (var peer in peers)
        {
            if (state[Place(peer)] == _firstPlace) return peer;
        }

        return -1;
    }

    private void DrawFirstPhases(Local local)
    {
        foreach (var client in Served(local))
        {
            var clock = ClockOf(local, client);
            if (clock.CertainStart is null && local[Phase(client)] == Untouched) local[Phase(client)] = clock.Draw(local) + 1;
        }
    }

    private ReadOnlySpan<int> Served(Local local)
    {
        var state = local.Variables;
        var served = local.Scratch;
        var count = 0;
        foreach (var peers in _classes)
        {
            var lastServedPlace = _preemptive ? _crews - count : UnderRepair;
            if (lastServedPlace == 0) break;
            foreach (var peer in peers)
            {
                if ((uint)(state[Place(peer)] - 1) < (uint)lastServedPlace) served[count++] = peer;
            }
        }

        return served[..count];
    }

    private static int NextOrder(Ties ties, ref int order)
    {
        if (ties == Ties.Never) return Member.Unordered;

        // A gap on both sides keeps a client from being swapped with its neighbours.
        var gap = ties == Ties.Unlike ? 1 : 0;
        var place = order + gap;
        order = place + gap + 1;
        return place;
    }

    private static UInt128 Identify(RepairClient client, int rank)
    {
        var fingerprint = new Fingerprint().Add(rank);
        foreach (var clock in client.RepairClocks) fingerprint.Add(clock.Identity);
        return fingerprint.Finish();
    }
}
