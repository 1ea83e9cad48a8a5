namespace ArcadeLang.Diagnostics;

/// <summary>A decoded file, or a piece of a command line. <paramref name="name"/> stands in front of its diagnostics.</summary>
internal sealed class SourceText(string name, string text)
{
    private const int MostIncludersShown = 8;

    private readonly int[] _lineStarts = FindLineStarts(text);
    private string?[]? _lines;

    public string Name => name;
    public string Text => text;

    /// <summary>The <c>FILE</c> entry that this is read for; null for the model's own text.</summary>
    public TextSpan? IncludedAt { get; init; }

    /// <summary>What follows a message about this text, to say who included it.</summary>
    public string Provenance
    {
        get
        {
            List<string> places = [];
            for (var entry = IncludedAt; entry?.ToLocation() is { } at; entry = entry.Value.Source.IncludedAt)
            {
                places.Add(FormattableString.Invariant($"{at.File}({at.Line},{at.Column})"));
            }
            if (places.Count > MostIncludersShown) places = [.. places[..(MostIncludersShown - 2)], "...", places[^1]];
            return places.Count == 0 ? "" : $" (included from {string.Join(", from ", places)})";
        }
    }

    public static bool EndsLine(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    /// <summary>Counts from 0.</summary>
    public int LineAt(int offset)
    {
        var found = Array.BinarySearch(_lineStarts, offset);
        return found >= 0 ? found : ~found - 1;
    }

    public int LineStart(int line) => _lineStarts[line];

    public string LineText(int line)
    {
        _lines ??= new string?[_lineStarts.Length];
        if (_lines[line] is { } known) return known;
        var end = _lineStarts[line];
        while (end < text.Length && !EndsLine(text[end])) end++;
        return _lines[line] = text[_lineStarts[line]..end];
    }

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        for (var i = 0; i < text.Length; i++)
        {
            if (EndsLine(text[i]) && !text.AsSpan(i).StartsWith("\r\n")) starts.Add(i + 1);
        }
        return [.. starts];
    }
}
