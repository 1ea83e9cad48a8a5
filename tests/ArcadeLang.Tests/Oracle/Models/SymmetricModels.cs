namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>Models whose parts are written alike. The order of a list may still tell them apart.</summary>
internal static class SymmetricModels
{
    private const string Hub = "hub";

    public static Draft Draw(Random random)
    {
        var draft = new Draft();
        var hasHub = !random.OneIn(3);
        if (hasHub) draft.Add(Hub, random.Component(new Leeway(null, 8)));
        string[] shared = hasHub ? [$"{Hub}.down", $"{Hub}.down", "system.down"] : ["system.down"];
        var down = random.Pick<Func<Random, Draft, string[], string>>(Twins, Twins, TwinSpares, Groups, Groups, Groups, GroupsOfGroups, Grid)(random, draft, shared);
        draft.Down = hasHub && random.OneIn(2) ? random.Gate(random.Shuffled([down, $"{Hub}.down"])) : down;
        return draft;
    }

    private static string Twins(Random random, Draft draft, string[] shared)
    {
        var twins = random.Pick(2, 3, 3, 4).Times(index => $"t{index}");
        var (gate, seed) = (random.EvenGate(twins.Length - 1), random.Next());
        string[] facts = [];
        foreach (var twin in twins)
        {
            string[] atoms = [.. shared, gate(twins.Except([twin]).Down()), $"any({twins.Except([twin]).Down().Listed()})", $"atleast(2, {twins.Down().Listed()})"];
            facts = AddAlike(seed, draft, twin, atoms, twins.Length + 1);
        }

        List<(string, int)> members = [.. twins.Select(twin => (twin, 0))];
        var down = Alike(random, twins, facts);
        if (random.OneIn(2))
        {
            AddAlike(random.Next(), draft, "other", shared, 4);
            members.Insert(random.Next(members.Count + 1), ("other", 1));
            if (random.OneIn(2)) down = random.Gate([down, "other.down"]);
        }
        if (!random.OneIn(6)) draft.Blocks.Add(random.RepairUnit()("crew", WithHub(random, shared, members)));
        return down;
    }

    private static string TwinSpares(Random random, Draft draft, string[] shared)
    {
        var (primaries, spares) = (random.Next(1, 3).Times(index => $"p{index}"), random.Pick(1, 2, 2, 3).Times(index => $"s{index}"));
        var (primarySeed, spareSeed, unit) = (random.Next(), random.Next(), random.SpareUnit());
        foreach (var primary in primaries) AddAlike(primarySeed, draft, primary, shared, 6);
        foreach (var spare in spares) AddAlike(spareSeed, draft, spare, shared, 6, isSpare: true);
        string[][] served = random.OneIn(2) ? [primaries] : [.. primaries.Chunk(1)];
        var units = served.Length.Times(index => $"smu{index}");
        draft.Blocks.AddRange(units.Zip(served, (name, own) => unit(name, own, spares)));
        if (random.OneIn(2)) draft.Blocks.Add(random.RepairUnit()("crew", [.. primaries.Select(name => (name, 0)), .. spares.Select(name => (name, 1))]));
        draft.Question = Alike(random, spares, ["active"]);
        return random.OneIn(4) ? Alike(random, [.. primaries, .. spares], []) : random.EvenGate(units.Length)(units.Down());
    }

    private static string Groups(Random random, Draft draft, string[] shared)
    {
        var (count, size) = random.Pick((2, 2), (2, 2), (2, 2), (3, 2), (2, 3));
        var groups = count.Times(index => $"g{index}");
        int[] seeds = [random.Next(), random.Next(), random.Next()];
        if (random.OneIn(2)) Array.Fill(seeds, seeds[0]);
        var (crews, crew, unit, gateSeed) = (random.Pick("own", "own", "shared", "across", "none"), random.RepairUnit(), random.OneIn(3) ? random.SpareUnit() : null, random.Next());
        string[] pool = unit is not null && random.OneIn(3) ? ["reserve"] : [];
        foreach (var spare in pool) AddAlike(random.Next(), draft, spare, shared, 8, isSpare: true);

        List<(string Name, int Kind)> all = [];
        foreach (var group in groups)
        {
            var members = size.Times(index => $"{group}_{index}");
            foreach (var (place, member) in members.Index())
            {
                string[] atoms = [.. shared, $"any({members.Except([member]).Down().Listed()})", $"{members[0]}.down", $"any({groups.Except([group]).Listed()})"];
                AddAlike(seeds[place], draft, member, atoms, count * size + 1, isSpare: unit is not null && place > 0);
                all.Add((member, seeds[place] == seeds[0] ? 0 : place));
            }
            if (unit is not null) draft.Blocks.Add(unit($"{group}_smu", members[..1], [.. members[1..], .. pool]));
            if (crews == "own") draft.Blocks.Add(crew($"{group}_crew", all[^size..]));
            draft.Blocks.Add($"CONDITION: {group} = {(unit is null ? new Random(gateSeed).Gate(members.Down()) : $"{group}_smu.down")}");
        }
        if (crews == "shared") draft.Blocks.Add(crew("crew", WithHub(random, shared, random.OneIn(2) ? all : [.. all.OrderBy(member => member.Name[^1])])));
        if (crews == "across") draft.Blocks.AddRange(all.GroupBy(member => member.Name[^1]).Select(column => crew($"crew{column.Key}", column)));
        draft.Question = random.EvenGate(count)(groups);
        return random.EvenGate(count)(groups);
    }

