namespace ArcadeLang.Analysis;

/// <summary>A number, and how far off it may be.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    public double RelativeError => Error == 0 ? 0 : Error / Math.Abs(Value);
}

/// <summary>
/// A derivative from difference quotients over shrinking steps, extrapolated to step 0 (Ridders, 1982). The errors of
/// the values are carried through the tableau, and end the search once they outweigh what extrapolation gains.
/// </summary>
internal static class Derivative
{
    private const int Columns = 6;
    private const int MostSteps = 48;

    /// <summary>Quotients that grow over so many steps in a row have no limit.</summary>
    private const int Diverging = 12;

    /// <summary>Values that differ by a larger share may be too far apart to say anything about the slope between them.</summary>
    private const double Near = 0.5;

    /// <param name="function">Its value at a point.</param>
    /// <param name="at">Where the derivative is wanted.</param>
    /// <param name="step">The first step. For a one-sided derivative, its sign says which side.</param>
    /// <param name="isCentral">Whether to step both ways.</param>
    /// <param name="precision">The relative error at which to stop.</param>
    /// <returns>Null if the slopes on the two sides differ, or have no limit.</returns>
    public static Estimate? Of(Func<double, Estimate> function, double at, double step, bool isCentral, double precision)
    {
        // From 0, nothing tells how small a step is small enough, so they shrink faster.
        var shrink = at == 0 ? 4 : 2;
        var centre = function(at);
        var best = new Estimate(0, double.PositiveInfinity);
        Estimate[] slopes = [], bends = [];
        var (bend, growing) = (new Estimate(0, 0), 0);
        for (var row = 0; row < MostSteps && at + step != at; row++, step /= shrink)
        {
            double ahead = at + step, behind = isCentral ? at - step : at;
            Estimate there = function(ahead), back = isCentral ? function(behind) : centre;
            var slope = new Estimate((there.Value - back.Value) / (ahead - behind), (there.Error + back.Error) / Math.Abs(ahead - behind));
            if (centre.Value != 0 && Math.Max(Math.Abs(there.Value - centre.Value), Math.Abs(back.Value - centre.Value)) > Near * Math.Abs(centre.Value)) continue;

            var previous = slopes;
            growing = previous is [var coarser, ..] && Math.Abs(slope.Value) - slope.Error > 1.2 * Math.Abs(coarser.Value) ? growing + 1 : 0;
            if (growing >= Diverging && at != 0) return null;

            // What was made of the steps before a steep stretch says nothing about the slope within it.
            if (growing > 0) best = best with { Error = double.PositiveInfinity };
            slopes = Extrapolate(previous, slope, shrink, firstPower: isCentral ? 2 : 1, powerStep: isCentral ? 2 : 1);
            bends = Extrapolate(bends, new((there.Value + back.Value - 2 * centre.Value) / step, (there.Error + back.Error + 2 * centre.Error) / Math.Abs(step)), shrink, 1, 2);

            // Two rows can agree by accident, so three are asked for.
            for (var column = 1; column < slopes.Length && previous.Length > 1; column++)
            {
                var (value, noise) = slopes[column];
                var error = noise + Math.Max(Math.Abs(value - slopes[column - 1].Value), Math.Abs(value - previous[Math.Min(column, previous.Length - 1)].Value));
                if (error < best.Error) (best, bend) = (new Estimate(value, error), bends[^1]);
            }

            if (best.RelativeError <= precision || slope.Error > best.Error) break;
        }

        var hasCorner = isCentral && Math.Abs(bend.Value) > 1e-3 * Math.Abs(best.Value) + 10 * (bend.Error + best.Error) && Math.Abs(bend.Value) > Math.Abs(bends[0].Value) / 2;
        return hasCorner || growing >= Diverging || double.IsInfinity(best.Error) ? null : best;
    }

    private static Estimate[] Extrapolate(Estimate[] above, Estimate first, double shrink, int firstPower, int powerStep)
    {
        var row = new Estimate[Math.Min(above.Length + 1, Columns)];
        row[0] = first;
        for (var column = 1; column < row.Length; column++)
        {
            var factor = Math.Pow(shrink, firstPower + (column - 1) * powerStep);
            var (finer, coarser) = (row[column - 1], above[column - 1]);
            row[column] = new Estimate(finer.Value + (finer.Value - coarser.Value) / (factor - 1), (factor * finer.Error + coarser.Error) / (factor - 1));
        }

        return row;
    }
}
