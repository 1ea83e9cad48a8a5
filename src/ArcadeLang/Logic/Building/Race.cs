using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>
/// Builds a netlist's diagram under several orders by turns, and keeps the first to finish. Each turn goes to the two
/// attempts that look cheapest. Turns are counted in steps and not in time, so the winner is the same on every machine.
/// </summary>
internal static class Race
{
    /// <summary>The steps that the order as written gets before others are worked out.</summary>
    private const int HeadStart = 4_000, HeadStartPerInput = 8;

    /// <summary>A turn is this share of the most work that an attempt has had.</summary>
    private const double TurnShare = 0.1;

    private const int ShortestTurn = 4_000, TurnWorthAThread = 10_000;

    /// <summary>Differences in work below this say nothing of an order.</summary>
    private const double Noise = 2_000;

    /// <summary>Work counts so many times against an attempt that is behind another.</summary>
    private const double Handicap = 3;

    public static Attempt Run(Netlist netlist, Budget budget)
    {
        var orders = new VariableOrders(netlist);
        List<Attempt> field = [new(netlist, orders.AsWritten(), budget)];
        var headStart = (long)(HeadStart + netlist.Cells.Sum(LeastWork));
        if (field[0].Continue(headStart)) return field[0];

        foreach (var order in orders.Alternatives().Where(order => !field.Exists(attempt => attempt.Order.AsSpan().SequenceEqual(order))))
        {
            field.Add(new Attempt(netlist, order, budget));
            if (field[^1].Continue(headStart)) return field[^1];
        }

        // Attempts share the frontier diagram of a network, which is made on first use.
        var mayOverlap = Environment.ProcessorCount > 1 && !orders.HasNetwork;
        while (field.Count > 1)
        {
            field = [.. field.OrderBy(attempt => Burden(attempt, field))];
            var (first, second) = (field[0], field[1]);
            var turn = Math.Max(ShortestTurn, (long)(TurnShare * field.Max(attempt => attempt.Work)));
            try
            {
                if (mayOverlap && turn >= TurnWorthAThread) LargeStack.RunBoth(() => first.Continue(first.Work + turn), () => second.Continue(second.Work + turn));
                else if (!first.Continue(first.Work + turn)) second.Continue(second.Work + turn);
            }
            catch (LimitException)
            {
                // The leader may yet fit into the memory that the others take.
                field.RemoveRange(1, field.Count - 1);
            }

            if (field.Find(attempt => attempt.IsFinished) is { } winner) return winner;
        }

        try
        {
            field[0].Continue(long.MaxValue);
            return field[0];
        }
        catch (LimitException limit) when (limit.Limit == Limit.Memory)
        {
            throw new LimitException(limit.Limit, limit.Message) { Remedy = "analyse parts of the condition apart, as with --top, or let fewer gates share events." };
        }
    }

    /// <summary>The work that an attempt has had, weighted by how much less the best of the field took to come as far.</summary>
    private static double Burden(Attempt attempt, List<Attempt> field)
    {
        double Excess(long work, int stages) => (work + Noise) / (field.Where(other => other.Stages >= stages).Min(other => other.WorkFor(stages)) + Noise);
        var toArrive = Excess(attempt.WorkFor(attempt.Stages), attempt.Stages);
        return field.Exists(other => other.Stages > attempt.Stages)
            ? Handicap * attempt.Work * Math.Sqrt(Math.Max(toArrive, Excess(attempt.Work, attempt.Stages + 1)))
            : attempt.Work * Math.Sqrt(toArrive);
    }

    private static double LeastWork(Cell cell) => (double)cell.Inputs.Length * cell.Node.Kind switch
    {
        NodeKind.Vote => HeadStartPerInput + cell.Inputs.Length / 2,
        NodeKind.Connected => 10_000,
        _ => HeadStartPerInput,
    };
}
