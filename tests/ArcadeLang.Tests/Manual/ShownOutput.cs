using System.Globalization;
using System.Text.RegularExpressions;

namespace ArcadeLang.Tests.Manual;

/// <summary>Compares the output that a page shows with the real one.</summary>
internal static partial class ShownOutput
{
    /// <summary>The last digits of bounds differ from processor to processor.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>Spaces and blank lines do not count, and a line <c>...</c> stands for any lines.</summary>
    public static bool Matches(IEnumerable<string> shown, string real) => Matches(Filled(shown), Filled(real.Split('\n')));

    private static string[] Filled(IEnumerable<string> lines) => [.. lines.Select(line => line.Trim()).Where(line => line != "")];

    private static bool Matches(ReadOnlySpan<string> shown, ReadOnlySpan<string> real)
    {
        if (shown is not ["...", .. var rest]) return shown.IsEmpty || real.IsEmpty ? shown.Length == real.Length : LineMatches(shown[0], real[0]) && Matches(shown[1..], real[1..]);
        for (var skipped = real.Length; skipped >= 0; skipped--)
        {
            if (Matches(rest, real[skipped..])) return true;
        }
        return false;
    }

    private static bool LineMatches(string shown, string real)
    {
        MatchCollection expected = Word().Matches(shown), found = Word().Matches(real);
        return expected.Count == found.Count && expected.Zip(found).All(pair => pair.First.Value == pair.Second.Value || Math.Abs(Number(pair.First) / Number(pair.Second) - 1) <= Tolerance);
    }

    private static double Number(Match word) => word.Groups["number"].Success ? double.Parse(word.Value, CultureInfo.InvariantCulture) : double.NaN;

    [GeneratedRegex(@"(?<number>[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?)|\S")]
    private static partial Regex Word();
}
