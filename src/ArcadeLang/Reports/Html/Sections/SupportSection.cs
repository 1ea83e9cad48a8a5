using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>Who repairs whom, and who backs up whom. Of many units that differ only in their numbers, the first stands for all.</summary>
internal sealed class SupportSection() : Section("Repair and spares")
{
    private const int FewUnits = 6, MostDrawn = 12;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        if (subject.IsStatic) return;
        var model = subject.Model;
        var crews = Fold(model.RepairUnits, unit => $"{Names.Stem(unit.Name)} {Strategy(unit)} {unit.Crews} {string.Join(',', unit.Priorities)} {Stems(model, unit.Components)}");
        var pools = Fold(model.SpareUnits, unit => $"{Names.Stem(unit.Name)} {Failover(unit)} {Stems(model, unit.Primaries)};{Stems(model, unit.Spares)}");
        if (crews.Length + pools.Length is > 0 and <= MostDrawn) html.Add($"{GraphSvg.Draw(Drawing(model, crews, pools))}");

        var repairs = new HtmlTable("Repair unit", "Repairs", "Order", "Crews");
        foreach (var (unit, copies) in crews) repairs.Add(Counted(unit.Name, copies), Clients(model, unit), Strategy(unit), unit.Strategy == RepairStrategy.Dedicated ? "one each" : Digits.Plain(unit.Crews));
        var repairable = Enumerable.Range(0, model.Components.Length).ToLookup(component => model.Components[component].RepairTimes.Any(time => !time.IsNever));
        if (repairable[true].Except(model.RepairUnits.SelectMany(unit => unit.Components)).ToArray() is [_, ..] alone) repairs.Add("Own crews", List(model, alone), "at once", "one each");
        var unrepaired = !repairable[false].Any() ? null : Markup.Of($"<p>{(repairable[true].Any() ? $"Never repaired: {List(model, repairable[false])}." : "No component is ever repaired.")}</p>");

        var spares = new HtmlTable("Spare management unit", "Spares", "Back up", "Failover");
        foreach (var (unit, copies) in pools) spares.Add(Counted(unit.Name, copies), List(model, unit.Spares), List(model, unit.Primaries), Failover(unit));
        html.Add($"{repairs.ToMarkup()}{unrepaired}{spares.ToMarkup()}");
    }

    private static Graph Drawing(SystemModel model, (RepairUnit Unit, int Copies)[] crews, (SpareUnit Unit, int Copies)[] pools)
    {
        var graph = new Graph("Who repairs and who backs up whom") { IsHorizontal = true, KeepsOrder = true };
        var crewNodes = Array.ConvertAll(crews, crew => graph.Add(new GraphNode([Counted(crew.Unit.Name, crew.Copies)], Tone: NodeTone.Accent)));

        // Components that the same units mention in the same way share a box.
        ImmutableArray<int>[] lists = [.. crews.Select(crew => crew.Unit.Components), .. pools.SelectMany(pool => (ImmutableArray<int>[])[pool.Unit.Primaries, pool.Unit.Spares])];
        var boxes = lists.SelectMany((list, index) => list.Select(component => (Component: component, List: index))).GroupBy(each => each.Component, each => each.List)
            .GroupBy(mentions => string.Join(',', mentions))
            .Select(box => (Lists: box.First().ToArray(), Node: graph.Add(new GraphNode(Names.Folded(box.Select(mentions => model.Components[mentions.Key].Name), 4), NodeShape.Box)))).ToArray();
        IEnumerable<int> BoxesOf(int list) => boxes.Where(box => box.Lists.Contains(list)).Select(box => box.Node);

        foreach (var (index, node) in crewNodes.Index()) graph.Edges.AddRange(BoxesOf(index).Select(box => new GraphEdge(node, box, "repairs")));
        foreach (var (index, (unit, copies)) in pools.Index())
        {
            var node = graph.Add(new GraphNode([Counted(unit.Name, copies)], NodeShape.Ellipse, NodeTone.Accent));
            graph.Edges.AddRange(BoxesOf(crews.Length + 2 * index).Select(box => new GraphEdge(node, box, "backs up", IsDashed: true)));
            graph.Edges.AddRange(BoxesOf(crews.Length + 2 * index + 1).Select(box => new GraphEdge(box, node, "spare of", IsDashed: true)));
        }
        return graph;
    }

    private static (T Unit, int Copies)[] Fold<T>(ImmutableArray<T> units, Func<T, FormattableString> form) => units.Length <= FewUnits
        ? [.. units.Select(unit => (unit, 1))]
        : [.. units.GroupBy(unit => FormattableString.Invariant(form(unit))).Select(alike => (alike.First(), alike.Count()))];

    private static string Counted(string name, int copies) => copies == 1 ? name : $"{name} and {Digits.Plain(copies - 1)} like it";

    private static string Stems(SystemModel model, ImmutableArray<int> components) => string.Join(',', components.Select(component => Names.Stem(model.Components[component].Name)));

    private static string List(SystemModel model, IEnumerable<int> components) => string.Join(", ", Names.Folded(components.Select(component => model.Components[component].Name), 12));

    private static string Clients(SystemModel model, RepairUnit unit)
    {
        var ranks = unit.Components.Zip(unit.Priorities).GroupBy(client => client.Second, client => client.First).OrderByDescending(rank => rank.Key).ToArray();
        return string.Join("; then ", ranks.Take(8).Select(rank => List(model, rank))) + (ranks.Length > 8 ? $"; then {Digits.Plain(ranks.Skip(8).Sum(rank => rank.Count()))} more" : "");
    }

    private static string Strategy(RepairUnit unit) => unit.Strategy switch
    {
        RepairStrategy.Dedicated => "at once",
        RepairStrategy.FirstComeFirstServed => "first come, first served",
        RepairStrategy.PreemptivePriority => "by priority, interrupting a repair",
        _ => "by priority, once a crew is free",
    };

    private static string Failover(SpareUnit unit) => (unit.FailoverTime is null ? "at once" : "takes time") + (unit.Coverage < 1 ? $", coverage {Digits.Plain(unit.Coverage)}" : "");
}
