using System.Globalization;
using System.Text.RegularExpressions;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>What a study varies, and over which values.</summary>
/// <param name="Name">A parameter, or <c>t</c>.</param>
/// <param name="Values">In the model's time unit.</param>
/// <param name="TimePower">1 for times, −1 for rates, 0 for plain numbers.</param>
/// <param name="IsLogarithmic">Whether the values were asked for in equal ratios.</param>
internal sealed partial record Axis(string Name, ImmutableArray<double> Values, double TimePower, bool IsLogarithmic = false)
{
    public const int MostPoints = 10_000;

    private const int UsualPoints = 11, MostWholeSteps = 100;

    /// <summary>Reads <c>A, B, C</c>, or <c>FROM..TO</c> with any of <c>points N</c>, <c>step S</c> and <c>log</c>.</summary>
    /// <param name="name">What is varied.</param>
    /// <param name="text">The values.</param>
    /// <param name="evaluate">Gives the numbers of a list of expressions.</param>
    /// <exception cref="FormatException">The message says what is wrong with the values.</exception>
    public static Axis Parse(string name, string text, Func<string, ImmutableArray<Parameter>> evaluate)
    {
        if (Range().Match(text) is not { Success: true } range)
        {
            var list = evaluate(text);
            return list.Length is 0 or > MostPoints ? throw new FormatException("a list has from 1 to 10,000 values") : new(name, [.. list.Select(value => value.Value)], PowerOf(list));
        }

        Parameter from = One(range.Groups["from"].Value), to = One(range.Groups["to"].Value);
        var (isLog, hasPoints, hasStep) = (range.Groups["log"].Success, range.Groups["points"].Success, range.Groups["step"].Success);
        if (range.Groups["points"].Captures.Count + range.Groups["step"].Captures.Count > 1) throw new FormatException("give points or step, once");
        if (isLog && hasStep) throw new FormatException("a logarithmic range takes points, not step");
        if (isLog && Math.Min(from.Value, to.Value) <= 0) throw new FormatException("a logarithmic range must be positive");
        if (from.Value == to.Value) return new(name, [from.Value], PowerOf([from, to]));

        var span = to.Value - from.Value;
        var isWhole = !isLog && !hasPoints && PowerOf([from, to]) == 0 && double.IsInteger(from.Value) && double.IsInteger(to.Value) && Math.Abs(span) <= MostWholeSteps;
        if (hasStep || isWhole)
        {
            var step = hasStep ? One(range.Groups["step"].Value) : new Parameter("", 1, 0);
            if (step.Value <= 0) throw new FormatException("the step must be positive");
            var count = Count(Math.Floor(Math.Abs(span) / step.Value + 1e-9) + 1, least: 1);
            return new(name, [.. Enumerable.Range(0, count).Select(i => Tidy(from.Value, i * Math.CopySign(step.Value, span)))], PowerOf([from, to, step]));
        }

        var points = hasPoints ? Count(One(range.Groups["points"].Value).Value, least: 2) : UsualPoints;
        var inner = Enumerable.Range(1, points - 2).Select(i => isLog
            ? Tidy(0, Math.Pow(10, double.Lerp(Math.Log10(from.Value), Math.Log10(to.Value), i / (points - 1.0))))
            : Tidy(from.Value, span * i / (points - 1)));
        return new(name, [from.Value, .. inner, to.Value], PowerOf([from, to]), isLog);

        Parameter One(string expression) => evaluate(expression) is [var only] ? only : throw new FormatException($"'{expression}' is not one number");
    }

    private static int Count(double count, int least) =>
        count >= least && count <= MostPoints && double.IsInteger(count) ? (int)count : throw new FormatException("a range has from 2 to 10,000 points");

    private static double PowerOf(IEnumerable<Parameter> values) => values.Select(value => value.TimePower).Where(power => power != 0).Distinct().ToArray() switch
    {
        [] => 0,
        [var power] => power,
        _ => throw new FormatException("the values have different units"),
    };

    /// <summary>A sum without the rounding that would turn 0.3 into 0.30000000000000004, or 0 into 5e-17.</summary>
    private static double Tidy(double start, double offset) => Math.Abs(start + offset) < 1e-14 * Math.Abs(start)
        ? 0
        : double.Parse((start + offset).ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    [GeneratedRegex("""^(?<from>(?:[^\[:"]|\[[^\]]*\]|"[^"]*")+?)\.\.(?<to>[^:]+?)(?:\s+(?:(?<log>log)|points\s+(?<points>\S+)|step\s+(?<step>.+?)))*\s*$""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Range();
}
