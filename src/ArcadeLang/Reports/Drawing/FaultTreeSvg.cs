namespace ArcadeLang.Reports;

/// <summary>Draws a fault tree from the top down. The basic events of a gate that has no others hang in one column.</summary>
internal static class FaultTreeSvg
{
    private const double Gap = 14, BoxHeight = 28, GateHeight = 34, Drop = 14, Indent = 16, Row = 36, EventRadius = 5;
    private const int LongestName = 32;

    public static Markup Draw(ConditionTree tree)
    {
        var top = tree.Children.IsEmpty ? new ConditionTree("System down", 1, 1, [tree]) : tree with { Name = "System down" };
        var content = new Markup();
        var (_, bottom) = Place(content, top, 0, 0, "node down");
        return Svg.Diagram("Fault tree", -4, -4, WidthOf(top) + 8, bottom + 12, content);
    }

    private static string Label(ConditionTree node)
    {
        var name = Svg.Shortened(node.Name, LongestName);
        var vote = $"{node.Vote} of {Digits.Plain(node.Inputs)}";
        return node.Inputs == 0 ? name : name == "" ? vote : node.Children.IsEmpty ? $"{name}: {vote}" : name;
    }

    private static string Copies(ConditionTree node) => node.Copies > 1 ? $"× {Digits.Plain(node.Copies)}" : "";

    private static double BoxWidth(ConditionTree node) => Svg.WidthOf([Label(node), ""]) + (node.Copies > 1 ? Svg.WidthOf([Copies(node)]) + 10 : 0) + (node.Children.IsEmpty ? 34 : 22);

    private static double WidthOf(ConditionTree node) =>
        node.Children.IsEmpty ? BoxWidth(node)
        : Math.Max(BoxWidth(node), node.HasOnlyLeaves ? Indent + node.Children.Max(BoxWidth) + 4 : node.Children.Sum(child => WidthOf(child) + Gap) - Gap);

    /// <summary>Returns where its top is joined, and how far down it reaches.</summary>
    private static (double X, double Bottom) Place(Markup content, ConditionTree node, double left, double top, string style)
    {
        var width = WidthOf(node);
        var middle = left + width / 2;
        Box(content, node, middle - BoxWidth(node) / 2, top, BoxWidth(node), style);
        if (node.Children.IsEmpty) return (middle, top + BoxHeight);

        var bus = top + BoxHeight + (node.Inputs > 1 ? 8 + GateHeight : 0) + Drop;
        content.Add($"""<path class="wire" d="M{middle} {top + BoxHeight}V{bus}"/>""");
        if (node.Inputs > 1) Gate(content, node, middle, top + BoxHeight + 8);
        var bottom = bus;
        if (node is { HasOnlyLeaves: true, Inputs: > 1 })
        {
            foreach (var (index, child) in node.Children.Index())
            {
                var y = bus + 10 + index * Row;
                content.Add($"""<path class="wire" d="M{middle} {bus}H{left + 4}V{y + BoxHeight / 2}H{left + Indent}"/>""");
                Box(content, child, left + Indent, y, width - Indent - 4, "node");
                bottom = y + BoxHeight;
            }
            return (middle, bottom);
        }

        left += (width - node.Children.Sum(child => WidthOf(child) + Gap) + Gap) / 2;
        foreach (var child in node.Children)
        {
            var (x, reach) = Place(content, child, left, bus + Drop, child.Children.IsEmpty ? "node" : "node accent");
            content.Add($"""<path class="wire" d="M{middle} {bus}H{x}v{Drop}"/>""");
            (left, bottom) = (left + WidthOf(child) + Gap, Math.Max(bottom, reach));
        }
        return (middle, bottom);
    }

    private static void Box(Markup content, ConditionTree node, double left, double top, double width, string style)
    {
        var middle = top + BoxHeight / 2;
        if (node.Copies > 1) content.Add($"""<rect class="{style}" x="{left + 3}" y="{top + 3}" width="{width}" height="{BoxHeight}" rx="3"/>""");
        content.Add($"""<g><title>{node.Name}</title><rect class="{style}{(node.IsRest ? " dashed" : "")}" x="{left}" y="{top}" width="{width}" height="{BoxHeight}" rx="3"/>""");
        if (node is { Inputs: 0, IsRest: false }) content.Add($"""<circle class="gate" cx="{left + 13}" cy="{middle}" r="{EventRadius}"/>""");
        else if (node is { Inputs: > 0, Children: [] }) content.Add($"""<path class="gate" d="M{left + 13} {middle - 6}l6 11h-12z"/>""");
        var copies = node.Copies > 1 ? Markup.Of($"""<tspan class="copies" dx="8">{Copies(node)}</tspan>""") : null;
        if (node.Children.IsEmpty) content.Line($"""<text class="start" x="{left + 25}" y="{middle + 4}">{Label(node)}{copies}</text></g>""");
        else content.Line($"""<text x="{left + width / 2}" y="{middle + 4}">{Label(node)}{copies}</text></g>""");
    }

    private static void Gate(Markup content, ConditionTree node, double x, double top)
    {
        var isAnd = node.Needed == node.Inputs;
        if (isAnd) content.Add($"""<path class="gate" d="M{x - 19} {top + GateHeight}v-15a19 19 0 0 1 38 0v15z"/>""");
        else content.Add($"""<path class="gate" d="M{x - 19} {top + GateHeight + 2}q0-27 19-36q19 9 19 36q-19-11-38 0z"/>""");
        var word = isAnd ? "AND" : node.Needed == 1 ? "OR" : $"{Digits.Plain(node.Needed)}/{Digits.Plain(node.Inputs)}";
        if (node.Order is not null) word = "P" + word;
        if (word.Length <= 4) content.Add($"""<text class="word" x="{x}" y="{top + 24}">{word}</text>""");
        else content.Add($"""<text class="word start" x="{x + 23}" y="{top + 24}">{word}</text>""");
    }
}
