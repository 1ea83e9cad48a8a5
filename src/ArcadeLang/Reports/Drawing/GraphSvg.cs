using ArcadeLang.Diagnostics;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace ArcadeLang.Reports;

/// <summary>Draws a graph in layers. The layout's y axis points up, and that of SVG down.</summary>
internal static class GraphSvg
{
    private const int MostNodes = 150, MostEdges = 300, LongestLine = 44;
    private const double Margin = 6, ArrowLength = 8, PointRadius = 4;

    /// <summary>Past this a drawing is slow to lay out and of no use to a reader.</summary>
    public static bool CanDraw(Graph graph) => graph.Nodes.Count is > 0 and <= MostNodes && graph.Edges.Count <= MostEdges;

    public static Markup Draw(Graph graph)
    {
        if (!CanDraw(graph)) return Markup.Of($"""<p class="note">With {Plural.Of(graph.Nodes.Count, "node")} and {Plural.Of(graph.Edges.Count, "edge")}, this is not drawn.</p>""");
        var geometry = new GeometryGraph();
        Node[] nodes = [.. graph.Nodes.Select(node => new Node(Outline(node)))];
        foreach (var node in nodes) geometry.Nodes.Add(node);
        Edge[] edges = [.. graph.Edges.Select(edge => Route(edge, nodes, graph.KeepsOrder && edge.To < edge.From))];
        foreach (var edge in edges) geometry.Edges.Add(edge);

        var settings = new SugiyamaLayoutSettings { NodeSeparation = 16, LayerSeparation = 26, MinNodeHeight = 4, MinNodeWidth = 4 };
        if (graph.IsHorizontal) settings.Transformation = PlaneTransformation.Rotation(Math.PI / 2);
        new LayeredLayout(geometry, settings).Run();

        var content = new Markup();
        foreach (var (edge, route) in graph.Edges.Zip(edges)) DrawEdge(content, edge, route);
        foreach (var (edge, route) in graph.Edges.Zip(edges).Where(pair => pair.Second.Label is not null))
        {
            content.Add($"{Svg.Text(Lines(edge.Label.Split('\n')), route.Label.Center.X, -route.Label.Center.Y, "label", "label")}");
        }
        foreach (var (node, place) in graph.Nodes.Zip(nodes)) DrawNode(content, node, place.BoundingBox);

        geometry.UpdateBoundingBox();
        var box = geometry.BoundingBox;
        return Svg.Diagram(graph.Title, box.Left - Margin, -box.Top - Margin, box.Width + 2 * Margin, box.Height + 2 * Margin, content);
    }

    private static string[] Lines(IEnumerable<string> lines) => [.. lines.Select(line => Svg.Shortened(line, LongestLine))];

    private static ICurve Outline(GraphNode node)
    {
        double width = Svg.WidthOf(Lines(node.Lines)) + 18, height = Math.Max(1, node.Lines.Length) * Svg.LineHeight + 13;
        return node.Shape switch
        {
            NodeShape.Point => CurveFactory.CreateCircle(PointRadius, default),
            NodeShape.Ellipse => CurveFactory.CreateEllipse(Math.Max(width, height) * 0.6, height * 0.65, default),
            _ => CurveFactory.CreateRectangle(width, height, default),
        };
    }

    private static Edge Route(GraphEdge edge, Node[] nodes, bool reversed)
    {
        var route = reversed ? new Edge(nodes[edge.To], nodes[edge.From]) : new Edge(nodes[edge.From], nodes[edge.To]);
        if (edge.IsDirected && reversed) route.EdgeGeometry.SourceArrowhead = new Arrowhead { Length = ArrowLength };
        else if (edge.IsDirected) route.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = ArrowLength };
        var lines = Lines(edge.Label.Split('\n'));
        if (edge.Label != "") route.Label = new Label(Svg.WidthOf(lines), lines.Length * Svg.LineHeight, route);
        return route;
    }

    private static void DrawNode(Markup content, GraphNode node, Rectangle box)
    {
        var tone = node.Shape == NodeShape.Point ? "arrow" : node.Tone switch { NodeTone.Down => "node down", NodeTone.Accent => "node accent", _ => "node" };
        content.Add($"<g><title>{string.Join("; ", node.Lines)}</title>");
        if (node.Shape is NodeShape.Ellipse or NodeShape.Point) content.Add($"""<ellipse class="{tone}" cx="{box.Center.X}" cy="{-box.Center.Y}" rx="{box.Width / 2}" ry="{box.Height / 2}"/>""");
        else content.Add($"""<rect class="{tone}" x="{box.Left}" y="{-box.Top}" width="{box.Width}" height="{box.Height}" rx="{(node.Shape == NodeShape.Box ? 1 : 8)}"/>""");
        content.Line($"{Svg.Text(Lines(node.Lines), box.Center.X, -box.Center.Y)}</g>");
    }

    private static void DrawEdge(Markup content, GraphEdge edge, Edge route)
    {
        if (route.Curve is not { } curve) return;
        content.Add($"""<path class="{(edge.IsDashed ? "wire dashed" : "wire")}" d="M{At(curve.Start)}{Path(curve)}"/>""");
        if (route.EdgeGeometry.SourceArrowhead is { } back) content.Add($"{Arrow(curve.Start, back.TipPosition)}");
        if (route.EdgeGeometry.TargetArrowhead is { } ahead) content.Add($"{Arrow(curve.End, ahead.TipPosition)}");
    }

    private static Markup Path(ICurve curve) => curve switch
    {
        Curve whole => whole.Segments.Aggregate(new Markup(), (path, segment) => path.Add($"{Path(segment)}")),
        LineSegment line => Markup.Of($"L{At(line.End)}"),
        CubicBezierSegment bezier => Markup.Of($"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}"),
        _ => Enumerable.Range(1, 16).Aggregate(new Markup(), (path, i) => path.Add($"L{At(curve[curve.ParStart + (curve.ParEnd - curve.ParStart) * i / 16])}")),
    };

    private static Markup Arrow(Point from, Point tip)
    {
        var side = new Point(from.Y - tip.Y, tip.X - from.X) * 0.38;
        return Markup.Of($"""<path class="arrow" d="M{At(from + side)}L{At(tip)}L{At(from - side)}Z"/>""");
    }

    private static Markup At(Point point) => Markup.Of($"{point.X} {-point.Y}");
}
