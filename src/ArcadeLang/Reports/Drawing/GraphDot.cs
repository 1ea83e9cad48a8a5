using static System.FormattableString;

namespace ArcadeLang.Reports;

internal static class GraphDot
{
    public static void Write(TextWriter writer, Graph graph)
    {
        writer.WriteLine($"digraph {Quoted([graph.Title])} {{");
        if (graph.IsHorizontal) writer.WriteLine("  rankdir=LR;");
        writer.WriteLine("  node [fontname=\"Helvetica\", fontsize=11, shape=box, style=\"rounded,filled\", fillcolor=white];");
        writer.WriteLine("  edge [fontname=\"Helvetica\", fontsize=10];");
        foreach (var (index, node) in graph.Nodes.Index())
        {
            var shape = node.Shape switch
            {
                NodeShape.Box => ", style=filled",
                NodeShape.Ellipse => ", shape=ellipse",
                NodeShape.Point => ", shape=point, fillcolor=black",
                _ => "",
            };
            var tone = node.Tone switch { NodeTone.Down => ", fillcolor=\"#fbe3e0\", peripheries=2", NodeTone.Accent => ", fillcolor=\"#e3edf8\"", _ => "" };
            writer.WriteLine(Invariant($"  n{index} [label={Quoted(node.Lines)}{shape}{tone}];"));
        }
        foreach (var edge in graph.Edges)
        {
            writer.WriteLine(Invariant($"  n{edge.From} -> n{edge.To} [label={Quoted(edge.Label.Split('\n'))}{(edge.IsDashed ? ", style=dashed" : "")}{(edge.IsDirected ? "" : ", dir=none")}];"));
        }
        writer.WriteLine("}");
    }

    /// <summary>Within a label, Graphviz gives a meaning to backslashes and to character entities.</summary>
    private static string Quoted(IEnumerable<string> lines) => '"' + string.Join("\\n", lines.Select(line => Printable.Of(line)
        .Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).Replace("&", "&amp;", StringComparison.Ordinal))) + '"';
}
