namespace ArcadeLang.Markov;

/// <summary>A sum carried in two doubles, so that its error does not grow with the number of terms.</summary>
internal struct CompensatedSum
{
    public double High { get; private set; }
    public double Low { get; private set; }
    public readonly double Value => High + Low;

    public void Add(double term)
    {
        var sum = High + term;
        var part = sum - High;
        Low += High - (sum - part) + (term - part);
        High = sum;
    }

    /// <summary>Adds a product without rounding it.</summary>
    public void AddProduct(double a, double b)
    {
        var product = a * b;
        Add(product);
        Low += Math.FusedMultiplyAdd(a, b, -product);
    }

    /// <summary>A missing <paramref name="weights"/> stands for all ones.</summary>
    public static double Dot(ReadOnlySpan<double> values, double[]? weights)
    {
        var sum = default(CompensatedSum);
        for (var i = 0; i < values.Length; i++) sum.Add(weights is null ? values[i] : values[i] * weights[i]);
        return sum.Value;
    }
}
