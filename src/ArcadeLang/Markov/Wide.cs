using System.Runtime.CompilerServices;

namespace ArcadeLang.Markov;

/// <summary>A non-negative number with the precision of a double that neither overflows nor underflows.</summary>
internal readonly struct Wide
{
    // The value is _fraction * 2^(512 * _scale), with the fraction in [2^-256, 2^256) or zero.
    private const double Top = 1.157920892373162e77;
    private const double Bottom = 1 / Top;
    private const double Up = Top * Top;
    private const double Down = 1 / Up;

    private readonly double _fraction;
    private readonly double _scale;

    private Wide(double fraction, double scale) => (_fraction, _scale) = (fraction, scale);

    public bool IsZero => _fraction == 0;
    public double Log => Math.Log(_fraction) + _scale * (512 * Math.Log(2));

    /// <summary>The nearest double, which may be 0 or infinite.</summary>
    public double Value => _scale == 0 ? _fraction : Math.ScaleB(_fraction, 512 * (int)Math.Clamp(_scale, -4, 4));

    public static implicit operator Wide(double value) => Normal(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide operator *(Wide a, Wide b) => Normal(a._fraction * b._fraction, a._scale + b._scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide operator /(Wide a, Wide b) => Normal(a._fraction / b._fraction, a._scale - b._scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide operator +(Wide a, Wide b) => a._scale == b._scale ? Normal(a._fraction + b._fraction, a._scale) : AddUnlike(a, b);

    public static bool operator <(Wide a, Wide b) =>
        a._scale == b._scale || a.IsZero || b.IsZero ? a._fraction < b._fraction : a._scale < b._scale;

    public static bool operator >(Wide a, Wide b) => b < a;

    public static Wide Max(Wide a, Wide b) => a < b ? b : a;

    public static Wide Exp(double x)
    {
        const double Step = 512 * 0.6931471805599453, StepRest = 512 * 2.3190468138462996e-17;
        x = Math.Max(x, -1e300);
        var scale = Math.Round(x / Step);
        return x < -1e17 ? new(1, scale) : Normal(Math.Exp(Math.FusedMultiplyAdd(-scale, Step, x) - scale * StepRest), scale);
    }

    /// <summary>Encloses a positive number that lies between the two, give or take a relative <paramref name="allowance"/>.</summary>
    public static Interval Enclose(Wide lower, Wide upper, double allowance) => new(
        Math.Max(0, Math.BitDecrement((lower * Math.Max(0, 1 - allowance)).Value)),
        Math.BitIncrement((upper * (allowance < 1e-8 ? 1 + allowance : Exp(Math.Min(allowance, 1e300)))).Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Normal(double fraction, double scale) => fraction is >= Bottom and < Top ? new(fraction, scale) : Rescale(fraction, scale);

    private static Wide Rescale(double fraction, double scale)
    {
        if (fraction <= 0) return default;
        if (!double.IsFinite(fraction)) return new(1, 1e300);
        for (; fraction < Bottom; scale--) fraction *= Up;
        for (; fraction >= Top; scale++) fraction *= Down;
        return new(fraction, scale);
    }

    private static Wide AddUnlike(Wide a, Wide b)
    {
        if (a < b) (a, b) = (b, a);
        return b.IsZero || a._scale - b._scale > 1 ? a : Normal(a._fraction + b._fraction * Down, a._scale);
    }
}
