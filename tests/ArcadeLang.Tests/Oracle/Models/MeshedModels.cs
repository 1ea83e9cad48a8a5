namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>Twins under common causes, and a network over them and some others.</summary>
internal static class MeshedModels
{
    public static Draft Draw(Random random)
    {
        var draft = new Draft();
        string[] twins = random.Pick(2, 3, 3, 4).Times(index => $"t{index}"), others = random.Pick(1, 1, 2).Times(index => $"o{index}");
        foreach (var other in others) draft.Add(other, random.Component(new Leeway(null, 8)));
        var traits = random.Pick("", "", "", "\nTIME-TO-DETECT: exp(3)", "\nFAILURE PROBABILITY: 0.25", "\nDESTRUCTIVE FDEP: o1.down", "\nDESTRUCTIVE FDEP: atleast(2, t1.down, t2.down, o1.down)",
            "\nOPERATIONAL MODES: (on, off)\nON-TO-OFF: system.down");
        var repair = traits.Contains("FDEP", StringComparison.Ordinal) ? "exp(2), exp(5)" : random.Pick("exp(2)", "exp(2)", "erlang(2, 3)", "never");
        draft.Blocks.AddRange(twins.Select(twin => $"COMPONENT: {twin}\nTIME-TO-FAILURE: exp(0.5)\nTIME-TO-REPAIR: {repair}{traits}"));
        var beta = random.Pick(0.25, 0.25, 0.5, 1).Text();
        draft.Blocks.AddRange(random.Shuffled(twins).Chunk(random.Pick(2, 4)).Select(group => $"COMMON CAUSE: {group[0]}_shock\nCOMPONENTS: {group.Listed()}\nBETA: {beta}"));
        if (!random.OneIn(4)) draft.Blocks.Add(random.RepairUnit()("crew", random.Shuffled([.. twins.Select(twin => (twin, 0)), .. others.Take(random.Next(2)).Select(other => (other, 1))])));

        string[] nodes = random.Shuffled(["s", "u", "v", random.Pick("w", others[^1])]), parts = [.. twins, .. others];
        var links = nodes.Zip(nodes.Skip(1)).Concat(Enumerable.Range(0, random.Next(4)).Select(_ => (random.Pick(nodes), random.Pick(nodes))))
            .Select(ends => $"LINK: {ends.Item1} {random.Pick("--", "--", "->")} {ends.Item2}{(random.OneIn(6) ? "" : $" by {random.Pick(parts)}")}");
        draft.Blocks.Add($"NETWORK: net\n{string.Join('\n', links)}\nTERMINALS: {nodes[0]}, {random.Some(nodes[1..]).Listed()}");
        var vote = random.EvenGate(twins.Length)(twins.Down());
        draft.Down = random.Pick("net.down", "net.down", vote, random.Gate([vote, "o1.down"]), random.Gate([vote, "net.down"]));
        draft.Question = random.Pick("net.down", "t1.down", "t1.up and t2.down");
        return draft;
    }
}
