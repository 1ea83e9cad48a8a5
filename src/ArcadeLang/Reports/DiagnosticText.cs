using System.Globalization;
using ArcadeLang.Diagnostics;
using static System.FormattableString;

namespace ArcadeLang.Reports;

internal static class DiagnosticText
{
    private const int Width = 120, Lead = 40;
    private const string Cut = "...";

    public static string NameOf(Severity severity) => severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "note" };

    public static string Headline(Diagnostic diagnostic)
    {
        var place = diagnostic.Location is { } at ? Invariant($"{at.File}({at.Line},{at.Column})") : "arcade";
        return Printable.Of($"{place}: {NameOf(diagnostic.Severity)} {diagnostic.Code}: {diagnostic.Message}");
    }

    public static void Write(TextWriter writer, Diagnostic diagnostic)
    {
        writer.WriteLine(Headline(diagnostic));
        if (diagnostic.Location is { LineText.Length: > 0 } at) WriteSource(writer, at);
        writer.WriteLine($"  help: {Printable.Of(diagnostic.Remedy)}");
    }

    private static void WriteSource(TextWriter writer, Location at)
    {
        var line = at.LineText;
        var column = Math.Clamp(at.Column - 1, 0, line.Length);
        var start = line.Length <= Width || column < Width - Lead ? 0 : column - Lead;
        var end = Math.Min(line.Length, start + Width);
        var before = Printable.Of((start > 0 ? Cut : "") + line[start..column]);
        var rest = Printable.Of(line[column..end]);
        var number = Invariant($"{at.Line,5}");
        writer.WriteLine($"{number} | {before}{rest}{(end < line.Length ? Cut : "")}".TrimEnd());
        writer.WriteLine($"{new string(' ', number.Length)} | {new string(' ', Columns(before))}{new string('^', Math.Max(1, Columns(rest[..Math.Min(at.Length, rest.Length)])))}");
    }

    /// <summary>On a terminal, East Asian scripts take two columns a character, and combining marks none.</summary>
    private static int Columns(string text) => text.Sum(c =>
        char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
        : c is (>= '\u2E80' and <= '\uA4CF') or (>= '\uAC00' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60') ? 2
        : 1);
}
