using System.Globalization;
using System.Numerics;
using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Minimal sets and rankings in words, for the text report and the page alike.</summary>
internal static class StructureText
{
    private const int ShownDigits = 6, MostNames = 12, MostOrders = 12, LongestWhole = 24;

    public static readonly ImmutableArray<string> ImportanceFormulas =
    [
        "U is the unavailability, U1 that with the component failed for good at time 0, and U0 that with it never failing.",
        "Fussell-Vesely = (U - U0) / U; Birnbaum = U1 - U0; criticality = Birnbaum * P(component down) / U; RAW = U1 / U; RRW = U / U0.",
    ];

    public static string Number(Result? result) => result switch
    {
        { Value: 0, Reason: not null } when result.Lower != result.Upper => "~0",
        { Value: { } value, Lower: { } lower, Upper: { } upper } => Digits.Value(value, lower, upper, result.Dimension == Dimension.Probability, ShownDigits),
        { Status: ResultStatus.Undefined } => "undefined",
        _ => "no result",
    };

    public static string Whole(BigInteger count) => count.ToString(BigInteger.Log10(count + 1) < LongestWhole ? "N0" : "0.000000e0", CultureInfo.InvariantCulture);

    public static string Headline(MinimalSetReport report)
    {
        var count = report.Count.GetValueOrDefault();
        var orders = string.Join(", ", report.Orders.Take(MostOrders).Select(entry => $"{Whole(entry.Count)} of order {Digits.Plain(entry.Order)}"));
        var more = report.Orders.Length > MostOrders ? $", and more up to order {Digits.Plain(report.Orders[^1].Order)}" : "";
        return $"{Whole(count)} minimal {(report.Paths ? "path" : "cut")} {(count == 1 ? "set" : "sets")}{(count == 0 ? "" : $": {orders}{more}")}.";
    }

    public static string Members(MinimalSet set) => set.Members.IsEmpty ? "(none)" : string.Join(", ", set.Members);

    /// <summary>A set's probability as a share of the system's. Sets overlap, so shares can add up to more than the whole.</summary>
    public static string Share(MinimalSet set, MinimalSetReport report) => (set.Probability?.Value / report.System?.Value * 100) switch
    {
        not { } or double.NaN or double.PositiveInfinity => "-",
        > 0 and < 0.01 => "<0.01%",
        { } percent => Digits.Plain(percent, 3) + "%",
    };

    public static IEnumerable<string> Findings(MinimalSetReport report)
    {
        yield return $"Single points of failure: {List(report.SinglePointsOfFailure)}.";
        yield return $"Irrelevant components: {List(report.Irrelevant)}.";
        yield return report.IsCoherent ? "The structure is coherent: no failure brings the system up, and every component matters."
            : report.IsMonotone ? "The structure is monotone, but not coherent: not every component matters."
            : "The structure is not coherent: a failure can bring the system up.";
    }

    public static Result[] Results(ComponentImportance row) => [row.FussellVesely, row.Birnbaum, row.Criticality, row.Raw, row.Rrw];

    private static string List(ImmutableArray<string> names) => names.IsEmpty ? "none" : string.Join(", ", Names.Folded(names, MostNames));
}
