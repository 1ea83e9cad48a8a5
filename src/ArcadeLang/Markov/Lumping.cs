namespace ArcadeLang.Markov;

/// <summary>
/// The coarsest ordinary lumping, by partition refinement after Valmari and Franceschinis (TACAS 2010). It departs from
/// them in two ways, both for the sake of tiny rates beside large ones. No diagonal is used: a state inside a splitter is
/// weighed by its rates out of it. And as "all but the largest part" infers that part's rates by subtraction, every
/// class is tried once more at the end.
/// </summary>
internal sealed class Lumping
{
    /// <summary>Sums closer than this, relatively, are taken to differ by rounding alone.</summary>
    public const double Tolerance = 1e-14;

    private readonly LumpingPartition _partition;
    private readonly Relation[] _relations;
    private readonly CompensatedSum[] _sums;
    private readonly bool[] _inSplitter;
    private readonly List<int> _touched = [], _splitter = [];

    private Lumping(IEnumerable<Relation> relations, ReadOnlySpan<int> labels)
    {
        _partition = new LumpingPartition(labels);
        _relations = [.. relations];
        (_sums, _inSplitter) = (new CompensatedSum[labels.Length], new bool[labels.Length]);
    }

    /// <summary>For each state its class. Classes are numbered in the order of their first states.</summary>
    /// <param name="rates">States of a class agree, in each of these, on their rate into every other class.</param>
    /// <param name="chances">They agree, in each of these, on their chance of every class, their own too.</param>
    /// <param name="labels">States with different labels, which count from 0, stay apart.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static int[] Coarsest(RateMatrix[] rates, RateMatrix[] chances, ReadOnlySpan<int> labels, CancellationToken cancellation)
    {
        var relations = rates.Select(matrix => new Relation(matrix, ownClassCounts: false)).Concat(chances.Select(matrix => new Relation(matrix, ownClassCounts: true)));
        return new Lumping(relations, labels).Refine(cancellation);
    }

    /// <summary>The given rows, with targets replaced by their classes and each class named once.</summary>
    /// <param name="matrix">What to merge.</param>
    /// <param name="rows">Usually the first state of each class.</param>
    /// <param name="classOf">For each state its class.</param>
    /// <param name="dropLoops">Leaves out the entry of the i-th row for class i.</param>
    public static RateMatrix Quotient(RateMatrix matrix, IEnumerable<int> rows, int[] classOf, bool dropLoops)
    {
        var quotient = new RateMatrix.Builder();
        var sums = new CompensatedSum[classOf.Length];
        var targets = new List<int>();
        foreach (var index in rows)
        {
            var row = matrix[index];
            for (var i = 0; i < row.Length; i++)
            {
                var target = classOf[row.Targets[i]];
                if (dropLoops && target == quotient.Rows) continue;
                if (sums[target].High == 0) targets.Add(target);
                sums[target].Add(row.Rates[i]);
            }

            foreach (var target in targets)
            {
                quotient.Add(target, sums[target].Value);
                sums[target] = default;
            }

            targets.Clear();
            quotient.EndRow();
        }

        return quotient.Build();
    }

    private int[] Refine(CancellationToken cancellation)
    {
        int classesBefore;
        do
        {
            classesBefore = _partition.Classes;
            _partition.MakeAllSplitters();
            while (!_partition.IsDiscrete && _partition.TakeSplitter(_splitter))
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var state in _splitter) _inSplitter[state] = true;
                foreach (var relation in _relations) SplitBy(relation);
                foreach (var state in _splitter) _inSplitter[state] = false;
            }
        }
        while (!_partition.IsDiscrete && _partition.Classes > classesBefore);

        return _partition.NumberByFirstState();
    }

    private void SplitBy(Relation relation)
    {
        foreach (var state in _splitter)
        {
            for (var entry = relation.Starts[state]; entry < relation.Starts[state + 1]; entry++)
            {
                var source = relation.Sources[entry];
                if ((relation.OwnClassCounts || !_inSplitter[source]) && !_partition.IsAlone(source)) Weigh(source, relation.Weights[entry]);
            }

            if (relation.OwnClassCounts || _partition.IsAlone(state)) continue;
            var row = relation.Forward[state];
            for (var i = 0; i < row.Length; i++)
            {
                if (!_inSplitter[row.Targets[i]]) Weigh(state, row.Rates[i]);
            }
        }

        _partition.Split(_touched, _sums, Tolerance);
        foreach (var state in _touched) _sums[state] = default;
        _touched.Clear();
    }

    private void Weigh(int state, double weight)
    {
        if (_sums[state].High == 0) _touched.Add(state);
        _sums[state].Add(weight);
    }

    /// <summary>A matrix and its transpose.</summary>
    private sealed class Relation
    {
        public Relation(RateMatrix forward, bool ownClassCounts)
        {
            (Forward, OwnClassCounts) = (forward, ownClassCounts);
            (Starts, Sources, Weights) = (new int[forward.Rows + 2], new int[forward.Entries], new double[forward.Entries]);
            foreach (var page in forward.Pages)
            {
                foreach (var target in page.Targets) Starts[target + 2]++;
            }

            for (var state = 2; state < Starts.Length; state++) Starts[state] += Starts[state - 1];
            for (var source = 0; source < forward.Rows; source++)
            {
                var row = forward[source];
                for (var i = 0; i < row.Length; i++)
                {
                    var entry = Starts[row.Targets[i] + 1]++;
                    (Sources[entry], Weights[entry]) = (source, row.Rates[i]);
                }
            }
        }

        public RateMatrix Forward { get; }
        public bool OwnClassCounts { get; }
        public int[] Starts { get; }
        public int[] Sources { get; }
        public double[] Weights { get; }
    }
}
