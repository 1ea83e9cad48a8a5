using ArcadeLang.Model;

namespace ArcadeLang.Simulation;

/// <summary>All that the future of a run depends on. A time that is not Markov is kept at the slot of its clock variable.</summary>
internal sealed class Situation(int[] variables)
{
    public int[] Variables => variables;

    /// <summary>How long each has run. It stands still while its step is not listed.</summary>
    public double[] Ages { get; } = new double[variables.Length];

    /// <summary>How long each has still to run, if that has been drawn under the law in <see cref="DrawnUnder"/>.</summary>
    public double[] Left { get; } = new double[variables.Length];

    public Law?[] DrawnUnder { get; } = new Law?[variables.Length];

    /// <summary>How many ages are not 0.</summary>
    public int Aged { get; set; }

    /// <summary>False until a time has been drawn or has run. Markov models never pay for copying times.</summary>
    public bool HasTimes { get; set; }

    public void Forget(int slot)
    {
        if (Ages[slot] > 0) Aged--;
        (Ages[slot], DrawnUnder[slot]) = (0, null);
    }

    public void CopyTimesFrom(Situation other)
    {
        if (!HasTimes && !other.HasTimes) return;
        other.Ages.CopyTo(Ages, 0);
        other.Left.CopyTo(Left, 0);
        other.DrawnUnder.CopyTo(DrawnUnder, 0);
        (Aged, HasTimes) = (other.Aged, true);
    }
}
