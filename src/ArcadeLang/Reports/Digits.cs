using System.Globalization;

namespace ArcadeLang.Reports;

/// <summary>Prints a number with no more digits than its bounds support.</summary>
internal static class Digits
{
    private const int Usual = 7, Most = 15, MoreForBounds = 3, RoughDigits = 3;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>The true value is within one unit of the last digit printed. A probability that may be below 1 is never printed as 1.</summary>
    /// <remarks>Where that leaves fewer than three digits, <c>mayBeRough</c> gives three after a <c>~</c>.</remarks>
    public static string Value(double value, double lower, double upper, bool isProbability, int most = Usual, bool mayBeRough = false)
    {
        if (!double.IsFinite(value) || (value == 0 && lower == upper)) return Rounded(value, 1, MidpointRounding.ToEven);
        var digits = Math.Min(Supported(value, lower, upper), Wanted(value, isProbability, most));
        if (mayBeRough && digits < RoughDigits && upper - lower < Math.Abs(value) / 2 && !(isProbability && value > 0.99)) return "~" + Rounded(value, RoughDigits, MidpointRounding.ToEven, keepZeros: true);
        if (digits < 1) return $"{Rounded(lower, 2, MidpointRounding.ToNegativeInfinity)} to {Rounded(upper, 2, MidpointRounding.ToPositiveInfinity)}";
        var text = Rounded(value, digits, MidpointRounding.ToEven, keepZeros: lower != upper);
        var looksCertain = isProbability && lower < 1 && double.Parse(text, Invariant) >= 1;
        return looksCertain ? ">= " + Rounded(lower, Math.Min(Wanted(lower, true, 0), Most), MidpointRounding.ToNegativeInfinity) : text;
    }

    /// <summary>Rounded outwards, so that they still enclose the true value.</summary>
    public static string Bounds(double value, double lower, double upper, bool isProbability)
    {
        var digits = Math.Clamp(Math.Min(Supported(value, lower, upper) + 2, Wanted(value, isProbability, Usual) + MoreForBounds), 2, Most + 1);
        return $"[{Rounded(lower, digits, MidpointRounding.ToNegativeInfinity)}, {Rounded(upper, digits, MidpointRounding.ToPositiveInfinity)}]";
    }

    /// <summary>A number that is given rather than computed, such as a parameter or a rate.</summary>
    public static string Plain(double value, int digits = Usual) => double.IsNaN(value) ? "undefined" : Rounded(value, digits, MidpointRounding.ToEven);

    /// <summary>One digit, rounded up.</summary>
    public static string AtMost(double value) => Rounded(value, 1, MidpointRounding.ToPositiveInfinity);

    /// <summary>The leading nines of a probability say little, so they are not counted.</summary>
    private static int Wanted(double value, bool isProbability, int digits) =>
        isProbability && value > 0.9 ? (int)Math.Min(Most, Math.Max(digits, digits / 2 + 1 + Math.Floor(-Math.Log10(Math.Max(1 - value, 1e-20))))) : Math.Max(digits, 1);

    private static int Supported(double value, double lower, double upper)
    {
        var error = Math.Max(value - lower, upper - value);
        if (error == 0) return Most;
        if (value == 0 || !double.IsFinite(error)) return 0;
        return (int)Math.Min(Most, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - Math.Ceiling(Math.Log10(2 * error)));
    }

    private static string Rounded(double value, int digits, MidpointRounding direction, bool keepZeros = false)
    {
        if (!double.IsFinite(value)) return value > 0 ? "infinite" : "-infinite";
        if (value == 0) return "0";

        // Rounding is done on the decimal digits, where a direction means what it says.
        var parts = value.ToString("E24", Invariant).Split('E');
        var mantissa = Math.Round(decimal.Parse(parts[0], NumberStyles.Float, Invariant), digits - 1, direction);
        var exponent = int.Parse(parts[1], NumberStyles.Integer, Invariant);
        if (Math.Abs(mantissa) >= 10) (mantissa, exponent) = (mantissa / 10, exponent + 1);
        if (exponent < -4 || exponent >= (keepZeros ? digits : Math.Max(digits, Usual))) return Fixed(mantissa, digits - 1) + "e" + exponent.ToString(Invariant);
        return Fixed(mantissa * (decimal)Math.Pow(10, exponent), Math.Max(0, digits - 1 - exponent));

        string Fixed(decimal number, int decimals)
        {
            var text = number.ToString("F" + decimals.ToString(Invariant), Invariant);
            return keepZeros || decimals == 0 ? text : text.TrimEnd('0').TrimEnd('.');
        }
    }
}
