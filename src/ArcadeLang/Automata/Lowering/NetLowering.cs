using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>
/// Builds the automata of chains and nets. A net answers the conditions that read nothing but itself, and so shows only
/// those bits and not its marking. Its automaton is therefore made last, once every question is known.
/// </summary>
internal sealed class NetLowering(NetworkBuilder builder) : INetQuestions
{
    private readonly SortedDictionary<int, Draft> _drafts = [];

    public NetReads Reads { get; } = new(builder.Model.Down);

    /// <summary>Null unless the condition reads one net and nothing else.</summary>
    public Literal? TryAsk(Condition condition) =>
        !builder.Model.Nets.IsEmpty && Reads.OnlyNetOf(condition) is { } net ? new Literal(Ask(net, Keep(net).Formulas.Of(condition, InputUse.Rate), 1)) : null;

    public int Tokens(Quantity.Tokens tokens) => Ask(tokens.Net, new Formula.Input(tokens.Place), Keep(tokens.Net).Bounds[tokens.Place].Max);

    /// <summary>Puts a net into the network.</summary>
    public Draft Keep(int net)
    {
        if (_drafts.TryGetValue(net, out var draft)) return draft;
        builder.WireLater(() => Wire(net));
        return _drafts[net] = new Draft(PlaceBounds.Of(builder.Model.Nets[net], net), new FormulaBuilder(builder, net));
    }

    public void AddAutomata()
    {
        foreach (var (index, draft) in _drafts)
        {
            var net = builder.Model.Nets[index];
            var rules = new NetRules(net, draft.Bounds, draft.Timed, draft.Immediate, [.. draft.Triggered.Select(each => each.Rule)]);
            var behaviour = new NetBehaviour(rules, draft.Formulas.Uses, [.. draft.Outputs.Values.Select(output => output.Reading)]);
            int[] inputs = [.. draft.Formulas.Signals, .. draft.Triggered.Select(each => each.Pulse)];
            builder.Wiring.Add(new Automaton(net.Name, behaviour, inputs, [.. draft.Outputs.Values.Select(output => output.Signal)]));
        }
    }

    private int Ask(int net, Formula formula, int max)
    {
        var (outputs, key) = (_drafts[net].Outputs, formula.AddTo(new Fingerprint()).Finish());
        if (!outputs.ContainsKey(key)) outputs[key] = (new Reading(formula, max), builder.Wiring.AddSignal(max));
        return outputs[key].Signal;
    }

    private void Wire(int index)
    {
        var (net, draft) = (builder.Model.Nets[index], _drafts[index]);
        foreach (var transition in net.Transitions.Where(transition => transition.Guard != Condition.False))
        {
            switch (transition.Timing)
            {
                case Timing.AtRate { Rate: Quantity.Number { Value: 0 } } or Timing.After { Time.IsNever: true }:
                    break;
                case Timing.AtRate { Rate: var rate }:
                    draft.Timed.Add(RuleOf(transition, transition.Guard, rate, InputUse.Rate));
                    break;
                case Timing.After { Time.Moves: [[{ Rate: var rate }]] }:
                    draft.Timed.Add(RuleOf(transition, transition.Guard, new Quantity.Number(rate), InputUse.Rate));
                    break;
                case Timing.After { Time: var time }:
                    var timer = builder.Wiring.Add(null, new TimerBehaviour(builder.ClockOf(time), net, transition));
                    timer.Inputs[0] = builder.Wiring.SignalOf(builder.Conditions.Lower(Enabling(transition, index)));
                    draft.Triggered.Add((RuleOf(transition, Condition.True, new Quantity.Number(1), InputUse.Rate), timer.Outputs[0]));
                    break;
                case Timing.Immediately { Weight: var weight, Priority: var priority }:
                    draft.Immediate.Add(RuleOf(transition, transition.Guard, weight, InputUse.Instant) with { Priority = priority });
                    break;
            }
        }

        Rule RuleOf(Transition transition, Condition guard, Quantity speed, InputUse use)
        {
            var rule = new Rule(transition, [], [], guard == Condition.True ? null : draft.Formulas.Of(guard, use), draft.Formulas.Of(speed, use))
            {
                Impulse = builder.Rewards.OfTransition(index, transition.Name),
            };
            return net.IsChain
                ? rule with { State = transition.Takes[0].Place, Changes = [new Arc(0, transition.Gives[0].Place - transition.Takes[0].Place)] }
                : rule with { Takes = [.. transition.Takes], Changes = PlaceBounds.ChangesOf(transition) };
        }
    }

    private Condition Enabling(Transition transition, int net)
    {
        List<Condition> needs = [.. transition.Takes.Select(Condition (arc) => builder.Model.Nets[net].IsChain
            ? new Condition.InState(net, arc.Place)
            : new Condition.Comparison(Relation.GreaterOrEqual, new Quantity.Tokens(net, arc.Place), new Quantity.Number(arc.Tokens)))];
        if (needs.Count == 0 || transition.Guard != Condition.True) needs.Add(transition.Guard);
        return needs is [var only] ? only : new Condition.AtLeast(needs.Count, [.. needs]);
    }

    /// <summary>A net whose automaton is still to be made. Outputs are in the order of their fingerprints, so that equal nets agree on it.</summary>
    public sealed record Draft(PlaceBound[] Bounds, FormulaBuilder Formulas)
    {
        public List<Rule> Timed { get; } = [];
        public List<Rule> Immediate { get; } = [];
        public List<(Rule Rule, int Pulse)> Triggered { get; } = [];
        public SortedDictionary<UInt128, (Reading Reading, int Signal)> Outputs { get; } = [];
    }
}
