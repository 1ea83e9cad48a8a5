using ArcadeLang.Analysis;

namespace ArcadeLang.Tests.Analysis;

/// <summary>Runs models from their text, and compares results with independent values.</summary>
internal static class Solve
{
    public static readonly Reductions[] EachReduction = [.. Enum.GetValues<Reductions>().Where(reduction => int.IsPow2((int)reduction))];

    public static string Repairable(string name, string failure, string repair) =>
        $"COMPONENT: {name}\nTIME-TO-FAILURE: {failure}\nTIME-TO-REPAIR: {repair}\n";

    public static string Unrepaired(string name, string failure) => $"COMPONENT: {name}\nTIME-TO-FAILURE: {failure}\n";

    public static AnalysisReport Report(string model, string measure, AnalysisOptions? options = null) =>
        ArcadeModel.FromText(model).WithMeasures(measure).Analyze(options);

    public static Result One(string model, string measure, Reductions reductions = Reductions.All) =>
        Report(model, measure, new AnalysisOptions { Reductions = reductions }).Results.Single();

    /// <summary>With all reductions and with none.</summary>
    public static void Gives(double expected, string model, string measure)
    {
        Encloses(expected, One(model, measure));
        Encloses(expected, One(model, measure, Reductions.None));
    }

    /// <summary>The slack is for the rounding of the expected value, which is computed in doubles too.</summary>
    public static void Encloses(double expected, Result result, double slack = 1e-13)
    {
        Assert.Equal(ResultStatus.Solved, result.Status);
        Assert.InRange(expected, result.Lower!.Value * (1 - slack), result.Upper!.Value * (1 + slack));
        Assert.InRange(result.Value!.Value, expected * (1 - 1e-10), expected * (1 + 1e-10));
    }
}
