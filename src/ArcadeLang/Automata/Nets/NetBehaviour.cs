using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArcadeLang.Automata;

/// <summary>A number that the rest of the model reads off a marking.</summary>
internal sealed record Reading(Formula Formula, int Max);

/// <summary>
/// A Petri net or a Markov chain. It only ever rests in tangible markings: once what it reads has settled, it fires its
/// immediate transitions to the end. Each variable is stored xor its initial value, as all variables start at 0.
/// </summary>
internal sealed class NetBehaviour : Behaviour
{
    private readonly NetRules _rules;
    private readonly int[] _initial;
    private readonly Formula[] _outputs;
    private readonly int _reads;

    /// <param name="rules">What it does.</param>
    /// <param name="reads">The inputs that its formulas read. After them comes a pulse for each triggered rule.</param>
    /// <param name="outputs">Formulas of the marking alone.</param>
    public NetBehaviour(NetRules rules, IReadOnlyList<InputUse> reads, IReadOnlyList<Reading> outputs)
    {
        (_rules, _initial, _reads, _outputs) = (rules, rules.Initial, reads.Count, [.. outputs.Select(output => output.Formula)]);
        var fingerprint = rules.AddTo(Fingerprint.Of("net")).Add(reads.Count);
        foreach (var use in reads) fingerprint.Add((int)use);
        foreach (var output in _outputs) output.AddTo(fingerprint);
        Shape = new Shape(
            fingerprint.Finish(),
            [.. rules.Bounds.Select((bound, place) => new Variable(
                _initial[place] == 0 ? bound.Max : (int)BitOperations.RoundUpToPowerOf2((uint)bound.Max + 1) - 1, MayOverflow: !bound.IsProven))],
            [.. reads.Concat(rules.Triggered.Select(_ => InputUse.Trigger)).Select((use, role) => new InputPort(use, role))],
            [.. outputs.Select(output => new OutputPort(output.Max))],
            []);
    }

    public override Shape Shape { get; }
    public override bool Earns => _rules.Earns;

    public override void Emit(Local local)
    {
        int[]? view = null;
        for (var port = 0; port < _outputs.Length; port++)
        {
            if (local.IsHeard(port)) local.Output(port, (int)_outputs[port].Evaluate(view ??= Marking(local)));
        }
    }

    public override void ListSteps(Local local, StepList steps)
    {
        var view = View(local);
        var rules = _rules.Timed(view[0]);
        for (var move = 0; move < rules.Length; move++)
        {
            if (_rules.SpeedOf(rules[move], view) is > 0 and var rate) steps.Add(0, move, rate);
        }
    }

    public override void Fire(Local local, int clock, int move) => Take(local, _rules.Timed(local[0])[move]);

    public override void Receive(Local local, int input) => Take(local, _rules.Triggered[input - _reads]);

    public override void React(Local local)
    {
        if (!_rules.HasImmediates) return;
        var view = View(local);
        if (MemoOf(local).Firings!.From(view) is { } outcomes)
        {
            local.Earn(outcomes.Earned);
            var marking = outcomes.Marking(local.Choose(outcomes.Chances));
            for (var place = 0; place < marking.Length; place++)
            {
                if (marking[place] != view[place]) local[place] = marking[place] ^ _initial[place];
            }
        }

        Emit(local);
    }

    public override IEnumerable<string> Describe(int[] variables, Naming naming) =>
        [$"{naming.Name}: {NetFaults.Describe(_rules.Net, [.. variables.Select((value, place) => value ^ _initial[place])])}"];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Local local, Rule rule)
    {
        local.Earn(rule.Impulse);
        foreach (var (place, change) in rule.Changes)
        {
            var tokens = (local[place] ^ _initial[place]) + change;
            if (tokens > _rules.Bounds[place].Max) throw NetFaults.Unbounded(_rules, place, rule.Source);
            local[place] = tokens ^ _initial[place];
        }

        // Nobody may see a vanishing marking.
        if (_rules.HasImmediates) local.ReactLater();
        else Emit(local);
    }

    private int[] Marking(Local local)
    {
        var view = MemoOf(local).View;
        var stored = local.Variables;
        var place = 0;
        for (; place + Vector128<int>.Count <= stored.Length; place += Vector128<int>.Count)
        {
            (Vector128.Create(stored[place..]) ^ Vector128.Create(_initial, place)).CopyTo(view, place);
        }

        for (; place < stored.Length; place++) view[place] = stored[place] ^ _initial[place];
        return view;
    }

    private int[] View(Local local)
    {
        var view = Marking(local);
        for (var port = 0; port < _reads; port++) view[_initial.Length + port] = local.Input(port);
        return view;
    }

    private Memo MemoOf(Local local) =>
        (Memo)(local.Memo ??= new Memo(new int[_initial.Length + _reads], _rules.HasImmediates ? new ImmediateFirings(_rules, _initial.Length + _reads) : null));

    private sealed record Memo(int[] View, ImmediateFirings? Firings);
}
