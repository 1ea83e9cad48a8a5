namespace ArcadeLang.Reports;

/// <summary>Draws what must work: an OR of failures is a series, and any other gate a set of parallel branches.</summary>
internal static class BlockDiagramSvg
{
    private const double BlockHeight = 30, Link = 16, BranchGap = 10, Padding = 9, Heading = 17, VoteRadius = 17;
    private const int LongestName = 32;

    public static Markup Draw(ConditionTree tree)
    {
        var content = new Markup();
        var (width, height) = SizeOf(tree);
        Place(content, tree, Link, 0);
        content.Add($"""<path class="wire" d="M0 0h{Link}m{width} 0h{Link}"/><circle class="arrow" r="4"/><circle class="arrow" cx="{width + 2 * Link}" r="4"/>""");
        return Svg.Diagram("Block diagram", -6, -height / 2 - 4, width + 2 * Link + 12, height + 8, content);
    }

    /// <summary>How many branches must work.</summary>
    private static int Working(ConditionTree node) => node.Inputs - node.Needed + 1;

    private static string Vote(ConditionTree node) => $"{Digits.Plain(Working(node))}/{Digits.Plain(node.Inputs)}";

    private static double VoteWidth(ConditionTree node) => Working(node) == 1 ? 0 : Math.Max(2 * VoteRadius, Svg.WidthOf([Vote(node)]) + 12);

    private static string Label(ConditionTree node) =>
        node.Inputs == 0 ? Svg.Shortened(node.Opposite, LongestName) : $"{Digits.Plain(Working(node))} of {Digits.Plain(node.Inputs)} needed";

    private static string Caption(ConditionTree node) => $"× {Digits.Plain(node.Copies)} like this";

    private static (double Width, double Height) SizeOf(ConditionTree node)
    {
        if (node.Copies > 1)
        {
            var (width, height) = SizeOf(node with { Copies = 1 });
            return (Math.Max(width, Svg.WidthOf([Caption(node)])) + 2 * Padding, height + 2 * (Padding + Heading / 2 + 2));
        }
        if (node.Children.IsEmpty) return (Svg.WidthOf([Label(node)]) + 20, BlockHeight);
        (double Width, double Height)[] sizes = [.. node.Children.Select(SizeOf)];
        return node.Needed == 1
            ? (sizes.Sum(size => size.Width + Link) - Link, sizes.Max(size => size.Height))
            : (sizes.Max(size => size.Width) + 2 * Link + (VoteWidth(node) > 0 ? VoteWidth(node) + Link / 2 : 0), sizes.Sum(size => size.Height + BranchGap) - BranchGap);
    }

    /// <summary>It is entered at <paramref name="left"/>, and is centred on <paramref name="y"/>.</summary>
    private static void Place(Markup content, ConditionTree node, double left, double y)
    {
        var (width, height) = SizeOf(node);
        if (node.Copies > 1)
        {
            content.Add($"""<rect class="frame" x="{left}" y="{y - height / 2}" width="{width}" height="{height}" rx="6"/><text class="copies" x="{left + width / 2}" y="{y - height / 2 + 14}">{Caption(node)}</text>""");
            Between(content, node with { Copies = 1 }, left, left + width, y);
        }
        else if (node.Children.IsEmpty)
        {
            var style = node.Inputs > 0 || node.IsRest ? "node dashed" : "node accent";
            content.Line($"""<g><title>{node.Opposite}</title><rect class="{style}" x="{left}" y="{y - height / 2}" width="{width}" height="{height}" rx="3"/>{Svg.Text([Label(node)], left + width / 2, y)}</g>""");
        }
        else if (node.Needed == 1)
        {
            foreach (var (index, child) in node.Children.Index())
            {
                if (index > 0) content.Add($"""<path class="wire" d="M{left - Link} {y}h{Link}"/>""");
                Place(content, child, left, y);
                left += SizeOf(child).Width + Link;
            }
        }
        else
        {
            PlaceBranches(content, node, left, y);
        }
    }

    private static void PlaceBranches(Markup content, ConditionTree node, double left, double y)
    {
        var (width, height) = SizeOf(node);
        var right = left + node.Children.Max(child => SizeOf(child).Width) + 2 * Link;
        var top = y - height / 2;
        foreach (var child in node.Children)
        {
            var middle = top + SizeOf(child).Height / 2;
            content.Add($"""<path class="wire" d="M{left} {y}V{middle}M{right} {middle}V{y}H{left + width}"/>""");
            Between(content, child, left, right, middle);
            top += SizeOf(child).Height + BranchGap;
        }
        if (VoteWidth(node) is > 0 and var vote)
        {
            content.Add($"""<ellipse class="gate" cx="{left + width - vote / 2}" cy="{y}" rx="{vote / 2}" ry="{VoteRadius}"/>{Svg.Text([Vote(node)], left + width - vote / 2, y, "word")}""");
        }
    }

    private static void Between(Markup content, ConditionTree node, double left, double right, double y)
    {
        var slack = (right - left - SizeOf(node).Width) / 2;
        content.Add($"""<path class="wire" d="M{left} {y}h{slack}M{right} {y}h{-slack}"/>""");
        Place(content, node, left + slack, y);
    }
}
