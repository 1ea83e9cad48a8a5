namespace ArcadeLang.Simulation;

/// <summary>The sums of what one lane has observed, in a few columns.</summary>
internal sealed class Tally
{
    public const int Columns = 5;

    /// <summary>The column of the rare event, whose weights are watched.</summary>
    public const int Rare = 0;

    public double[] Sums { get; } = new double[Columns];
    public double[] Largest { get; } = new double[Columns];

    /// <summary>The root of the sum of squares of the rare column. The squares themselves could underflow.</summary>
    public double Norm { get; private set; }

    /// <summary>Single observations, for experiments that need them.</summary>
    public List<double> Observations { get; } = [];

    public void Add(int column, double value)
    {
        if (value == 0) return;
        Sums[column] += value;
        Largest[column] = Math.Max(Largest[column], value);
        if (column == Rare) Norm = value < 1e-140 ? double.Hypot(Norm, value) : Math.Sqrt(Norm * Norm + value * value);
    }

    public void Add(Tally other)
    {
        for (var column = 0; column < Columns; column++) (Sums[column], Largest[column]) = (Sums[column] + other.Sums[column], Math.Max(Largest[column], other.Largest[column]));
        Norm = double.Hypot(Norm, other.Norm);
        Observations.AddRange(other.Observations);
    }
}
