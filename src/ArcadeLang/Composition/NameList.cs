using System.Globalization;

namespace ArcadeLang.Composition;

/// <summary>The first few of many names, and how many there are.</summary>
internal sealed record NameList(string[] First, long Count)
{
    private const int Shown = 5;

    public static NameList Of(string? name) => name is null ? new([], 0) : new([name], 1);

    public static NameList Of(IEnumerable<NameList> lists)
    {
        var first = new List<string>();
        var count = 0L;
        foreach (var list in lists)
        {
            if (first.Count < Shown) first.AddRange(list.First.Take(Shown - first.Count));
            count += list.Count;
        }

        return new([.. first], count);
    }

    public override string ToString() => Count switch
    {
        0 => "the condition",
        <= Shown => string.Join(", ", First),
        _ => string.Create(CultureInfo.InvariantCulture, $"{string.Join(", ", First[..^1])} and {Count - Shown + 1:N0} more"),
    };
}
