namespace ArcadeLang.Markov;

/// <summary>The elimination of Grassmann, Taksar and Heyman on a full matrix, in blocks of pivots that stay in the cache.</summary>
internal static class DenseElimination
{
    private const int Block = 32;
    private const int BandRows = 32;

    /// <summary>Products above this keep their full precision.</summary>
    private const double Smallest = 1e-290;

    /// <summary>Overwrites the rates and ignores their diagonal. Null if a product would leave the range of a double.</summary>
    public static Wide[]? Solve(double[] rates, int n, SolverSettings settings)
    {
        var exits = new double[n];
        var least = new double[n];
        var inRange = true;
        for (var high = n - 1; high > 0 && inRange; high -= Block)
        {
            int top = high, low = Math.Max(1, high - Block + 1);
            for (var k = top; k >= low; k--)
            {
                Reduce(k, top, k + 1);
                var row = rates.AsSpan(k * n, k);
                exits[k] = DenseAlgebra.Normalise(row);
                least[k] = 1;
                foreach (var chance in row) least[k] = chance > 0 && chance < least[k] ? chance : least[k];
                inRange &= exits[k] is > Smallest and < 1 / Smallest && least[k] > Smallest;
            }

            settings.ForEach((low + BandRows - 1) / BandRows, 8.0 * low * low, band =>
            {
                for (var i = band * BandRows; i < Math.Min(low, (band + 1) * BandRows); i++) Reduce(i, top, low);
            });
            if (n > 500) settings.Budget.Tick(() => $"eliminating states: {low:N0} left");
        }

        if (!inRange) return null;
        var weights = new Wide[n];
        weights[0] = 1;
        for (var i = 0; i < n; i++)
        {
            if (i > 0) weights[i] /= exits[i];
            for (var k = i + 1; k < n; k++)
            {
                if (rates[i * n + k] > 0) weights[k] += weights[i] * rates[i * n + k];
            }
        }

        return weights;

        void Reduce(int state, int firstPivot, int lastPivot)
        {
            var row = rates.AsSpan(state * n, n);
            for (var k = firstPivot; k >= lastPivot; k--)
            {
                if (row[k] == 0) continue;
                if (row[k] * least[k] < Smallest) inRange = false;
                DenseAlgebra.AddScaled(row, row[k], rates.AsSpan(k * n, k));
            }
        }
    }
}
