namespace ArcadeLang.Markov;

/// <summary>
/// Non-negative weights in compressed rows. Rows are held in pages, so that the matrix grows without being copied.
/// A row is unsorted and may name a target more than once.
/// </summary>
internal sealed class RateMatrix
{
    public const int PageBits = 12;
    public const int PageRows = 1 << PageBits;

    private readonly Page[] _pages;

    private RateMatrix(Page[] pages, int rows, long entries) => (_pages, Rows, Entries) = (pages, rows, entries);

    public int Rows { get; }
    public long Entries { get; }

    /// <summary>Page p holds the rows from <c>p * PageRows</c> on.</summary>
    public ReadOnlySpan<Page> Pages => _pages;

    public Row this[int row]
    {
        get
        {
            var page = _pages[row >> PageBits];
            var start = page.Starts[row & (PageRows - 1)];
            var length = page.Starts[(row & (PageRows - 1)) + 1] - start;
            return new Row(page.Targets.AsSpan(start, length), page.Rates.AsSpan(start, length));
        }
    }

    /// <summary><paramref name="Starts"/> has one entry for each row of the page, and one more.</summary>
    public sealed record Page(int[] Starts, int[] Targets, double[] Rates);

    public readonly ref struct Row(ReadOnlySpan<int> targets, ReadOnlySpan<double> rates)
    {
        public ReadOnlySpan<int> Targets { get; } = targets;
        public ReadOnlySpan<double> Rates { get; } = rates;
        public int Length => Targets.Length;
    }

    /// <summary>Takes the rows in order.</summary>
    public sealed class Builder
    {
        private readonly List<Page> _pages = [];
        private readonly List<int> _starts = [0];
        private readonly List<int> _targets = [];
        private readonly List<double> _rates = [];
        private long _entries;

        public int Rows { get; private set; }

        public void Add(int target, double rate)
        {
            _targets.Add(target);
            _rates.Add(rate);
        }

        public void Add(ReadOnlySpan<int> targets, ReadOnlySpan<double> rates)
        {
            _targets.AddRange(targets);
            _rates.AddRange(rates);
        }

        public void EndRow()
        {
            _starts.Add(_targets.Count);
            if (++Rows % PageRows == 0) ClosePage();
        }

        public RateMatrix Build()
        {
            if (_starts.Count > 1) ClosePage();
            return new RateMatrix([.. _pages], Rows, _entries);
        }

        private void ClosePage()
        {
            _pages.Add(new Page([.. _starts], [.. _targets], [.. _rates]));
            _entries += _targets.Count;
            _starts.RemoveRange(1, _starts.Count - 1);
            _targets.Clear();
            _rates.Clear();
        }
    }
}