    private static string GroupsOfGroups(Random random, Draft draft, string[] shared)
    {
        var (seed, crew, crews) = (random.Next(), random.RepairUnit(), random.Pick("pair", "site", "none"));
        var (ofPair, ofSite, size) = (random.EvenGate(2), random.EvenGate(2), random.Pick(1, 1, 2));
        var sites = 2.Times(index => $"site{index}");
        foreach (var site in sites)
        {
            string[][] pairs = [.. 2.Times(index => $"{site}_{index}").Select(pair => size.Times(index => $"{pair}_{index}"))];
            if (size == 1) AddAlike(seed + 1, draft, $"{site}_power", shared, 12);
            foreach (var member in pairs.SelectMany(pair => pair)) AddAlike(seed, draft, member, size == 1 ? [.. shared, $"{site}_power.down"] : shared, size == 1 ? 4 : 12);
            string[][] served = crews == "pair" ? pairs : crews == "site" ? [[.. pairs.SelectMany(pair => pair)]] : [];
            draft.Blocks.AddRange(served.Select(members => crew($"{members[0]}_crew", members.Select(member => (member, 0)))));
            draft.Blocks.Add($"CONDITION: {site} = {ofSite(pairs.Select(pair => size == 1 ? $"{pair[0]}.down" : ofPair(pair.Down())))}");
        }
        return random.EvenGate(2)(sites);
    }

    private static string Grid(Random random, Draft draft, string[] shared)
    {
        var (height, width) = random.Pick((2, 2), (2, 2), (2, 3), (3, 2));
        string[][] rows = [.. height.Times(row => $"x{row}").Select(row => width.Times(column => $"{row}_{column}"))];
        string[][] columns = [.. Enumerable.Range(0, width).Select(column => rows.Select(row => row[column]).ToArray())];
        var (seed, crew, ofRow, ofColumn) = (random.Next(), random.RepairUnit(), random.EvenGate(width), random.EvenGate(height));
        foreach (var row in rows)
        {
            foreach (var (column, cell) in row.Index())
            {
                string[] atoms = [.. shared, $"{row[(column + 1) % width]}.down", $"any({columns[column].Except([cell]).Down().Listed()})"];
                AddAlike(seed, draft, cell, atoms, height * width + 1);
            }
        }
        if (random.OneIn(2)) draft.Blocks.AddRange(columns.Select(column => crew($"{column[0]}_crew", column.Select(cell => (cell, 0)))));
        var byRows = random.EvenGate(height)(rows.Select(row => ofRow(row.Down())));
        return random.OneIn(2) ? byRows : random.Gate([byRows, random.EvenGate(width)(columns.Select(column => ofColumn(column.Down())))]);
    }

    /// <summary>Components of one seed differ only in the atoms that they read.</summary>
    private static string[] AddAlike(int seed, Draft draft, string name, string[] atoms, int rarity, bool isSpare = false)
    {
        var random = new Random(seed);
        var component = random.Component(new Leeway(() => random.Condition(atoms, random.Pick(0, 0, 0, 1)), rarity, isSpare));
        draft.Add(name, component);
        return component.Facts;
    }

    /// <summary>A condition that treats the components alike.</summary>
    private static string Alike(Random random, string[] components, string[] facts)
    {
        string Of(string fact) => random.EvenGate(components.Length)(components.Select(component => $"{component}.{fact}"));
        return facts.Length > 0 && random.OneIn(2) ? random.Gate([Of("down"), Of(random.Pick(facts))]) : Of("down");
    }

    private static List<(string Name, int Kind)> WithHub(Random random, string[] shared, List<(string Name, int Kind)> members)
    {
        if (shared.Contains($"{Hub}.down") && random.OneIn(3)) members.Insert(random.Next(members.Count + 1), (Hub, 3));
        return members;
    }
}
