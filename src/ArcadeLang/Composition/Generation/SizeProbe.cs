using ArcadeLang.Diagnostics;

namespace ArcadeLang.Composition;

/// <summary>
/// Sees that a closed product has too many states without listing them. Independent random walks over N states meet in
/// the same end with a chance of at least 1/N, however they walk. So if hardly any of enough walks meet, N is larger.
/// </summary>
internal static class SizeProbe
{
    private const int Length = 32;

    // Were there no more states than the limit, so many pairs would meet on average. Two or fewer do with a chance below 5e-7.
    private const int ExpectedMeetings = 20, MostMeetings = 2;

    private const int MostWalks = 200_000;

    public static bool Exceeds(Product product, ReadOnlySpan<ulong> start, long limit, Budget budget)
    {
        var walks = Math.Ceiling(Math.Sqrt(2.0 * ExpectedMeetings * limit)) + 1;
        if (walks > MostWalks) return false;

        var (expander, batch, ends) = (new Expander(product, budget), new Successors(product.Packing.Words), new StateSet(product.Packing.Words, budget, product.Name));
        var (random, key) = (new Random(1), new ulong[product.Packing.Words]);
        for (var walk = 1; walk <= walks; walk++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            start.CopyTo(key);
            for (var step = 0; step < Length; step++)
            {
                batch.Clear();
                expander.TakeAnyStep(key, random, batch);
                if (batch.Count > 0 && batch.Key(random.Next(batch.Count)) is var next && product.Packing.Sink.Read(next) == 0) next.CopyTo(key);
            }

            ends.Add(key);
            if (walk - ends.Count > MostMeetings) return false;
        }

        return true;
    }
}
