using ArcadeLang.Model;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>An operation on numbers. It gives NaN for arguments outside its domain; false and true are 0 and 1.</summary>
/// <param name="Arguments">What it takes, in words.</param>
/// <param name="Takes">Whether it takes so many.</param>
/// <param name="Apply">Its value, or the mean of a deviate.</param>
internal sealed record Operator(string Arguments, Func<int, bool> Takes, Func<double[], double> Apply);

internal static class Operators
{
    public static Operator? Find(string tag) => tag switch
    {
        "pi" => new("no arguments", count => count == 0, _ => Math.PI),
        "neg" => Unary(x => -x),
        "abs" => Unary(Math.Abs),
        "acos" => Unary(Math.Acos),
        "asin" => Unary(Math.Asin),
        "atan" => Unary(Math.Atan),
        "cos" => Unary(Math.Cos),
        "sin" => Unary(Math.Sin),
        "tan" => Unary(Math.Tan),
        "cosh" => Unary(Math.Cosh),
        "sinh" => Unary(Math.Sinh),
        "tanh" => Unary(Math.Tanh),
        "exp" => Unary(Math.Exp),
        "log" => Unary(Math.Log),
        "log10" => Unary(Math.Log10),
        "sqrt" => Unary(Math.Sqrt),
        "ceil" => Unary(Math.Ceiling),
        "floor" => Unary(Math.Floor),
        "not" => Test(1, x => x[0] == 0),
        "add" => Fold((x, y) => x + y),
        "sub" => Fold((x, y) => x - y),
        "mul" => Fold((x, y) => x * y),
        "div" => Fold((x, y) => x / y),
        "min" => Fold(Math.Min),
        "max" => Fold(Math.Max),
        "mean" => Several(x => x.Average()),
        "and" => Several(x => x.Any(double.IsNaN) ? double.NaN : x.Contains(0) ? 0 : 1),
        "or" => Several(x => x.Any(double.IsNaN) ? double.NaN : x.Any(each => each != 0) ? 1 : 0),
        "mod" => Fixed(2, "two arguments", x => Math.Truncate(x[0]) % Math.Truncate(x[1])),
        "pow" => Fixed(2, "two arguments", x => Math.Pow(x[0], x[1])),
        "eq" => Test(2, x => x[0] == x[1]),
        "df" => Test(2, x => x[0] != x[1]),
        "lt" => Test(2, x => x[0] < x[1]),
        "gt" => Test(2, x => x[0] > x[1]),
        "leq" => Test(2, x => x[0] <= x[1]),
        "geq" => Test(2, x => x[0] >= x[1]),
        "ite" => Fixed(3, "a condition and two values", Select),
        "switch" => new("cases of a condition and a value, then a default value", count => count % 2 == 1, Select),
        "exponential" => Fixed(2, "a rate and a time, neither negative", x => x is [>= 0, >= 0] ? Law.ChanceOf(x[0] * x[1]) : double.NaN),
        "GLM" => Fixed(4, "a probability, a failure rate, a repair rate and a time, none negative", Glm),
        "Weibull" => Fixed(4, "a positive scale and shape, a shift and a time", x => x is [> 0, > 0, >= 0, >= 0] ? Law.ChanceOf(Math.Pow(Math.Max(0, x[3] - x[2]) / x[0], x[1])) : double.NaN),
        "periodic-test" => new("4, 5 or 11 arguments, none negative, with a test no longer than its positive interval", count => count is 4 or 5 or 11, PeriodicTest.Unavailability),
        "uniform-deviate" => Fixed(2, "a lower and an upper bound", x => x[0] <= x[1] ? (x[0] + x[1]) / 2 : double.NaN),
        "normal-deviate" => Fixed(2, "a mean and a standard deviation", x => x[1] >= 0 ? x[0] : double.NaN),
        "lognormal-deviate" => new("a mean, an error factor and a level, or the mean and deviation of the logarithm", count => count is 2 or 3, Lognormal),
        "gamma-deviate" => Fixed(2, "a positive shape and scale", x => x is [> 0, > 0] ? x[0] * x[1] : double.NaN),
        "beta-deviate" => Fixed(2, "two positive shapes", x => x is [> 0, > 0] ? x[0] / (x[0] + x[1]) : double.NaN),
        "histogram" => new("a lower bound, then bins of a rising upper bound and a weight", count => count >= 3 && count % 2 == 1, Histogram),
        _ => null,
    };

    private static Operator Fixed(int arguments, string described, Func<double[], double> apply) => new(described, count => count == arguments, apply);

    private static Operator Several(Func<double[], double> apply) => new("at least one argument", count => count > 0, apply);

    private static Operator Unary(Func<double, double> apply) => Fixed(1, "one argument within its domain", x => apply(x[0]));

    private static Operator Fold(Func<double, double, double> apply) => Several(x => x.Aggregate(apply));

    private static Operator Test(int arguments, Func<double[], bool> holds) =>
        Fixed(arguments, arguments == 1 ? "one argument" : "two arguments", x => x.Any(double.IsNaN) ? double.NaN : holds(x) ? 1 : 0);

    private static double Select(double[] x)
    {
        for (var i = 0; i + 1 < x.Length; i += 2)
        {
            if (x[i] != 0) return double.IsNaN(x[i]) ? double.NaN : x[i + 1];
        }

        return x[^1];
    }

    private static double Glm(double[] x)
    {
        if (x is not [>= 0 and <= 1 and var atStart, >= 0 and var failure, >= 0 and var repair, >= 0 and var time]) return double.NaN;
        var both = failure + repair;
        return both == 0 ? atStart : atStart * Math.Exp(-both * time) + failure / both * Law.ChanceOf(both * time);
    }

    private static double Lognormal(double[] x) => x switch
    {
        [var location, >= 0 and var scale] => Math.Exp(location + scale * scale / 2),
        [> 0 and var mean, >= 1, > 0 and < 1] => mean,
        _ => double.NaN,
    };

    private static double Histogram(double[] x)
    {
        double lower = x[0], weights = 0, sum = 0;
        for (var i = 1; i < x.Length; lower = x[i], i += 2)
        {
            if (x[i] <= lower || x[i + 1] < 0) return double.NaN;
            weights += x[i + 1];
            sum += x[i + 1] * (lower + x[i]) / 2;
        }

        return sum / weights;
    }
}
