namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>A few components that use every feature of the language on each other.</summary>
internal static class MixedModels
{
    public static Draft Draw(Random random)
    {
        var draft = new Draft();
        AddBlocks(random, draft, "", random.Pick(2, 3, 3, 4, 4, 5), isRepaired: !random.OneIn(8), "system.down");
        draft.Down = random.Gate(random.Next(2, 4).Times(_ => random.Condition(draft.Atoms, 1)));
        draft.Question = random.Condition([.. draft.Atoms, "system.down"]);
        return draft;
    }

    /// <summary>The blocks' names begin with the prefix. They read each other, and the conditions from <paramref name="outside"/>.</summary>
    public static void AddBlocks(Random random, Draft draft, string prefix, int count, bool isRepaired, params string[] outside)
    {
        var names = count.Times(index => $"{prefix}c{index}");
        List<string> anywhere = [.. names.Down(), .. outside, $"{names[0]}.{random.Pick("up", "up", "active")}"];
        var spares = count > 1 && random.OneIn(2) ? AddSpareUnits(random, draft, prefix, random.Some(names, 2)) : [];
        anywhere.AddRange([.. draft.Atoms, .. spares.Select(spare => $"{spare}.active")]);

        // Most conditions look back, as few loops are legal.
        List<string> earlier = [];
        foreach (var name in names)
        {
            string Condition() => random.Condition(earlier.Count == 0 || random.OneIn(3) ? anywhere : earlier, random.Pick(0, 0, 1, 1, 2));
            var component = random.Component(new Leeway(Condition, Math.Max(count, 3), spares.Contains(name), isRepaired));
            draft.Add(name, component);
            earlier.AddRange([$"{name}.down", $"{name}.down", .. component.Facts.Select(fact => $"{name}.{fact}")]);
            if (!random.OneIn(5)) continue;
            draft.Blocks.Add($"CONDITION: {name}_named = {random.Condition(earlier, 1)}");
            earlier.Add($"{name}_named");
            draft.Atoms.Add($"{name}_named");
        }

        foreach (var unit in random.Shuffled(names).GroupBy(_ => random.Pick(0, 1, 1, 1, 1, 2)).Where(unit => isRepaired && unit.Key > 0))
        {
            draft.Blocks.Add(random.RepairUnit()($"{prefix}crew{unit.Key}", unit.Select((name, kind) => (name, kind))));
        }
    }

    private static string[] AddSpareUnits(Random random, Draft draft, string prefix, string[] members)
    {
        var primaries = random.Next(1, members.Length);
        var spares = members[primaries..];
        foreach (var unit in members[..primaries].GroupBy(_ => random.Next(3)))
        {
            draft.Blocks.Add(random.SpareUnit()($"{prefix}smu{unit.Key}", [.. unit], random.OneIn(2) ? spares : random.Some(spares, random.OneIn(4) ? 0 : 1)));
            draft.Atoms.AddRange(Enumerable.Repeat($"{prefix}smu{unit.Key}.down", 3));
        }
        return spares;
    }
}
