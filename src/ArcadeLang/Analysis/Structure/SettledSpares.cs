using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>What SMUs come to, as gates, when some components fail together and every claim completes.</summary>
internal sealed class SettledSpares(SystemModel model, Wiring wiring, Func<int, Literal> isDown, ISet<string> notes)
{
    private readonly ILookup<int, int> _unitsOfSpare =
        model.SpareUnits.Index().SelectMany(unit => unit.Item.Spares.Select(spare => (Spare: spare, Unit: unit.Index))).ToLookup(use => use.Spare, use => use.Unit);

    private readonly Dictionary<int, Dictionary<int, Literal>> _claims = [];

    public Literal Active(int component) => !_unitsOfSpare.Contains(component) ? Literal.True : ClaimedBy(_unitsOfSpare[component], component);

    public Literal Down(int index)
    {
        var unit = Noted(index);
        return IsAlone(unit)
            ? wiring.AtLeast(unit.Spares.Length + 1, [.. unit.Primaries.Concat(unit.Spares).Select(isDown)])
            : Wants(unit, ClaimsOf(index).Values);
    }

    private bool IsAlone(SpareUnit unit) => unit.Spares.All(spare => _unitsOfSpare[spare].Count() == 1);

    private SpareUnit Noted(int index)
    {
        var unit = model.SpareUnits[index];
        notes.Add("An SMU is down when it has too few spares for the primaries that are down.");
        if (unit.FailoverTime is not null || unit.Coverage < 1) notes.Add("Every failover is taken to complete: an outage during one, or after an uncovered one, needs fewer failures than these sets.");
        if (!IsAlone(unit)) notes.Add("Shared spares go to SMUs in the order of their blocks, as when all of a set fail at once. Another order of failures can give other sets.");
        return unit;
    }

    private Literal ClaimedBy(IEnumerable<int> units, int spare) => wiring.AtLeast(1, [.. units.Select(unit => ClaimsOf(unit)[spare])]);

    private Dictionary<int, Literal> ClaimsOf(int index)
    {
        if (_claims.TryGetValue(index, out var claims)) return claims;
        var unit = Noted(index);
        claims = [];
        foreach (var spare in unit.Spares)
        {
            claims[spare] = wiring.AtLeast(3, !isDown(spare), !ClaimedBy(_unitsOfSpare[spare].TakeWhile(other => other < index), spare), Wants(unit, claims.Values));
        }

        return _claims[index] = claims;
    }

    /// <summary>More primaries are down than spares are claimed.</summary>
    private Literal Wants(SpareUnit unit, IEnumerable<Literal> claims)
    {
        var lack = new LinearSum();
        foreach (var primary in unit.Primaries) lack.Add(isDown(primary));
        foreach (var claim in claims) lack.Add(claim, -1);
        return wiring.IsPositive(lack);
    }
}
