namespace ArcadeLang.Markov;

/// <summary>
/// An enclosure of a non-negative number. Arithmetic rounds outwards, and keeps an exact 0 exact:
/// <see cref="IsZero"/> means "cannot happen", never "too small to represent".
/// </summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    /// <summary>The unit roundoff of a double.</summary>
    public const double Roundoff = 1.1102230246251565e-16;

    public static readonly Interval Zero = new(0, 0);
    public static readonly Interval One = new(1, 1);
    public static readonly Interval Infinity = Exactly(double.PositiveInfinity);

    public bool IsZero => Upper == 0;
    public double Middle => Lower == Upper ? Lower : Lower + (Upper - Lower) / 2;

    /// <summary>The largest relative error that <see cref="Middle"/> can have.</summary>
    public double RelativeError => Lower == Upper ? 0 : (Upper - Lower) / (2 * Lower);

    public static Interval Exactly(double value) => new(value, value);

    public static Interval operator +(Interval a, Interval b) =>
        a.IsZero ? b : b.IsZero ? a : Outwards(a.Lower + b.Lower, a.Upper + b.Upper);

    public static Interval operator *(Interval a, Interval b) =>
        a.IsZero || b.IsZero ? Zero : a == One ? b : b == One ? a : Outwards(a.Lower * b.Lower, a.Upper * b.Upper);

    public static Interval operator *(Interval a, double factor) => a * Exactly(factor);

    public static Interval operator /(Interval a, Interval b) =>
        a.IsZero ? Zero : b.IsZero ? Infinity : b == One ? a : Outwards(a.Lower / b.Upper, a.Upper / b.Lower);

    /// <summary>Adds in pairs, so that rounding grows with the logarithm of the number of terms.</summary>
    public static Interval Sum(IEnumerable<Interval> terms)
    {
        static Interval Halves(ReadOnlySpan<Interval> some) =>
            some.Length <= 1 ? some.IsEmpty ? Zero : some[0] : Halves(some[..(some.Length / 2)]) + Halves(some[(some.Length / 2)..]);
        return Halves(terms as Interval[] ?? [.. terms]);
    }

    public Interval Widened(double relative) => IsZero ? this : Outwards(Lower * (1 - relative), Upper * (1 + relative));

    /// <summary>1 − p. Only precise where p is well below 1.</summary>
    public Interval Complement() => IsZero ? One : this == One ? Zero : Outwards(1 - Upper, 1 - Lower).AtMost(1);

    public Interval AtMost(double limit) => new(Math.Min(Lower, limit), Math.Min(Upper, limit));

    /// <summary>The better of two enclosures of one number at each end.</summary>
    public Interval Intersect(Interval other)
    {
        double lower = Math.Max(Lower, other.Lower), upper = Math.Min(Upper, other.Upper);
        return lower <= upper ? new(lower, upper) : new(Math.Min(Lower, other.Lower), Math.Max(Upper, other.Upper));
    }

    private static Interval Outwards(double lower, double upper) => new(Math.Max(0, Math.BitDecrement(lower)), Math.BitIncrement(upper));
}
