namespace ArcadeLang.Logic;

/// <summary>Orders of a netlist's atoms. None is best for all formulas, and the best is often a hundred times better than the worst.</summary>
internal sealed class VariableOrders
{
    private const int Rounds = 30;
    private const double MostWeighings = 5e7;

    private static readonly double[] PowersOfSize = [0.7, 1];

    private readonly Netlist _netlist;
    private readonly int[] _readers;
    private readonly double[] _leaves;

    public VariableOrders(Netlist netlist)
    {
        _netlist = netlist;
        var count = netlist.Cells.Count;
        (_readers, _leaves) = (new int[count], new double[count]);
        for (var cell = 0; cell < count; cell++)
        {
            foreach (var input in netlist.Cells[cell].Inputs)
            {
                _readers[input >> 1]++;
                _leaves[cell] += _leaves[input >> 1];
            }

            _leaves[cell] = Math.Clamp(_leaves[cell], 1, 1e300);
        }
    }

    public bool HasNetwork => _netlist.Cells.Exists(cell => cell.Node.Topology is not null);

    public int[] AsWritten() => DepthFirst(_ => 0);

    public IEnumerable<int[]> Alternatives()
    {
        foreach (var power in !HasNetwork && Math.Pow(_readers.Length, 2) <= MostWeighings ? PowersOfSize : []) yield return ByCompletion(power);
        int[] smallFirst = DepthFirst(cell => _leaves[cell]), largeFirst = DepthFirst(cell => IsPrivateAtom(cell) ? double.NegativeInfinity : -_leaves[cell]);
        yield return HasNetwork ? smallFirst : DrawnTogether(smallFirst);
        yield return largeFirst;
        if (HasNetwork) yield break;
        yield return DrawnTogether(largeFirst);
        if ((double)smallFirst.Length * _readers.Sum() <= MostWeighings) yield return ByWeight();
        if (ByOverlap() is { } order) yield return order;
    }

    /// <summary>
    /// Again and again, takes the gate that lacks the fewest atoms, for its size and for the number of gates above it, and places those.
    /// Once a gate is complete, all that lies below in the diagram need remember only one bit of it.
    /// </summary>
    private int[] ByCompletion(double powerOfSize)
    {
        var (cells, words) = (_netlist.Cells, (_readers.Length + 63) / 64);
        ulong[][] above = [.. cells.Select(_ => new ulong[words])];
        var (counts, lacking) = (new int[cells.Count], new int[cells.Count]);
        for (var cell = cells.Count - 1; cell >= 0; cell--)
        {
            foreach (var word in above[cell]) counts[cell] += (int)ulong.PopCount(word);
            foreach (var input in cells[cell].Inputs)
            {
                above[input >> 1][cell / 64] |= 1UL << cell;
                for (var word = 0; word < words; word++) above[input >> 1][word] |= above[cell][word];
            }
        }

        List<int> open = [.. Enumerable.Range(0, cells.Count).Where(cell => _netlist.Atoms[cell] is not null).OrderByDescending(atom => counts[atom])], order = [];
        foreach (var atom in open) Count(atom, 1);
        double[] worths = [.. lacking.Select((atoms, cell) => Math.Pow(atoms, powerOfSize) * Math.Sqrt(Math.Max(1, counts[cell])))];
        while (open.Count > 0)
        {
            var next = cells.Count - 1;
            for (var cell = next - 1; cell >= 0; cell--)
            {
                if (lacking[cell] > 0 && lacking[cell] / worths[cell] <= lacking[next] / worths[next]) next = cell;
            }

            bool IsBelow(int atom) => (above[atom][next / 64] & 1UL << next) != 0;
            foreach (var atom in open.FindAll(IsBelow))
            {
                order.Add(atom);
                Count(atom, -1);
            }

            open.RemoveAll(IsBelow);
        }

        return [.. order];

        void Count(int atom, int change)
        {
            for (var word = 0; word < words; word++)
            {
                for (var bits = above[atom][word]; bits != 0; bits &= bits - 1) lacking[64 * word + (int)ulong.TrailingZeroCount(bits)] += change;
            }
        }
    }

    /// <summary>Depth first, always into the input that has the smallest share of atoms still to place. Null where that is too dear.</summary>
    private int[]? ByOverlap()
    {
        var cells = _netlist.Cells;
        if (cells.Sum(cell => Math.Pow(cell.Inputs.Length + 1, 2)) * cells.Count / 64 > MostWeighings) return null;
        var (supports, placed) = (new ulong[cells.Count][], new ulong[(cells.Count + 63) / 64]);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var support = supports[cell] = new ulong[placed.Length];
            if (_netlist.Atoms[cell] is not null) support[cell / 64] = 1UL << cell;
            foreach (var input in cells[cell].Inputs)
            {
                for (var word = 0; word < support.Length; word++) support[word] |= supports[input >> 1][word];
            }
        }

