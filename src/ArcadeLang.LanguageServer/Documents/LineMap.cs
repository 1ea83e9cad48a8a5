using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Protocol;

namespace ArcadeLang.LanguageServer.Documents;

/// <summary>Between offsets and the protocol's positions. Unlike the front end, the protocol ends lines at CR and LF only.</summary>
internal sealed class LineMap
{
    private readonly string _text;
    private readonly List<int> _starts = [0];

    public LineMap(string text)
    {
        _text = text;
        for (var at = 0; text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var length;)
        {
            at += length + (text.AsSpan(at + length).StartsWith("\r\n") ? 2 : 1);
            _starts.Add(at);
        }
    }

    /// <summary>A position beyond its line, or beyond the text, stands for the end of that.</summary>
    public int OffsetOf(Position position)
    {
        if (position.Line >= _starts.Count) return _text.Length;
        var start = _starts[Math.Max(position.Line, 0)];
        var length = _text.AsSpan(start).IndexOfAny('\r', '\n');
        return start + Math.Clamp(position.Character, 0, length < 0 ? _text.Length - start : length);
    }

    public Position PositionOf(int offset)
    {
        var found = _starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return new(line, offset - _starts[line]);
    }

    public TextRange RangeOf(TextSpan span) => new(PositionOf(span.Start), PositionOf(span.End));

    public string Apply(TextChange change) => change.Range is var (start, end)
        ? string.Concat(_text.AsSpan(0, OffsetOf(start)), change.Text, _text.AsSpan(Math.Max(OffsetOf(start), OffsetOf(end))))
        : change.Text;
}
