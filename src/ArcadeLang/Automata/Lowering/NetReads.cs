using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>Tells which nets a condition or a number reads, not counting what it reads through other blocks.</summary>
internal sealed class NetReads(Condition systemDown)
{
    private const int Nothing = -1, Several = -2;

    private readonly Dictionary<object, int> _only = [];
    private readonly Dictionary<(object, int), bool> _mentions = [];

    /// <summary>The net, if the term reads that and nothing else.</summary>
    public int? OnlyNetOf(object term) => Only(term) is >= 0 and var net ? net : null;

    public bool Mentions(object term, int net)
    {
        if (Only(term) is not Several and var only) return only == net;
        if (_mentions.TryGetValue((term, net), out var known)) return known;
        return _mentions[(term, net)] = term is Condition.SystemDown ? Mentions(systemDown, net) : Terms.OperandsOf(term).Any(operand => Mentions(operand, net));
    }

    private int Only(object term) => term switch
    {
        Condition.Constant or Quantity.Number => Nothing,
        Condition.InState state => state.Net,
        Quantity.Tokens tokens => tokens.Net,
        _ => _only.TryGetValue(term, out var known) ? known : _only[term] = Terms.OperandsOf(term).Select(Only).Aggregate(Nothing, Join) is >= 0 and var net ? net : Several,
    };

    private static int Join(int first, int second) => first == Nothing || first == second ? second : second == Nothing ? first : Several;
}
