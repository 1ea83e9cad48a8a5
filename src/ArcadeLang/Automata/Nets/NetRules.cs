using System.Runtime.CompilerServices;
using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>A transition, ready to run. Its formulas read a view: the marking, and then the net's inputs.</summary>
/// <param name="Source">For messages only; it is no part of the rule's identity.</param>
/// <param name="Takes">The least that some variables must be.</param>
/// <param name="Changes">What firing adds to some variables.</param>
/// <param name="Guard">Null where it has none.</param>
/// <param name="Speed">Its rate, or its weight if it is immediate.</param>
internal sealed record Rule(Transition Source, Arc[] Takes, Arc[] Changes, Formula? Guard, Formula Speed)
{
    public int Priority { get; init; }

    /// <summary>What each firing earns.</summary>
    public double Impulse { get; init; }

    /// <summary>In a chain, the state that it leaves.</summary>
    public int State { get; init; }

    public Fingerprint AddTo(Fingerprint fingerprint)
    {
        fingerprint.Add(Impulse).Add(Priority).Add(State).Add(Takes.Length).Add(Changes.Length).Add(Guard is null);
        foreach (var arc in Takes.Concat(Changes)) fingerprint.Add(arc.Place).Add(arc.Tokens);
        return Speed.AddTo(Guard?.AddTo(fingerprint) ?? fingerprint);
    }
}

/// <summary>
/// The token game of one net. A marking has a variable for each place; that of a chain has one, which is its state.
/// </summary>
internal sealed class NetRules
{
    private readonly Rule[][] _timedIn, _immediateIn;
    private readonly bool _isChain;

    public NetRules(Net net, PlaceBound[] bounds, IEnumerable<Rule> timed, IEnumerable<Rule> immediate, Rule[] triggered)
    {
        (Net, Bounds, Triggered, _isChain) = (net, bounds, triggered, net.IsChain);
        Initial = net.IsChain ? [0] : [.. net.Places.Select(place => place.Tokens)];
        (_timedIn, _immediateIn) = (ByState(timed), ByState(immediate.OrderByDescending(rule => rule.Priority)));
        HasImmediates = _immediateIn.Any(rules => rules.Length > 0);
        Earns = _timedIn.Concat(_immediateIn).Append(triggered).Any(rules => rules.Any(rule => rule.Impulse > 0));
    }

    public Net Net { get; }
    public int[] Initial { get; }
    public PlaceBound[] Bounds { get; }
    public bool HasImmediates { get; }
    public bool Earns { get; }

    /// <summary>Those that a <see cref="TimerBehaviour"/> fires.</summary>
    public Rule[] Triggered { get; }

    /// <summary>Those with a rate that may be enabled, given the marking's first variable.</summary>
    public Rule[] Timed(int first) => _timedIn[_isChain ? first : 0];

    /// <summary>Likewise, by falling priority.</summary>
    public Rule[] Immediate(int first) => _immediateIn[_isChain ? first : 0];

    /// <summary>The rate or the weight; 0 where the rule is not enabled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SpeedOf(Rule rule, ReadOnlySpan<int> view)
    {
        foreach (var arc in rule.Takes)
        {
            if (view[arc.Place] < arc.Tokens) return 0;
        }

        if (rule.Guard is { } guard && guard.Evaluate(view) == 0) return 0;
        var speed = rule.Speed.Evaluate(view);
        return speed is >= 0 and < double.PositiveInfinity ? speed : throw NetFaults.BadSpeed(Net, rule.Source, speed, view);
    }

    public Fingerprint AddTo(Fingerprint fingerprint)
    {
        fingerprint.Add(_isChain).Add(Initial).Add(_timedIn.Length);
        foreach (var bound in Bounds) fingerprint.Add(bound.Max);
        foreach (var rules in _timedIn.Concat(_immediateIn).Append(Triggered))
        {
            fingerprint.Add(rules.Length);
            foreach (var rule in rules) rule.AddTo(fingerprint);
        }

        return fingerprint;
    }

    private Rule[][] ByState(IEnumerable<Rule> rules)
    {
        var leaving = rules.ToLookup(rule => rule.State);
        return [.. Enumerable.Range(0, _isChain ? Net.Places.Length : 1).Select(state => leaving[state].ToArray())];
    }
}
