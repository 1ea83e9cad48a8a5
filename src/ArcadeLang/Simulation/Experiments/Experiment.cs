using ArcadeLang.Markov;
using MathNet.Numerics.Distributions;

namespace ArcadeLang.Simulation;

/// <summary>A way to sample a quantity: what one sample adds to a tally, and what the sums say.</summary>
internal abstract class Experiment(Mixture mixture)
{
    /// <summary>With fewer effective hits than this, their variance says too little.</summary>
    private const double FewestHits = 50;

    public Mixture Mixture => mixture;

    /// <summary>What is sampled, such as <c>regenerative cycles</c>.</summary>
    public abstract string Name { get; }

    /// <summary>What the interval rests on, beyond the sampling error; null for nothing.</summary>
    public string? Assumption { get; init; }

    /// <summary>How much longer the first wave is where failures may lie that no guide knows of.</summary>
    public int Wariness => mixture.BiasesFailures ? 4 : 1;

    public virtual void Resume(Crew crew, Lane lane)
    {
    }

    public abstract void Sample(Crew crew, Tally tally);

    /// <summary>
    /// A jackknife over the lanes gives the standard error. To Student's interval comes an allowance for what has not
    /// been seen yet: as many more of the largest sample as chance could have withheld.
    /// </summary>
    public virtual Interval Enclose(Tally[] lanes, double risk)
    {
        var all = new Tally();
        foreach (var lane in lanes) all.Add(lane);
        if (!all.Sums.All(double.IsFinite)) return Interval.Infinity;

        var (unseen, quantile) = (Math.Log(2 / risk), StudentT.InvCDF(0, 1, lanes.Length - 1, 1 - risk / 2));
        var rare = all.Sums[Tally.Rare];
        if (rare > 0 && Math.Pow(rare / all.Norm, 2) >= FewestHits) return Around(lanes, all, rare, unseen, quantile, isRareKnown: true);

        // Only the walks that were natural vouch for what has not been seen.
        var most = rare + quantile * all.Norm + unseen * Math.Max(all.Largest[Tally.Rare], LargestEarning(all) / mixture.NaturalShare);
        Interval none = Around(lanes, all, 0, unseen, quantile, isRareKnown: false), many = Around(lanes, all, most, unseen, quantile, isRareKnown: false);
        return new Interval(Math.Min(none.Lower, many.Lower), Math.Max(none.Upper, many.Upper));
    }

    protected abstract double Value(double[] sums);

    /// <summary>The most that one natural walk can add to the rare column, or is taken to.</summary>
    protected virtual double LargestEarning(Tally all) => 1;

    /// <summary>Whether a column only counts the samples, and so can hide nothing.</summary>
    protected virtual bool IsCount(int column) => false;

    private Interval Around(Tally[] lanes, Tally all, double rare, double unseen, double quantile, bool isRareKnown)
    {
        double[] sums = [rare, .. all.Sums[1..]];
        var value = Value(sums);
        if (value is 0 or double.PositiveInfinity) return Interval.Exactly(value);
        if (double.IsNaN(value)) return new Interval(0, double.PositiveInfinity);

        // Changes are relative, so that their squares do not underflow.
        double Change(Func<double, int, double> column) => Value([.. sums.Select(column)]) / value - 1;
        var without = Array.ConvertAll(lanes, lane => Change((sum, column) => column == Tally.Rare && !isRareKnown ? sum * (1 - 1.0 / lanes.Length) : sum - lane.Sums[column]));
        var mean = without.Average();
        var error = quantile * Math.Sqrt(without.Sum(change => (change - mean) * (change - mean)) * (lanes.Length - 1) / lanes.Length);
        for (var raised = isRareKnown ? 0 : 1; raised < Tally.Columns; raised++)
        {
            if (!IsCount(raised)) error += unseen * Math.Abs(Change((sum, column) => column == raised ? sum + all.Largest[column] : sum));
        }

        return double.IsFinite(error) ? new Interval(Math.Max(0, value * (1 - error)), value * (1 + error)) : new Interval(0, double.PositiveInfinity);
    }
}
