namespace ArcadeLang.Diagnostics;

internal static class Spelling
{
    private const int LongestWord = 100;

    /// <summary>The candidate that <paramref name="word"/> is most likely a slip for; null if none is close. Case costs nothing.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > LongestWord) return null;
        string? best = null;
        var limit = word.Length < 3 ? word.Length - 1 : Math.Max(1, word.Length / 3);
        var typed = word.ToUpperInvariant();
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - word.Length) > limit) continue;
            var distance = Distance(typed, candidate.ToUpperInvariant());
            if (distance <= limit) (best, limit) = (candidate, distance - 1);
        }
        return best;
    }

    /// <summary>Insertions, deletions, substitutions, and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        var width = b.Length + 1;
        Span<int> rows = stackalloc int[3 * width];
        for (var j = 0; j < width; j++) rows[j] = j;
        for (var i = 1; i <= a.Length; i++)
        {
            Span<int> row = rows.Slice(i % 3 * width, width), above = rows[((i + 2) % 3 * width)..], twoAbove = rows[((i + 1) % 3 * width)..];
            row[0] = i;
            for (var j = 1; j < width; j++)
            {
                row[j] = Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
            }
        }
        return rows[a.Length % 3 * width + b.Length];
    }
}
