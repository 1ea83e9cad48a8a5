using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

internal sealed class NetworksSection() : Section("Networks")
{
    private const int MostDrawn = 8;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        var networks = subject.Model.Networks;
        foreach (var (index, network) in networks.Take(MostDrawn).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var mesh = network.Mesh;
            string[] terminals = [.. mesh.Terminals.Select(terminal => mesh.Nodes[terminal].Name)];
            var drawing = Markup.Of($"{GraphSvg.Draw(Drawing(mesh, subject.Model))}{Page.Note(
                $"{mesh.Name} is up while {terminals[0]} reaches {string.Join(", ", Names.Folded(terminals.Skip(1)))}. A box is a component, and a link is labelled with the one that it needs.")}");
            html.Add($"{(index == 0 ? drawing : Page.Fold(mesh.Name, drawing))}");
        }
        if (networks.Length > MostDrawn) html.Add($"{Page.Note($"Not drawn: {Plural.Of(networks.Length - MostDrawn, "more network")}.")}");
    }

    /// <summary>Nodes are placed by their distance from the first terminal.</summary>
    private static Graph Drawing(Mesh mesh, SystemModel model)
    {
        var neighbours = mesh.Links.SelectMany(link => new[] { (link.From, link.To), (From: link.To, To: link.From) }).ToLookup(way => way.From, way => way.To);
        var (order, places) = (new List<int> { mesh.Terminals[0] }, new Dictionary<int, int> { [mesh.Terminals[0]] = 0 });
        void Place(int node)
        {
            if (places.TryAdd(node, order.Count)) order.Add(node);
        }
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var node in neighbours[order[next]]) Place(node);
        }
        for (var node = 0; node < mesh.Nodes.Length; node++) Place(node);

        var (graph, terminals) = (new Graph($"The network {mesh.Name}") { IsHorizontal = true, KeepsOrder = true }, mesh.Terminals.ToHashSet());
        foreach (var node in order)
        {
            graph.Add(new GraphNode([mesh.Nodes[node].Name], mesh.Nodes[node].Component is null ? NodeShape.Ellipse : NodeShape.Box, terminals.Contains(node) ? NodeTone.Accent : NodeTone.Plain));
        }
        graph.Edges.AddRange(mesh.Links.Select(link => new GraphEdge(places[link.From], places[link.To], link.By is { } by ? model.Components[by].Name : "", IsDirected: link.IsOneWay)));
        return graph;
    }
}
