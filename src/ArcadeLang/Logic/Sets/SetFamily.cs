using System.Numerics;

namespace ArcadeLang.Logic;

/// <summary>Sets of variables, of which none contains another. They can be counted and ranked without being listed.</summary>
internal sealed class SetFamily(Zdd zdd, int root, RandomVariable[] variables)
{
    /// <summary>The sets that have at most so many members.</summary>
    public SetFamily UpTo(int order)
    {
        var largest = new int[zdd.Count];
        for (var node = Zdd.FirstNode; node < largest.Length; node++) largest[node] = Math.Max(largest[zdd[node].Low], largest[zdd[node].High] + 1);
        var limited = new Dictionary<long, int>();
        return new SetFamily(zdd, Limit(root, order), variables);

        int Limit(int family, int room)
        {
            if (largest[family] <= room) return family;
            if (room <= 0) return Zdd.NoSet;
            if (limited.TryGetValue(NodePair.Key(family, room), out var known)) return known;
            var (member, without, with) = zdd[family];
            NodePair.Account(limited.Count, zdd.Budget);
            return limited[NodePair.Key(family, room)] = zdd.Branch(member, Limit(without, room), Limit(with, room - 1));
        }
    }

    /// <summary>How many sets there are of each size that occurs.</summary>
    public IEnumerable<(int Order, BigInteger Count)> CountByOrder()
    {
        var counts = new (int Least, BigInteger[]? Counts)[zdd.Count];
        (counts[Zdd.NoSet], counts[Zdd.EmptySet]) = ((int.MaxValue, []), (0, [1]));
        var (least, all) = CountsOf(root);
        return all.Select((count, i) => (Order: least + i, Count: count)).Where(entry => !entry.Count.IsZero);

        (int Least, BigInteger[] Counts) CountsOf(int family)
        {
            if (counts[family] is (var first, { } known)) return (first, known);
            var (without, with) = (CountsOf(zdd[family].Low), CountsOf(zdd[family].High));
            var from = Math.Min(without.Least, with.Least + 1);
            var sum = new BigInteger[Math.Max(with.Least + 1 + with.Counts.Length, without.Counts.Length == 0 ? 0 : without.Least + without.Counts.Length) - from];
            if (family % 4096 == 0) zdd.Budget.Reserve(4096L * 16 * sum.Length, "counting the minimal sets");
            with.Counts.CopyTo(sum, with.Least + 1 - from);
            for (var i = 0; i < without.Counts.Length; i++) sum[without.Least - from + i] += without.Counts[i];
            counts[family] = (from, sum);
            return (from, sum);
        }
    }

    /// <summary>The sets by rising sum of their members' costs. The work for each is that of one walk down the diagram.</summary>
    public IEnumerable<RandomVariable[]> CheapestFirst(Func<RandomVariable, double> costOf)
    {
        var costs = Array.ConvertAll(variables, variable => costOf(variable));
        var cheapest = new double[zdd.Count];
        cheapest[Zdd.NoSet] = double.PositiveInfinity;
        for (var node = Zdd.FirstNode; node < cheapest.Length; node++)
        {
            cheapest[node] = Math.Min(cheapest[zdd[node].Low], costs[zdd[node].Level] + cheapest[zdd[node].High]);
        }

        var pending = new PriorityQueue<(int Family, double Cost, ImmutableStack<RandomVariable> Taken), double>();
        if (root != Zdd.NoSet) pending.Enqueue((root, 0, []), 0);
        while (pending.TryDequeue(out var walk, out _))
        {
            zdd.Budget.Cancellation.ThrowIfCancellationRequested();
            while (walk.Family != Zdd.EmptySet)
            {
                var (member, without, with) = zdd[walk.Family];
                var other = (Family: with, Cost: walk.Cost + costs[member], Taken: walk.Taken.Push(variables[member]));
                walk.Family = without;
                if (other.Cost + cheapest[with] <= walk.Cost + cheapest[without]) (walk, other) = (other, walk);
                if (other.Family == Zdd.NoSet) continue;
                NodePair.Account(pending.Count, zdd.Budget);
                pending.Enqueue(other, other.Cost + cheapest[other.Family]);
            }

            yield return [.. walk.Taken];
        }
    }
}
