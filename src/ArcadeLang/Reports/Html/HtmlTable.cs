using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>
/// A table of text. A heading that starts with <c>&gt;</c> aligns its column to the right, and one with <c>~</c> makes it fine print.
/// Rows past the first few are folded, and past a limit only counted. On a narrow screen each row of a wide table becomes a block.
/// </summary>
internal sealed class HtmlTable(params string[] headings)
{
    private readonly List<string[]> _rows = [];

    public int Shown { get; init; } = 16;
    public int Most { get; init; } = 300;

    /// <summary>Whether rows stay rows on a narrow screen, where the table then scrolls.</summary>
    public bool IsGrid { get; init; }

    public void Add(params string[] cells) => _rows.Add(cells);

    public Markup ToMarkup()
    {
        if (_rows.Count == 0) return new Markup();
        if (_rows.Count <= Shown + 4L) return Table(_rows);
        var rest = Table(_rows.Take(Most).Skip(Shown));
        if (_rows.Count > Most) rest.Add($"{Page.Note($"Not listed: {Plural.Of(_rows.Count - Most, "more row")}.")}");
        return Table(_rows.Take(Shown)).Add($"{Page.Fold(Plural.Of(_rows.Count - Shown, "more row"), rest)}");
    }

    private Markup Table(IEnumerable<string[]> rows)
    {
        var table = Markup.Of($"""<div class="scroll"><table class="{(IsGrid || headings.Length < 4 ? "" : "stacks")}"><thead><tr>""");
        foreach (var heading in headings) table.Add($"""<th class="{ClassOf(heading)}">{TextOf(heading)}</th>""");
        table.Line($"</tr></thead><tbody>");
        foreach (var row in rows)
        {
            table.Add($"<tr>");
            foreach (var (cell, heading) in row.Zip(headings)) table.Add($"""<td class="{ClassOf(heading)}" data-name="{TextOf(heading)}">{cell}</td>""");
            table.Line($"</tr>");
        }
        return table.Line($"</tbody></table></div>");
    }

    private static string TextOf(string heading) => heading is ['>' or '~', ..] ? heading[1..] : heading;

    private static string ClassOf(string heading) => heading switch { ['>', ..] => "number", ['~', ..] => "fine", _ => "" };
}
