using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ArcadeLang.Reports;

/// <summary>HTML or SVG. Only the literal parts of an interpolated string are markup: whatever is put into its holes stays text.</summary>
internal sealed class Markup
{
    private readonly StringBuilder _text = new();

    public bool IsEmpty => _text.Length == 0;

    public static Markup Of(Fragment fragment) => new Markup().Add(fragment);

    public Markup Add(Fragment fragment)
    {
        _text.Append(fragment.Text);
        return this;
    }

    public Markup Line(Fragment fragment)
    {
        _text.Append(fragment.Text).Append('\n');
        return this;
    }

    /// <summary>For what ships with this program, such as its style sheet.</summary>
    public static Markup Trusted(string markup)
    {
        var trusted = new Markup();
        trusted._text.Append(markup);
        return trusted;
    }

    public override string ToString() => _text.ToString();

    [InterpolatedStringHandler]
    public readonly struct Fragment(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string markup) => Text.Append(markup);

        public void AppendFormatted(Markup? markup) => Text.Append(markup?._text);

        /// <summary>A coordinate.</summary>
        public void AppendFormatted(double number) => Text.Append(number.ToString("0.#", CultureInfo.InvariantCulture));

        public void AppendFormatted(long number, string? format = null) => Text.Append(number.ToString(format, CultureInfo.InvariantCulture));

        public void AppendFormatted(string? text)
        {
            foreach (var c in Printable.Of(text ?? ""))
            {
                _ = c switch
                {
                    '<' => Text.Append("&lt;"),
                    '>' => Text.Append("&gt;"),
                    '&' => Text.Append("&amp;"),
                    '"' => Text.Append("&quot;"),
                    '\'' => Text.Append("&#39;"),
                    _ => Text.Append(c),
                };
            }
        }
    }
}
