using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>The most that a variable of a marking can be; or, where that is not proven, the most that it may be.</summary>
internal readonly record struct PlaceBound(int Max, bool IsProven);

/// <summary>Bounds places by the structure of their net. A good bound makes states small; a net is checked against it as it runs either way.</summary>
internal sealed class PlaceBounds
{
    /// <summary>The least limit of a place without a bound. It is low enough to be reached quickly by a place that grows.</summary>
    public const int UsualLimit = (1 << 16) - 1;

    private const int HighestLimit = (1 << 28) - 1;
    private const int StepsForAPlace = 20_000, StepsForANet = 5_000_000, DeepestSearch = 2_000;

    private readonly Net _net;
    private readonly int _index;
    private readonly Arc[][] _changes;
    private readonly ILookup<int, int> _fillers;
    private readonly Dictionary<int, long> _weights = [];
    private long _steps, _lastStep;

    private PlaceBounds(Net net, int index)
    {
        (_net, _index, _changes) = (net, index, [.. net.Transitions.Select(ChangesOf)]);
        _fillers = _changes.Index().SelectMany(each => each.Item.Where(arc => arc.Tokens > 0).Select(arc => (arc.Place, each.Index))).ToLookup(pair => pair.Place, pair => pair.Index);
    }

    public static PlaceBound[] Of(Net net, int index) => net.IsChain ? [new(net.Places.Length - 1, true)] : new PlaceBounds(net, index).Find();

    public static Arc[] ChangesOf(Transition transition) =>
        [.. transition.Gives.Concat(transition.Takes.Select(arc => arc with { Tokens = -arc.Tokens }))
            .GroupBy(arc => arc.Place, (place, arcs) => new Arc(place, arcs.Sum(arc => arc.Tokens))).Where(arc => arc.Tokens != 0).OrderBy(arc => arc.Place)];

    private PlaceBound[] Find()
    {
        double[] bounds = [.. Enumerable.Range(0, _net.Places.Length).Select(ByGuards)];
        var isCovered = new bool[bounds.Length];
        for (var place = 0; place < bounds.Length && _steps < StepsForANet; place++)
        {
            if (isCovered[place]) continue;
            _weights.Clear();
            (_weights[place], _lastStep) = (1, _steps + StepsForAPlace);
            if (!Balance(0)) continue;
            var total = _weights.Sum(term => (double)term.Value * _net.Places[term.Key].Tokens);
            foreach (var (member, weight) in _weights) (bounds[member], isCovered[member]) = (Math.Min(bounds[member], Math.Floor(total / weight)), true);
        }

        var limit = Limit();
        return Array.ConvertAll(bounds, bound => bound <= HighestLimit ? new PlaceBound((int)bound, true) : new PlaceBound(limit, false));
    }

    /// <summary>Raises weights, by a search that may give up, until no transition adds to the weighted sum of tokens.</summary>
    private bool Balance(int depth)
    {
        foreach (var transition in _weights.Keys.SelectMany(place => _fillers[place]))
        {
            if (++_steps > _lastStep || depth > DeepestSearch) return false;
            var excess = _changes[transition].Sum(arc => arc.Tokens * _weights.GetValueOrDefault(arc.Place));
            if (excess > 0) return excess <= HighestLimit && Offset(_changes[transition], excess, depth);
        }

        return true;
    }

    private bool Offset(Arc[] changes, long excess, int depth)
    {
        foreach (var (place, change) in changes.Where(arc => arc.Tokens < 0).OrderBy(arc => _weights.ContainsKey(arc.Place)).ToArray())
        {
            var before = _weights.GetValueOrDefault(place);
            if ((_weights[place] = before + (excess - change - 1) / -change) <= UsualLimit && Balance(depth + 1)) return true;
            if (before == 0) _weights.Remove(place);
            else _weights[place] = before;
        }

        return false;
    }

    private double ByGuards(int place) => _fillers[place]
        .Select(filler => MostUnder(_net.Transitions[filler].Guard, place) + Array.Find(_changes[filler], arc => arc.Place == place).Tokens)
        .Append(_net.Places[place].Tokens).Max();

    private double MostUnder(Condition guard, int place) => guard switch
    {
        Condition.AtLeast all when all.Needed == all.Operands.Length => all.Operands.Min(operand => MostUnder(operand, place)),
        Condition.Comparison { Relation: Relation.Less or Relation.LessOrEqual or Relation.Equal, Right: Quantity.Number { Value: var most } } test when IsAtLeast(test.Left, place) =>
            test.Relation == Relation.Less ? Math.Ceiling(most) - 1 : Math.Ceiling(most),
        _ => double.PositiveInfinity,
    };

    /// <summary>Whether a number is a sum of tokens, those of a place among them.</summary>
    private bool IsAtLeast(Quantity quantity, int place) => quantity switch
    {
        Quantity.Tokens tokens => tokens.Net == _index && tokens.Place == place,
        Quantity.Binary { Operation: BinaryOperation.Add, Left: var left, Right: Quantity.Tokens right } => IsAtLeast(left, place) || (IsAtLeast(right, place) && IsSumOfTokens(left)),
        _ => false,
    };

    private static bool IsSumOfTokens(Quantity quantity) =>
        quantity is Quantity.Tokens || (quantity is Quantity.Binary { Operation: BinaryOperation.Add } sum && IsSumOfTokens(sum.Left) && IsSumOfTokens(sum.Right));

    /// <summary>A net that counts with large numbers gets room for them.</summary>
    private int Limit()
    {
        var largest = _net.Places.Sum(place => (double)place.Tokens) + _changes.SelectMany(arcs => arcs).Select(arc => arc.Tokens).DefaultIfEmpty().Max();
        HashSet<object> seen = [];
        Stack<object> pending = new(_net.Transitions.SelectMany(transition => new object[] { transition.Guard, (transition.Timing as Timing.AtRate)?.Rate ?? (object)Condition.True }));
        while (pending.TryPop(out var term))
        {
            if (!seen.Add(term)) continue;
            var isCounting = term is Condition.Comparison or Quantity.Binary { Operation: BinaryOperation.Subtract };
            foreach (var operand in Terms.OperandsOf(term))
            {
                if (isCounting && operand is Quantity.Number number) largest = Math.Max(largest, number.Value);
                pending.Push(operand);
            }
        }

        return (int)Math.Clamp(4 * largest, UsualLimit, HighestLimit);
    }
}
