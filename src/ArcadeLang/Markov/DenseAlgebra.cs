using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArcadeLang.Markov;

/// <summary>Vectorised loops on dense rows, and on square matrices stored row by row.</summary>
internal static unsafe class DenseAlgebra
{
    private const int TileRows = 4;
    private const int TileColumns = 12;
    private const int TileDepth = 256;
    private const int BandRows = 96;

    /// <summary>sum += factor * row.</summary>
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> row)
    {
        var i = 0;
        for (; i <= row.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(sum[i..]) + factor * new Vector<double>(row[i..])).CopyTo(sum[i..]);
        }

        for (; i < row.Length; i++) sum[i] += factor * row[i];
    }

    /// <summary>Scales a row to sum to 1, unless it is empty, and returns its old sum.</summary>
    public static double Normalise(Span<double> row)
    {
        var sum = CompensatedSum.Dot(row, null);
        if (sum == 0) return 0;
        for (var i = 0; i < row.Length; i++) row[i] /= sum;
        return sum;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector256<double>.Zero;
        var i = 0;
        for (; i <= a.Length - 4; i += 4) sums += Vector256.Create(a[i..]) * Vector256.Create(b[i..]);
        var sum = Vector256.Sum(sums);
        for (; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }

    /// <summary>
    /// Makes a vector orthogonal to an orthonormal basis and of length 1, by modified Gram–Schmidt.
    /// Returns its old coordinates, and last the length of what was left.
    /// </summary>
    public static double[] Orthonormalise(double[] vector, List<double[]> basis, int passes)
    {
        var coordinates = new double[basis.Count + 1];
        for (var pass = 0; pass < passes; pass++)
        {
            for (var k = 0; k < basis.Count; k++)
            {
                var along = Dot(vector, basis[k]);
                AddScaled(vector, -along, basis[k]);
                coordinates[k] += along;
            }
        }

        var length = coordinates[^1] = Math.Sqrt(Dot(vector, vector));
        for (var i = 0; i < vector.Length && length > 0; i++) vector[i] /= length;
        return coordinates;
    }

    public static Interval Range(ReadOnlySpan<double> values)
    {
        Vector<double> lows = new(values[0]), highs = lows;
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var next = new Vector<double>(values[i..]);
            (lows, highs) = (Vector.MinNative(lows, next), Vector.MaxNative(highs, next));
        }

        double low = values[0], high = low;
        for (var lane = 0; lane < Vector<double>.Count; lane++) (low, high) = (Math.Min(low, lows[lane]), Math.Max(high, highs[lane]));
        for (; i < values.Length; i++) (low, high) = (Math.Min(low, values[i]), Math.Max(high, values[i]));
        return new(low, high);
    }

    public static double[] Multiply(double[] a, double[] b, int n, SolverSettings settings)
    {
        var product = new double[n * n];
        if (n < 2 * TileColumns)
        {
            for (var i = 0; i < n; i++)
            {
                for (var k = 0; k < n; k++) AddScaled(product.AsSpan(i * n, n), a[i * n + k], b.AsSpan(k * n, n));
            }

            return product;
        }

        var strips = (n + TileColumns - 1) / TileColumns;
        var packed = new double[strips * TileColumns * n];
        for (var k = 0; k < n; k++)
        {
            for (var j = 0; j < n; j += TileColumns)
            {
                b.AsSpan(k * n + j, Math.Min(TileColumns, n - j)).CopyTo(packed.AsSpan(j * n + k * TileColumns));
            }
        }

        settings.ForEach((n + BandRows - 1) / BandRows, (double)n * n * n / 8, band => MultiplyBand(a, packed, product, n, band * BandRows));
        return product;
    }

    private static void MultiplyBand(double[] a, double[] packed, double[] product, int n, int firstRow)
    {
        var rows = Math.Min(BandRows, n - firstRow);
        var band = ArrayPool<double>.Shared.Rent(BandRows * TileDepth);
        var tile = stackalloc double[TileRows * TileColumns];
        fixed (double* left = band, right = packed)
        {
            for (var k0 = 0; k0 < n; k0 += TileDepth)
            {
                var depth = Math.Min(TileDepth, n - k0);
                for (var i = 0; i < rows; i++)
                {
                    var to = left + i / TileRows * TileRows * TileDepth + i % TileRows;
                    for (var k = 0; k < depth; k++) to[k * TileRows] = a[(firstRow + i) * n + k0 + k];
                }

                for (var j = 0; j < n; j += TileColumns)
                {
                    for (var i = 0; i < rows; i += TileRows)
                    {
                        MultiplyTile(left + i * TileDepth, right + j * n + k0 * TileColumns, depth, tile);
                        for (var r = 0; r < Math.Min(TileRows, rows - i); r++)
                        {
                            var part = new ReadOnlySpan<double>(tile + r * TileColumns, Math.Min(TileColumns, n - j));
                            AddScaled(product.AsSpan((firstRow + i + r) * n + j), 1, part);
                        }
                    }
                }
            }
        }

        ArrayPool<double>.Shared.Return(band);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyTile(double* left, double* right, int depth, double* tile)
    {
        Vector256<double> a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        Vector256<double> c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        for (var end = left + depth * TileRows; left < end; left += TileRows, right += TileColumns)
        {
            Vector256<double> r0 = Vector256.Load(right), r1 = Vector256.Load(right + 4), r2 = Vector256.Load(right + 8);
            var x = Vector256.Create(left[0]);
            a0 = Vector256.MultiplyAddEstimate(x, r0, a0);
            a1 = Vector256.MultiplyAddEstimate(x, r1, a1);
            a2 = Vector256.MultiplyAddEstimate(x, r2, a2);
            x = Vector256.Create(left[1]);
            b0 = Vector256.MultiplyAddEstimate(x, r0, b0);
            b1 = Vector256.MultiplyAddEstimate(x, r1, b1);
            b2 = Vector256.MultiplyAddEstimate(x, r2, b2);
            x = Vector256.Create(left[2]);
            c0 = Vector256.MultiplyAddEstimate(x, r0, c0);
            c1 = Vector256.MultiplyAddEstimate(x, r1, c1);
            c2 = Vector256.MultiplyAddEstimate(x, r2, c2);
            x = Vector256.Create(left[3]);
            d0 = Vector256.MultiplyAddEstimate(x, r0, d0);
            d1 = Vector256.MultiplyAddEstimate(x, r1, d1);
            d2 = Vector256.MultiplyAddEstimate(x, r2, d2);
        }

        Store(tile, a0, a1, a2);
        Store(tile + TileColumns, b0, b1, b2);
        Store(tile + 2 * TileColumns, c0, c1, c2);
        Store(tile + 3 * TileColumns, d0, d1, d2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double* row, Vector256<double> first, Vector256<double> second, Vector256<double> third)
    {
        first.Store(row);
        second.Store(row + 4);
        third.Store(row + 8);
    }
}
