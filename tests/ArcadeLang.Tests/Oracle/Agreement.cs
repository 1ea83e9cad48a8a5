using ArcadeLang.Analysis;

namespace ArcadeLang.Tests.Oracle;

internal static class Agreement
{
    private const double Tolerance = 1e-9;

    /// <summary>The flat generator computes in doubles too.</summary>
    private const double OwnRounding = 1e-12;

    /// <summary>NaN stands for undefined.</summary>
    public static bool IsClose(double expected, double actual) => expected.Equals(actual) || Math.Abs(actual - expected) <= Tolerance * Math.Min(expected, actual);

    public static void Check(double expected, Result result, string how)
    {
        var agrees = double.IsNaN(expected)
            ? result.Status == ResultStatus.Undefined
            : result is { Status: ResultStatus.Solved, Value: { } value, Lower: { } lower, Upper: { } upper }
                && IsClose(expected, value) && lower * (1 - OwnRounding) <= expected && expected <= upper * (1 + OwnRounding);
        Assert.True(agrees, $"With {how}, expected {expected:R} but got {result}");
    }
}
