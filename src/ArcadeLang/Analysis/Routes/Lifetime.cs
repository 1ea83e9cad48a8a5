using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>The time until a condition first holds.</summary>
internal abstract class Lifetime
{
    /// <summary>Whether its values are precise and cheap, so that they can be integrated and searched.</summary>
    public virtual bool IsExact => true;

    /// <summary>Whether it has ended by then.</summary>
    public abstract Odds EndedBy(double time);

    /// <summary>The chance that it never ends.</summary>
    public abstract Interval Endless();

    public abstract Interval Hazard(double time);
}
