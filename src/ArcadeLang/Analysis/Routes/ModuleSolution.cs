using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>
/// What is known of one independent module: how likely each valuation of its outputs is, and how often one follows
/// another. It may rest on a chain, a closed form, bounds or a simulation.
/// </summary>
internal abstract class ModuleSolution
{
    public abstract int[][] Valuations { get; }

    /// <summary>The pairs of different valuations that one step can connect.</summary>
    public abstract (int From, int To)[] Changes { get; }

    /// <summary>Whether its values over time are precise and cheap, so that they can be integrated.</summary>
    public virtual bool IsExactOverTime => true;

    public abstract Interval[] InTheLongRun();

    public abstract Interval[] At(double time);

    /// <summary>The mean over [0, time].</summary>
    public abstract Interval[] Over(double time);

    public abstract Flow[] FlowsInTheLongRun();

    public abstract Flow[] FlowsAt(double time);

    /// <summary>The chance that a stay in a valuation, in the long run, ends within some time.</summary>
    public abstract Interval StayEndsWithin(int valuation, double time);
}
