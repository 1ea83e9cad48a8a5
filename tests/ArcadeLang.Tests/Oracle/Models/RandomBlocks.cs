namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>The entries of a component, and what else than <c>down</c> can be asked of it.</summary>
internal sealed record ComponentText(string Entries, string[] Facts)
{
    public string Named(string name) => $"COMPONENT: {name}\n{Entries}";
}

/// <summary>What a component may be like.</summary>
/// <param name="Condition">Draws a condition for it to read; null where it reads none.</param>
/// <param name="Rarity">Each feature comes about once in so many components.</param>
/// <param name="IsSpare">Whether an SMU may keep it inactive.</param>
/// <param name="IsRepaired">False where it has no repair time.</param>
internal sealed record Leeway(Func<string>? Condition, int Rarity = 4, bool IsSpare = false, bool IsRepaired = true);

internal static class RandomBlocks
{
    public static ComponentText Component(this Random random, Leeway leeway)
    {
        List<string> entries = [.. random.OperationalModes(leeway)], facts = [];
        var repairs = 1;
        if (random.OneIn(leeway.Rarity + 2))
        {
            repairs++;
            entries.Add($"FAILURE MODE PROBABILITIES: {random.Pick("0.3, 0.7", "0.5, 0.5", "0.25, 0.75", "0, 1")}");
            facts.AddRange("down.m1", "down.m2");
        }
        if (leeway.Condition is not null && random.OneIn(leeway.Rarity - 1))
        {
            repairs++;
            entries.Add($"DESTRUCTIVE FDEP: {leeway.Condition()}");
            facts.AddRange("down.m1", "down.df");
        }
        if (leeway.IsRepaired && !random.OneIn(10))
        {
            entries.Add($"TIME-TO-REPAIRS: {(random.OneIn(2) ? 1 : repairs).Times(_ => random.ServiceTime(leeway.Rarity + 1)).Listed()}");
            if (random.OneIn(leeway.Rarity + 3)) entries.Add($"TIME-TO-DETECT: {random.ServiceTime(leeway.Rarity)}");
        }
        if (random.OneIn(leeway.Rarity + 1)) entries.Add($"FAILURE PROBABILITY: {random.Pick(0.01, 0.1, 0.1, 0.3, 0.3, 1).Text()}");
        if (leeway.IsSpare) facts.Add("active");
        return new ComponentText(string.Join('\n', entries), [.. facts]);
    }

    /// <summary>Makes a unit of a name and of members. Members with equal numbers get equal priorities.</summary>
    public static Func<string, IEnumerable<(string Name, int Kind)>, string> RepairUnit(this Random random)
    {
        var strategy = random.Pick("FCFS", "FCFS", "FCFS", "PP", "PP", "PNP", "PNP", "DEDICATED");
        var crews = strategy != "DEDICATED" && random.OneIn(3) ? $"\nCREWS: {random.Pick(2, 2, 3)}" : "";
        var priorities = 4.Times(_ => $"{random.Next(1, 4)}");
        return (name, members) => $"REPAIR UNIT: {name}\nCOMPONENTS: {members.Select(member => member.Name).Listed()}\nSTRATEGY: {strategy}{crews}"
            + (strategy[0] == 'P' ? $"\nPRIORITIES: {members.Select(member => priorities[member.Kind % priorities.Length]).Listed()}" : "");
    }

    /// <summary>Makes a unit of a name, primaries and spares.</summary>
    public static Func<string, string[], string[], string> SpareUnit(this Random random)
    {
        var entries = random.OneIn(2) ? $"\nFAILOVER-TIME: {random.ServiceTime()}" : "";
        if (random.OneIn(3)) entries += $"\nCOVERAGE: {random.Pick(0.9, 0.9, 0.5, 0).Text()}" + (random.OneIn(2) ? $"\nRECOVERY-TIME: {random.ServiceTime()}" : "");
        return (name, primaries, spares) => $"SMU: {name}\nCOMPONENTS: {primaries.Concat(spares).Listed()}\nPRIMARIES: {primaries.Length}{entries}";
    }

    private static IEnumerable<string> OperationalModes(this Random random, Leeway leeway)
    {
        List<string[]> groups = leeway.IsSpare && !random.OneIn(4) ? [["inactive", "active"]] : [];
        foreach (var (usual, other) in new[] { ("on", "off"), ("normal", "degraded"), ("accessible", "inaccessible") })
        {
            if (leeway.Condition is null || !random.OneIn(leeway.Rarity + 1)) continue;
            groups.Add([usual, other]);
            yield return $"{usual.ToUpperInvariant()}-TO-{other.ToUpperInvariant()}: {leeway.Condition()}";
            if (usual == "accessible" && !random.OneIn(4)) yield return "INACCESSIBLE MEANS DOWN: YES";
        }
        if (groups.Count > 0) yield return $"OPERATIONAL MODES: {random.Shuffled(groups).Select(group => $"({random.Shuffled(group).Listed()})").Listed()}";

        var shape = random.TimeShape(leeway.Rarity + 1);
        var states = random.OneIn(5) ? 1 : 1 << groups.Count(group => group[0] != "on" || random.OneIn(2));
        yield return $"TIME-TO-FAILURES: {states.Times(_ => random.OneIn(states > 1 ? 6 : 20) ? "never" : shape(random.FailureRate())).Listed()}";
    }
}
