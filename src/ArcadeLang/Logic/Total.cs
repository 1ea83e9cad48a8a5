using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>A running sum of enclosures, whose width does not grow with the number of terms.</summary>
internal struct Total
{
    private double _lower, _lowerLost, _upper, _upperLost;

    /// <summary>The lost parts are themselves added with rounding, which the margin covers for a hundred million terms and more.</summary>
    public readonly Interval Value => _lowerLost == 0 && _upperLost == 0
        ? new Interval(_lower, _upper)
        : new Interval(_lower + _lowerLost, _upper + _upperLost).Widened(4 * Interval.Roundoff);

    public void Add(Interval term)
    {
        Add(ref _lower, ref _lowerLost, term.Lower);
        Add(ref _upper, ref _upperLost, term.Upper);
    }

    private static void Add(ref double sum, ref double lost, double term)
    {
        var next = sum + term;
        if (double.IsFinite(next)) lost += Math.Max(sum, term) - next + Math.Min(sum, term);
        sum = next;
    }
}
