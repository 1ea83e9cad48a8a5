namespace ArcadeLang.Reports;

internal static class Printable
{
    /// <summary>Replaces, one for one, the characters with which a model's text could steer a terminal or reorder a line.</summary>
    public static string Of(string text) => string.Create(text.Length, text, static (safe, text) =>
    {
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            safe[i] = char.IsWhiteSpace(c) ? ' ' : char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF' ? '\uFFFD' : c;
        }
    });
}
