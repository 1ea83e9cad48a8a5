namespace ArcadeLang.Diagnostics;

/// <summary>The characters of a source from <paramref name="Start"/> up to, and without, <paramref name="End"/>.</summary>
internal readonly record struct TextSpan(SourceText Source, int Start, int End)
{
    private const int LongestExcerpt = 60;

    public string Text => Source.Text[Start..End];

    /// <summary>Counts from 1.</summary>
    public int Line => Source.LineAt(Start) + 1;

    /// <summary>The text on one line, with single spaces.</summary>
    public string OneLine => string.Join(' ', Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The text, short enough to quote in a message.</summary>
    public string Excerpt => End - Start <= LongestExcerpt ? OneLine : (this with { End = Start + LongestExcerpt }).OneLine + "...";

    public TextSpan To(TextSpan last) => this with { End = last.End };

    /// <summary>The part of this span that is on its first line.</summary>
    public Location ToLocation()
    {
        var line = Source.LineAt(Start);
        var column = Start - Source.LineStart(line);
        var text = Source.LineText(line);
        return new Location(Source.Name, line + 1, column + 1, Math.Clamp(text.Length - column, 0, End - Start), text);
    }
}
