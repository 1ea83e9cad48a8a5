using System.Globalization;

namespace ArcadeLang.Tests.Oracle.Models;

internal static class Picks
{
    public static bool OneIn(this Random random, int chances) => random.Next(chances) == 0;

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }

    /// <summary>At least <paramref name="fewest"/>, in any order.</summary>
    public static T[] Some<T>(this Random random, IReadOnlyList<T> items, int fewest = 1) => random.Shuffled(items)[..random.Next(fewest, items.Count + 1)];

    public static string[] Times(this int count, Func<int, string> item) => [.. Enumerable.Range(1, count).Select(item)];

    public static string Listed<T>(this IEnumerable<T> items) => string.Join(", ", items);

    public static string[] Down(this IEnumerable<string> blocks) => [.. blocks.Select(block => $"{block}.down")];

    public static string Text(this double number) => number.ToString(CultureInfo.InvariantCulture);
}
