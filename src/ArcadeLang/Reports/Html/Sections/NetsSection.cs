using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>Each chain and net as it is written. Of those that one block declares, the first stands for all.</summary>
internal sealed class NetsSection() : Section("Chains and nets")
{
    private const int MostShown = 8, MostNodes = 30, MostArrows = 50;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        var model = subject.Model;
        var blocks = model.Nets.Index().GroupBy(net => net.Item.Source).ToArray();
        foreach (var block in blocks.Take(MostShown))
        {
            cancellation.ThrowIfCancellationRequested();
            var (index, net) = block.First();
            var graph = NetGraphs.Of(model, index);
            html.Line($"<h3>{net.Name}{(block.Count() > 1 ? $", the first of {Digits.Plain(block.Count())}" : "")}</h3>");
            if (graph.Nodes.Count > MostNodes || graph.Edges.Count > MostArrows) html.Add($"{Listing(net)}");
            else html.Add($"{GraphSvg.Draw(graph)}{Page.Note(Legend(net, model.TimeUnit.Name.TrimEnd('s')))}");
        }
        if (blocks.Length > MostShown) html.Add($"{Page.Note($"Not drawn: {string.Join(", ", Names.Folded(blocks[MostShown..].Select(block => block.First().Item.Name)))}.")}");
    }

    private static string Legend(Net net, string unit) => $"A bare number on a transition is its rate per {unit}. " + (net.IsChain
        ? "The chain is down in the red states with a heavy border."
        : "Places are round, and show the tokens that they start with. Immediate transitions are shaded.");

    private static Markup Listing(Net net)
    {
        var table = new HtmlTable("From", "To", "Fires") { Shown = 10 };
        foreach (var transition in net.Transitions) table.Add(Side(transition.Takes), Side(transition.Gives), string.Join(": ", NetGraphs.Lines(transition)));
        return table.ToMarkup();

        string Side(ImmutableArray<Arc> arcs) => string.Join(" + ", arcs.Select(arc => FormattableString.Invariant($"{(arc.Tokens == 1 ? null : (int?)arc.Tokens)} {net.Places[arc.Place].Name}").TrimStart()));
    }
}
