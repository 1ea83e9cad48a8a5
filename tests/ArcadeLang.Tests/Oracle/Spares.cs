using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>How SMUs let go of spares and claim them.</summary>
internal static class Spares
{
    /// <summary>The unit and all that are linked to it by shared spares, in the order of their blocks.</summary>
    public static List<int> Rivals(SystemModel model, int unit)
    {
        List<int> rivals = [unit];
        for (var next = 0; next < rivals.Count; next++)
        {
            var spares = model.SpareUnits[rivals[next]].Spares;
            rivals.AddRange([.. Enumerable.Range(0, model.SpareUnits.Length).Except(rivals).Where(other => model.SpareUnits[other].Spares.Any(spares.Contains))]);
        }
        return [.. rivals.Order()];
    }

    public static void Settle(SystemModel model, List<int> units, Claim?[] claims, Func<int, bool> isDown, Dice dice)
    {
        foreach (var unit in units)
        {
            foreach (var spare in Held(unit).Where(isDown)) claims[spare] = null;
            foreach (var spare in Held(unit).Skip(Wanted(unit))) claims[spare] = null;
        }
        foreach (var unit in units)
        {
            var free = model.SpareUnits[unit].Spares.Where(spare => claims[spare] is null && !isDown(spare)).ToList();
            foreach (var spare in free.Take(Wanted(unit) - Held(unit).Count)) claims[spare] = NewClaim(model.SpareUnits[unit], unit, dice);
        }

        int Wanted(int unit) => model.SpareUnits[unit].Primaries.Count(isDown);

        List<int> Held(int unit) => [.. model.SpareUnits[unit].Spares.Where(spare => claims[spare]?.Unit == unit)];
    }

    private static Claim NewClaim(SpareUnit unit, int index, Dice dice) =>
        !dice.Happens(unit.Coverage) ? new(index, Switching.Recovery, dice.FirstPhase(unit.RecoveryTime))
        : unit.FailoverTime is { } failover ? new(index, Switching.Failover, dice.FirstPhase(failover))
        : new(index, Switching.Done, ComponentState.NoPhase);
}
