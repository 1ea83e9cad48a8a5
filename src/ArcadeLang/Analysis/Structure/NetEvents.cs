using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>Makes a basic event of each question to a chain or a net. The event is whichever answer does not hold at the start.</summary>
internal sealed class NetEvents(SystemModel model, Func<BasicEvent, Literal> newEvent, ISet<string> notes) : INetQuestions
{
    private readonly NetReads _reads = new(model.Down);
    private readonly Dictionary<object, Literal> _events = [];

    public Literal? TryAsk(Condition condition)
    {
        if (_reads.OnlyNetOf(condition) is not { } index) return null;
        var net = model.Nets[index];
        notes.Add("A condition on a chain or a net is an event of its own, whose causes are not looked into. Two such events may exclude each other, and their set then has probability 0.");
        var (isDown, text) = (net.Down is { } down && Core(down) == condition, Text(condition, net));
        var key = text ?? (object)condition;
        if (_events.TryGetValue(key, out var known)) return known;

        var holdsAtStart = AtStart(condition, net) != 0;
        text ??= FormattableString.Invariant($"condition {_events.Count + 1} on {net.Name}");
        var happening = isDown && AtStart(net.Down!, net) == 0
            ? new BasicEvent(net.Name, net.Down!, null) { IsBlock = true }
            : holdsAtStart ? new BasicEvent($"not {text}", new Condition.Not(condition), null) : new BasicEvent(text, condition, null);
        return _events[key] = newEvent(happening).NegatedIf(holdsAtStart);
    }

    public int Tokens(Quantity.Tokens tokens) => throw new ModelFaultException(
        "ARC0583",
        $"the system condition computes with the tokens of '{model.Nets[tokens.Net].Name}' and with other blocks at once, which gives no basic events",
        "Compare the tokens by themselves, and join that to the rest with 'and', 'or' or count(...).");

    private static Condition Core(Condition condition) => condition switch
    {
        Condition.Named named => Core(named.Body),
        Condition.Not not => Core(not.Operand),
        _ => condition,
    };

    private static string? Text(Condition condition, Net net) => condition switch
    {
        Condition.InState state => $"{net.Name}.{net.Places[state.State].Name}",
        Condition.Comparison { Left: Quantity.Tokens tokens, Right: Quantity.Number bound } comparison => FormattableString.Invariant(
            $"{net.Name}.{net.Places[tokens.Place].Name} {((string[])["=", "!=", "<", "<=", ">", ">="])[(int)comparison.Relation]} {bound.Value}"),
        _ => null,
    };

    private static double AtStart(object root, Net net)
    {
        var known = new Dictionary<object, double>();
        return Of(root);

        double Of(object term) => known.TryGetValue(term, out var value) ? value : known[term] = term switch
        {
            Condition.Constant constant => constant.Value ? 1 : 0,
            Condition.InState state => state.State == 0 ? 1 : 0,
            Condition.Named named => Of(named.Body),
            Condition.Not not => 1 - Of(not.Operand),
            Condition.AtLeast vote => vote.Operands.Sum(Of) >= vote.Needed ? 1 : 0,
            Condition.Comparison comparison => comparison.Relation.Holds(Of(comparison.Left), Of(comparison.Right)) ? 1 : 0,
            Quantity.Number number => number.Value,
            Quantity.Tokens tokens => net.Places[tokens.Place].Tokens,
            Quantity.Count count => count.Operands.Sum(Of),
            Quantity.Unary unary => unary.Operation.Apply(Of(unary.Operand)),
            Quantity.Binary binary => binary.Operation.Apply(Of(binary.Left), Of(binary.Right)),
            Quantity.Choice choice => Of(Of(choice.Test) != 0 ? choice.WhenTrue : choice.WhenFalse),
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        };
    }
}
