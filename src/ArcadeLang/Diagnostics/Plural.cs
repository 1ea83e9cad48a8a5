using System.Globalization;

namespace ArcadeLang.Diagnostics;

internal static class Plural
{
    /// <summary>Such as <c>1 state</c> or <c>2,100 states</c>.</summary>
    public static string Of(long count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? noun : Many(noun))}");

    /// <summary>Such as <c>a, b and 3 more</c>.</summary>
    public static string Listed(IReadOnlyCollection<string> items, int most) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? string.Create(CultureInfo.InvariantCulture, $" and {items.Count - most:N0} more") : "");

    private static string Many(string noun) => noun switch
    {
        "index" => "indices",
        "automaton" => "automata",
        [.. var stem, 'y'] when stem is not [.., 'a' or 'e' or 'o' or 'u'] => stem + "ies",
        _ => noun + "s",
    };
}
