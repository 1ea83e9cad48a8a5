using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>An enclosure of a measure's value, or null where it has none. The reason is for values that are missing or infinite, or that need a word.</summary>
internal readonly record struct Answer(Signed? Value, string? Reason = null)
{
    /// <summary>The relative error that is asked of this measure, where that is not the usual one.</summary>
    public double? Precision { get; init; }

    /// <summary>For a difference, which may be 0 without being exactly so: bounds that lie this close around 0 are precise enough.</summary>
    public double Resolution { get; init; }

    /// <summary>The value, where the model lies on a border at which it jumps, so that rounding keeps the bounds from closing in on it.</summary>
    public double? Borderline { get; init; }

    public static implicit operator Answer(Interval value) => new(value);

    public static Answer Undefined(string reason) => new(null, reason);

    public static Answer Infinite(string reason) => new(Interval.Infinity, reason);
}

/// <summary>An enclosure of a number of either sign. Arithmetic rounds outwards, and keeps an exact 0 exact.</summary>
internal readonly record struct Signed(double Lower, double Upper)
{
    public bool IsZero => Lower == 0 && Upper == 0;
    public bool MayBeZero => Lower <= 0 && Upper >= 0;
    public double Middle => Lower == Upper ? Lower : Lower + (Upper - Lower) / 2;

    /// <summary>The largest absolute value.</summary>
    public double Magnitude => Math.Max(-Lower, Upper);

    /// <summary>The largest relative error that <see cref="Middle"/> can have.</summary>
    public double RelativeError => Lower == Upper ? 0 : MayBeZero ? double.PositiveInfinity : (Upper - Lower) / (2 * Math.Min(Math.Abs(Lower), Math.Abs(Upper)));

    public static implicit operator Signed(Interval value) => new(value.Lower, value.Upper);

    public static Signed operator -(Signed a) => new(0 - a.Upper, 0 - a.Lower);

    public static Signed operator +(Signed a, Signed b) => a.IsZero ? b : b.IsZero ? a : a.Lower == a.Upper && a == -b ? default : Outwards(a.Lower + b.Lower, a.Upper + b.Upper);

    public static Signed operator *(Signed a, Signed b) => a.IsZero || b.IsZero ? default : a == Interval.One ? b : b == Interval.One ? a : Hull(a.Lower * b.Lower, a.Lower * b.Upper, a.Upper * b.Lower, a.Upper * b.Upper);

    public static Signed operator /(Signed a, Interval b) => a.IsZero ? default : Hull(a.Lower / b.Lower, a.Lower / b.Upper, a.Upper / b.Lower, a.Upper / b.Upper);

    public static Signed Difference(Interval first, Interval second) => (Signed)first + -(Signed)second;

    /// <summary>The better of two enclosures of one number.</summary>
    public Signed Narrower(Signed other) => other.Upper - other.Lower < Upper - Lower ? other : this;

    // A product or quotient that is no number, such as 0/0, lies between the others.
    private static Signed Hull(double a, double b, double c, double d) =>
        Outwards(double.MinNumber(double.MinNumber(a, b), double.MinNumber(c, d)), double.MaxNumber(double.MaxNumber(a, b), double.MaxNumber(c, d)));

    private static Signed Outwards(double lower, double upper) => new(Math.BitDecrement(lower), Math.BitIncrement(upper));
}
