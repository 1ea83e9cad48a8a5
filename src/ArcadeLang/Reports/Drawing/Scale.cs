using System.Globalization;

namespace ArcadeLang.Reports;

/// <summary>An axis that covers some values, with round ticks.</summary>
internal sealed record Scale(double Least, double Greatest, bool IsLogarithmic, ImmutableArray<(double Value, string Label)> Ticks)
{
    private const int MostTicks = 6;

    /// <summary>A range narrower than this, relatively, is rounding and is drawn as flat.</summary>
    private const double Flat = 1e-11;

    /// <summary>Whether positive values differ so much that only a logarithmic axis shows them all.</summary>
    public static bool SuitsLogarithm(IEnumerable<double> values) => values.Where(double.IsFinite).ToArray() is [_, ..] finite && finite.Min() > 0 && finite.Max() > 50 * finite.Min();

    /// <param name="values">What it must cover.</param>
    /// <param name="logarithmic">Ignored where no value is positive.</param>
    /// <param name="tight">Ends at the values, not at the ticks beyond them.</param>
    public static Scale Of(IEnumerable<double> values, bool logarithmic, bool tight = false)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        return logarithmic && finite.Max() > 0 ? Logarithmic(finite.Where(value => value > 0).Min(), finite.Max(), tight) : Linear(finite.Min(), finite.Max(), tight);
    }

    /// <summary>From 0 at one end to 1 at the other.</summary>
    public double ShareOf(double value) => Math.Clamp(
        IsLogarithmic ? (Math.Log(Math.Max(value, Least)) - Math.Log(Least)) / (Math.Log(Greatest) - Math.Log(Least)) : (value - Least) / (Greatest - Least), 0, 1);

    public bool Shows(double value) => double.IsFinite(value) && (value > 0 || !IsLogarithmic);

    private static Scale Linear(double least, double greatest, bool tight)
    {
        var size = Math.Max(Math.Abs(least), Math.Abs(greatest));
        if (size < 1e-300) (least, greatest) = (0, 1);
        else if (greatest - least <= Flat * size) (least, greatest) = (Math.Min(least, 0), Math.Max(greatest, 0));
        var power = Math.Pow(10, Math.Floor(Math.Log10((greatest - least) / MostTicks)));
        var step = power * ((double[])[1, 2, 5, 10]).First(factor => factor == 10 || (greatest - least) / (factor * power) <= MostTicks);
        double first = Math.Floor(least / step + 1e-6), last = Math.Ceiling(greatest / step - 1e-6);
        if (!tight) (least, greatest) = (first * step, last * step);
        var ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step).Where(tick => tick >= least - 1e-6 * step && tick <= greatest + 1e-6 * step);
        var isScientific = Math.Max(Math.Abs(least), Math.Abs(greatest)) is >= 1e7 or < 1e-3;
        var decimals = Math.Max(0, (int)-Math.Floor(Math.Log10(step) + 1e-9));
        return new(least, greatest, false, [.. ticks.Select(tick => (tick, tick == 0 ? "0" : tick.ToString(isScientific ? "0.#############e0" : $"N{decimals}", CultureInfo.InvariantCulture)))]);
    }

    private static Scale Logarithmic(double least, double greatest, bool tight)
    {
        least = Math.Max(least, 1e-300);
        int first = (int)Math.Floor(Math.Log10(least) + 1e-9), last = Math.Max(first + 1, (int)Math.Ceiling(Math.Log10(greatest) - 1e-9));
        var stride = (last - first + MostTicks) / (MostTicks + 1);
        if (!tight || greatest < 3 * least) (least, greatest) = (Math.Pow(10, first), Math.Pow(10, last));
        double[] factors = last - first <= 2 ? [1, 2, 5] : [1];
        var ticks = Enumerable.Range(first, last - first + 1).Where(power => power % stride == 0)
            .SelectMany(power => factors.Select(factor => (Value: factor * Math.Pow(10, power), Label: first >= -3 && last <= 4 ? Digits.Plain(factor * Math.Pow(10, power)) : PowerOfTen(factor, power))));
        return new(least, greatest, true, [.. ticks.Where(tick => tick.Value >= least * (1 - 1e-9) && tick.Value <= greatest * (1 + 1e-9))]);
    }

    private static string PowerOfTen(double factor, int power) =>
        power == 0 ? Digits.Plain(factor)
        : (factor == 1 ? "10" : $"{Digits.Plain(factor)}·10") + string.Concat(power.ToString(CultureInfo.InvariantCulture).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));
}
