using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>The chances that something holds and that it does not. Both are kept, as either may be too small to be had from the other.</summary>
internal readonly record struct Odds(Interval Yes, Interval No)
{
    public Odds Opposite => new(No, Yes);

    /// <summary>Improves the larger chance by the smaller. That keeps rounding from piling up in long products.</summary>
    public Odds Narrowed() =>
        Yes.IsZero ? new(Yes, Interval.One) : No.IsZero ? new(Interval.One, No) : new(Yes.Intersect(No.Complement()), No.Intersect(Yes.Complement()));

    /// <summary>That at least one of two independent things holds.</summary>
    public static Odds Either(Odds first, Odds second) => new Odds(first.Yes + first.No * second.Yes, first.No * second.No).Narrowed();
}

/// <summary>How often, per unit of time, a variable goes from one value to another.</summary>
internal readonly record struct Flow(int From, int To, Interval Rate);
