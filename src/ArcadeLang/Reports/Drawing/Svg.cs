namespace ArcadeLang.Reports;

/// <summary>What all drawings share. Colours and fonts come from the page's style sheet.</summary>
internal static class Svg
{
    public const double LineHeight = 15;

    /// <summary>A drawing shrinks with the page down to this share of its size, and then scrolls.</summary>
    private const double LeastScale = 0.62;

    private const double PhoneWidth = 340;

    public static Markup Diagram(string description, double left, double top, double width, double height, Markup content) => Markup.Of(
        $"""<div class="scroll"><svg class="diagram" role="img" aria-label="{description}" viewBox="{left} {top} {width} {height}" style="max-width:{width}px;min-width:{width * LeastScale}px">{content}</svg></div>""")
        .Add($"{(width * LeastScale > PhoneWidth ? Markup.Of($"""<p class="note hint">Scroll the drawing sideways to see all of it.</p>""") : null)}");

    /// <summary>Lines of text, centred on a point. All but the first get the class <paramref name="restClass"/>.</summary>
    public static Markup Text(IReadOnlyList<string> lines, double x, double y, string firstClass = "", string restClass = "")
    {
        var text = new Markup();
        foreach (var (index, line) in lines.Index())
        {
            text.Add($"""<text class="{(index == 0 ? firstClass : restClass)}" x="{x}" y="{y + (index - (lines.Count - 1) / 2.0) * LineHeight + 4}">{line}</text>""");
        }
        return text;
    }

    /// <summary>A generous guess, since the reader's font is not known.</summary>
    public static double WidthOf(IEnumerable<string> lines) =>
        lines.Select(line => line.Sum(c => c >= '\u2E80' ? 12.5 : char.IsUpper(c) || c is 'm' or 'w' ? 9.4 : "iljt.,:;[]() ".Contains(c, StringComparison.Ordinal) ? 4.2 : 7.1)).DefaultIfEmpty().Max();

    public static string Shortened(string text, int most) => text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 2]) ? most - 2 : most - 1)] + "…";
}
