using System.Text.RegularExpressions;

namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>Small changes that break a symmetry.</summary>
internal static partial class Blemishes
{
    public static Draft Blemish(this Random random, Draft draft)
    {
        var atom = random.Pick(draft.Atoms);
        var changed = random.Next(7) switch
        {
            0 or 1 => ChangeOne(random, draft, Rate(), rate => $"1.001 * {rate}"),
            2 => ChangeOne(random, draft, Priority(), priority => $"{priority} + 1"),
            3 => ChangeOne(random, draft, Members(), list => random.Shuffled(list.Split(", ")).Listed()),
            4 => ChangeOne(random, draft, ReadCondition(), condition => $"({condition}) {random.Pick("and", "or")} {atom}"),
            _ => false,
        };
        if (!changed && random.OneIn(2)) draft.Down = $"({draft.Down}) {random.Pick("and", "or")} {atom}";
        else draft.Question = random.OneIn(2) ? atom : $"system.down and {atom}";
        return draft;
    }

    private static bool ChangeOne(Random random, Draft draft, Regex pattern, Func<string, string> change)
    {
        var places = draft.Blocks.SelectMany((block, index) => pattern.Matches(block).Select(match => (index, match))).ToList();
        if (places.Count == 0) return false;
        var (block, place) = random.Pick(places);
        draft.Blocks[block] = draft.Blocks[block].Remove(place.Index, place.Length).Insert(place.Index, change(place.Value));
        return true;
    }

    [GeneratedRegex(@"(?<=exp\(|hypo\(|cox\()[\d.]+")]
    private static partial Regex Rate();

    [GeneratedRegex(@"(?<=PRIORITIES: [\d, ]*)\d")]
    private static partial Regex Priority();

    [GeneratedRegex(@"(?<=COMPONENTS: ).*(?=\nSTRATEGY)|s1(, s\d)+(?=\nPRIMARIES)")]
    private static partial Regex Members();

    [GeneratedRegex("(?<=(FDEP|-OFF|-DEGRADED|-INACCESSIBLE): ).*")]
    private static partial Regex ReadCondition();
}
