using System.Globalization;
using System.Text.RegularExpressions;

namespace ArcadeLang.Reports;

/// <summary>Makes long lists of names short.</summary>
internal static partial class Names
{
    /// <summary>What <c>disk[1]</c> shares with <c>disk[2]</c>, and <c>d_1</c> with <c>d_2</c>.</summary>
    public static string Stem(string name) => string.Concat(name.Where(c => !char.IsAsciiDigit(c)));

    public static string WithoutIndices(string text) => Index().Replace(text, "[]");

    /// <summary>Neighbours in an array become <c>disk[1][1..4]</c>; past <paramref name="most"/> items, the last says how many names are left.</summary>
    public static ImmutableArray<string> Folded(IEnumerable<string> names, int most = 6)
    {
        List<(string Array, long First, long Last)> runs = [];
        foreach (var name in names)
        {
            var match = LastIndex().Match(name);
            var (array, index) = match.Success ? (name[..match.Index], long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)) : (name, -1);
            if (index > 0 && runs is [.., var last] && last.Array == array && last.Last == index - 1) runs[^1] = last with { Last = index };
            else runs.Add((array, index, index));
        }
        var shown = runs.Count <= most ? runs.Count : most - 1;
        var items = runs[..shown].Select(run => run.First < 0 ? run.Array : FormattableString.Invariant($"{run.Array}[{run.First}{(run.Last > run.First ? $"..{Digits.Plain(run.Last)}" : "")}]"));
        return shown == runs.Count ? [.. items] : [.. items, $"and {Digits.Plain(runs[shown..].Sum(run => run.Last - run.First + 1))} more"];
    }

    [GeneratedRegex(@"\[([0-9]{1,9})\]$")]
    private static partial Regex LastIndex();

    [GeneratedRegex(@"\[[0-9]+\]")]
    private static partial Regex Index();
}
