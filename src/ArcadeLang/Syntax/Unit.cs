using ArcadeLang.Model;

namespace ArcadeLang.Syntax;

/// <summary>A length of time. A rate such as FIT counts events per that length.</summary>
internal sealed record Unit(string Name, double Seconds, bool IsRate, params string[] OtherNames)
{
    public const double Hour = 3600;

    public static readonly ImmutableArray<Unit> All =
    [
        new("milliseconds", 0.001, false, "millisecond", "ms"),
        new("seconds", 1, false, "second", "s", "sec", "secs"),
        new("minutes", 60, false, "minute", "min", "mins"),
        new("hours", Hour, false, "hour", "h", "hr", "hrs"),
        new("days", 24 * Hour, false, "day", "d"),
        new("weeks", 168 * Hour, false, "week", "wk", "wks"),
        new("months", TimeUnit.HoursPerYear * Hour / 12, false, "month"),
        new("years", TimeUnit.HoursPerYear * Hour, false, "year", "y", "yr", "yrs"),
        new("FIT", 1e9 * Hour, true, "FITs"),
    ];

    private static readonly Dictionary<string, Unit> ByName = Index();

    public static IEnumerable<string> Spellings => ByName.Keys;

    public static Unit? Find(string name) => ByName.GetValueOrDefault(name);

    private static Dictionary<string, Unit> Index()
    {
        Dictionary<string, Unit> units = new(StringComparer.OrdinalIgnoreCase);
        foreach (var unit in All)
        {
            units[unit.Name] = unit;
            foreach (var name in unit.OtherNames) units[name] = unit;
        }
        return units;
    }
}
