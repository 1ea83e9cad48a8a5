using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>
/// Builds a netlist's diagram under several orders by turns, and keeps the first to finish. Whichever has come furthest
/// gets the most work. Turns are counted in steps and not in time, so the winner is the same on every machine.
/// </summary>
internal static class Race
{
    /// <summary>The steps that the order as written gets before others are worked out.</summary>
    private const int HeadStart = 4_000, HeadStartPerInput = 8;

    private const double Growth = 1.3;

    /// <summary>Each attempt gets a share of the work of the one ahead of it. A leader that has not finished after a long run is trusted less.</summary>
    private const double EarlyShare = 0.4, LateShare = 0.75, LongRun = 1_000_000;

    public static Attempt Run(Netlist netlist, Budget budget)
    {
        var orders = new VariableOrders(netlist);
        List<Attempt> field = [new(netlist, orders.AsWritten(), budget)];
        var allowance = HeadStart + netlist.Cells.Sum(LeastWork);
        if (field[0].Continue((long)allowance)) return field[0];

        if (orders.Alternatives().Any(EntersAndWins)) return field[^1];
        for (var share = EarlyShare; field.Count > 1;)
        {
            allowance *= Growth;
            if (allowance > LongRun && share == EarlyShare)
            {
                share = LateShare;
                if (orders.ByOverlap() is { } order && EntersAndWins(order)) return field[^1];
            }

            field = [.. field.OrderByDescending(attempt => attempt.Progress)];
            try
            {
                for (var rank = 0; rank < field.Count; rank++)
                {
                    if (field[rank].Continue((long)(allowance * Math.Pow(share, rank)))) return field[rank];
                }
            }
            catch (LimitException)
            {
                // The leader may yet fit into the memory that the others take.
                field.RemoveRange(1, field.Count - 1);
                if (field[0].HasFailed) throw;
            }
        }

        field[0].Continue(long.MaxValue);
        return field[0];

        bool EntersAndWins(int[] order)
        {
            if (field.Exists(attempt => attempt.Order.AsSpan().SequenceEqual(order))) return false;
            field.Add(new Attempt(netlist, order, budget));
            return field[^1].Continue((long)allowance);
        }
    }

    private static double LeastWork(Cell cell) => (double)cell.Inputs.Length * cell.Node.Kind switch
    {
        NodeKind.Vote => HeadStartPerInput + cell.Inputs.Length / 2,
        NodeKind.Connected => 10_000,
        _ => HeadStartPerInput,
    };
}
