using MathNet.Numerics.LinearAlgebra.Double;

namespace ArcadeLang.Markov;

/// <summary>
/// Follows a small chain in time that is known only by its resolvent H = (I − γQ)⁻¹. H is nearly singular, so it is never
/// inverted: a step of length h is a rational function of order 6 in K = (I − hQ)⁻¹ − I that vanishes on infinitely fast modes.
/// </summary>
internal static class ProjectedExponential
{
    // exp(hQ) = (I + K)(I + K · Σ Series[j] K^j), from the generating function of the Laguerre polynomials at 1.
    private static readonly double[] Series = [0, -1.0 / 2, 2.0 / 3, -5.0 / 8, 7.0 / 15, -37.0 / 144];

    /// <summary>exp(tQ) H⁻¹ e₁ and its integral, in 2^levels steps. H is the leading m × m part of the Hessenberg columns.</summary>
    public static (double[] Instant, double[] Accumulated) Solve(List<double[]> columns, int m, double t, double gamma, int levels, SolverSettings settings)
    {
        var h = Math.ScaleB(t, -levels);
        var ratio = h / gamma;
        double Entry(int i, int j) => i <= j + 1 ? columns[j][i] : 0;
        var factors = DenseMatrix.Create(m, m, (i, j) => (1 - ratio) * Entry(i, j) + (i == j ? ratio : 0)).LU();
        var k = factors.Solve(DenseMatrix.Create(m, m, (i, j) => ratio * (Entry(i, j) - (i == j ? 1 : 0)))).ToRowMajorArray();
        var first = factors.Solve(DenseVector.Create(m, i => i == 0 ? 1 : 0)).ToArray();

        var series = new double[m * m];
        for (var j = Series.Length - 1; j >= 0; j--) series = PlusIdentity(Times(k, series), Series[j]);
        var mean = PlusIdentity(Times(PlusIdentity(k, 1), series), 1);
        var change = Times(k, mean);
        var integral = Array.ConvertAll(Times(PlusIdentity(k, 1), mean), value => h * value);
        var state = Apply(PlusIdentity(Times(k, series), 1), first);
        var accumulated = Array.ConvertAll(Apply(mean, first), value => h * value);
        var step = PlusIdentity(change, 1);
        for (var level = 0; level < levels; level++)
        {
            DenseAlgebra.AddScaled(accumulated, 1, Apply(integral, state));
            state = Apply(step, state);
            integral = Times(PlusIdentity(step, 1), integral);

            // Short steps are squared as differences from the identity, to keep slow modes; long ones directly, to keep decayed ones.
            if (level < levels - 7) step = PlusIdentity(change = Times(PlusIdentity(change, 2), change), 1);
            else step = Times(step, step);
        }

        return (state, accumulated);

        double[] Times(double[] a, double[] b) => DenseAlgebra.Multiply(a, b, m, settings);

        double[] Apply(double[] matrix, double[] vector) => [.. Enumerable.Range(0, m).Select(i => DenseAlgebra.Dot(matrix.AsSpan(i * m, m), vector))];

        double[] PlusIdentity(double[] matrix, double factor)
        {
            double[] sum = [.. matrix];
            for (var i = 0; i < m; i++) sum[i * m + i] += factor;
            return sum;
        }
    }
}
