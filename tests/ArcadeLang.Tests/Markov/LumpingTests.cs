using ArcadeLang.Markov;

namespace ArcadeLang.Tests.Markov;

public sealed class LumpingTests
{
    [Fact]
    public void Rates_within_a_class_do_not_count() =>
        Assert.Equal([0, 0, 1], Classes([0, 0, 1], [(1, 5), (2, 1)], [(0, 7), (2, 1)], [(0, 1)]));

    [Fact]
    public void Sums_that_differ_by_rounding_are_equal() =>
        Assert.Equal([0, 0, 1], Classes([0, 0, 1], [(2, 0.1), (2, 0.2)], [(2, 0.3)], []));

    [Fact]
    public void Rates_that_differ_in_the_twelfth_digit_are_not() =>
        Assert.Equal([0, 1, 2], Classes([0, 0, 1], [(2, 1)], [(2, 1 + 1e-12)], []));

    [Fact]
    public void A_tiny_rate_is_not_hidden_by_a_large_one_beside_it()
    {
        // 2 to 5 start as one class, whose larger part is 3 to 5. Into the whole of it, 0 and 1 have equal rates within rounding.
        var classes = Classes([0, 0, 1, 1, 1, 1, 2], [(2, 1), (3, 1e-20)], [(2, 1), (3, 2e-20)], [(6, 1)], [], [], [], []);
        Assert.Equal([0, 1, 2, 3, 3, 3, 4], classes);
    }

    private static int[] Classes(int[] labels, params (int Target, double Rate)[][] rows)
    {
        var matrix = new RateMatrix.Builder();
        foreach (var row in rows)
        {
            foreach (var (target, rate) in row) matrix.Add(target, rate);
            matrix.EndRow();
        }

        return Lumping.Coarsest([matrix.Build()], [], labels, CancellationToken.None);
    }
}
