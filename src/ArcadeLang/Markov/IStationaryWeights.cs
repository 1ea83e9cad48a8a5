namespace ArcadeLang.Markov;

/// <summary>Bounds on a positive multiple w of the stationary distribution of an irreducible chain. A null vector is all ones.</summary>
internal interface IStationaryWeights
{
    string Method { get; }
    string Detail { get; }

    /// <summary>(w · numerator) / (w · denominator). Neither vector is all zero.</summary>
    Interval Ratio(double[] numerator, double[]? denominator);

    /// <summary>w / (w · denominator).</summary>
    Interval[] Shares(double[]? denominator);
}