        var (order, seen) = (new List<int>(), new bool[cells.Count]);
        Visit(cells.Count - 1);
        return [.. order];

        void Visit(int cell)
        {
            seen[cell] = true;
            if (_netlist.Atoms[cell] is not null)
            {
                order.Add(cell);
                placed[cell / 64] |= 1UL << cell;
            }

            while (cells[cell].Inputs.Select(input => input >> 1).Where(input => !seen[input]).ToList() is [_, ..] open) Visit(open.MinBy(Novelty));
        }

        // Of equals, the smaller goes first.
        double Novelty(int cell)
        {
            double all = 0, fresh = 0;
            for (var word = 0; word < placed.Length; word++) (all, fresh) = (all + ulong.PopCount(supports[cell][word]), fresh + ulong.PopCount(supports[cell][word] & ~placed[word]));
            return IsPrivateAtom(cell) ? -1 : fresh / all + 1e-6 * all;
        }
    }

    private bool IsPrivateAtom(int cell) => _netlist.Atoms[cell] is not null && _readers[cell] == 1;

    /// <summary>
    /// A weight of 1 flows down from the whole, and each gate shares its own among its inputs. The atom that gets most is
    /// placed and cut out, and the weights flow again (Minato, Ishiura and Yajima, 1990).
    /// </summary>
    private int[] ByWeight()
    {
        int[][] open = [.. _netlist.Cells.Select(cell => Array.ConvertAll(cell.Inputs, input => input >> 1))];
        var (order, isDone, weights) = (new List<int>(), new bool[open.Length], new double[open.Length]);
        Predicate<int> done = cell => isDone[cell];
        while (!isDone[^1])
        {
            Array.Clear(weights);
            weights[^1] = 1;
            var heaviest = -1;
            for (var cell = open.Length - 1; cell >= 0; cell--)
            {
                if (isDone[cell]) continue;
                if (open[cell].Length == 0 && (heaviest < 0 || weights[cell] >= weights[heaviest])) heaviest = cell;
                var share = weights[cell] / open[cell].Length;
                foreach (var input in open[cell]) weights[input] += share;
            }

            order.Add(heaviest);
            isDone[heaviest] = true;
            for (var cell = heaviest + 1; cell < open.Length; cell++)
            {
                if (!Array.Exists(open[cell], done)) continue;
                open[cell] = Array.FindAll(open[cell], input => !isDone[input]);
                isDone[cell] = open[cell].Length == 0;
            }
        }

        return [.. order];
    }

    /// <summary>Moves each cell, again and again, to the mean of the centres of the gates that it is part of (FORCE: Aloul, Markov and Sakallah, 2003).</summary>
    private int[] DrawnTogether(int[] start)
    {
        var cells = _netlist.Cells;
        double[] places = new double[cells.Count], pulls = new double[cells.Count], keys = new double[cells.Count];
        for (var i = 0; i < start.Length; i++) places[start[i]] = i;
        for (var cell = 0; cell < cells.Count; cell++)
        {
            foreach (var input in cells[cell].Inputs) places[cell] += places[input >> 1] / cells[cell].Inputs.Length;
        }

        int[] ranking = [.. Enumerable.Range(0, cells.Count)];
        for (var round = 0; round < Rounds; round++)
        {
            Array.Clear(pulls);
            for (var cell = 0; cell < cells.Count; cell++)
            {
                var (inputs, centre) = (cells[cell].Inputs, places[cell]);
                foreach (var input in inputs) centre += places[input >> 1];
                centre /= inputs.Length + 1;
                if (inputs.Length > 0) pulls[cell] += centre;
                foreach (var input in inputs) pulls[input >> 1] += centre;
            }

            // The last term keeps equals in their order.
            for (var i = 0; i < keys.Length; i++) keys[i] = pulls[ranking[i]] / (_readers[ranking[i]] + Math.Min(cells[ranking[i]].Inputs.Length, 1)) + i * 1e-9;
            Array.Sort(keys, ranking);
            for (var i = 0; i < keys.Length; i++) places[ranking[i]] = i;
        }

        return Array.FindAll(ranking, cell => _netlist.Atoms[cell] is not null);
    }

    /// <summary>Takes the inputs of a gate by rising key, but the links of a network as its frontier method does.</summary>
    private int[] DepthFirst(Func<int, double> key)
    {
        var (order, seen) = (new List<int>(), new bool[_netlist.Cells.Count]);
        Visit(seen.Length - 1);
        return [.. order];

        void Visit(int cell)
        {
            if (seen[cell]) return;
            seen[cell] = true;
            var (node, inputs) = _netlist.Cells[cell];
            if (_netlist.Atoms[cell] is not null) order.Add(cell);
            if (inputs.Length == 0) return;
            int[] below = node.Topology is { } network ? [.. network.LinkOrder.Select(link => inputs[link] >> 1)] : [.. inputs.Select(input => input >> 1).OrderBy(key)];
            foreach (var input in below) Visit(input);
        }
    }
}
