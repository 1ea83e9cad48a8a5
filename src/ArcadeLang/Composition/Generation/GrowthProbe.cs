using ArcadeLang.Diagnostics;

namespace ArcadeLang.Composition;

/// <summary>
/// Looks for the overflow of a variable whose range is only a limit. Breadth first, two counters that grow would fill the
/// memory long before either reached its limit; this always goes on from the state where they are highest. It finds only
/// states that can be reached, and the behaviour itself reports the fault.
/// </summary>
internal static class GrowthProbe
{
    /// <summary>Returns after expanding <paramref name="patience"/> states in a row without a new record.</summary>
    public static void Run(Product product, ReadOnlySpan<ulong> start, int patience, Budget budget)
    {
        Field[] growing = [.. product.Circuit.Placements.SelectMany(placement => placement.Automaton.Shape.Variables.Index()
            .Where(variable => variable.Item.MayOverflow).Select(variable => product.Packing.FieldOfSlot[placement.FirstVariable + variable.Index]))];
        if (growing.Length == 0) return;

        var (expander, batch, seen) = (new Expander(product, budget), new Successors(product.Packing.Words), new StateSet(product.Packing.Words, budget, product.Name));
        var pending = new PriorityQueue<int, (long Depth, int Age)>([(seen.Add(start), (0, 0))]);
        var record = -1L;
        for (var idle = 0; idle < patience && seen.Count < budget.MaxStates && pending.TryDequeue(out var state, out _); idle++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            batch.Clear();
            batch.Sources.AddRange(seen.Keys(state, 1));
            expander.Expand(batch);
            for (var entry = 0; entry < batch.Count; entry++)
            {
                var number = seen.Count;
                if (seen.Add(batch.Key(entry)) < number) continue;

                // The sum of squares prefers one high counter to many middling ones.
                var height = 0L;
                foreach (var field in growing) height += (long)Math.Min(field.Read(batch.Key(entry)) * field.Read(batch.Key(entry)), (ulong)(long.MaxValue / growing.Length));
                if (height > record) (record, idle) = (height, 0);
                pending.Enqueue(number, (-height, -number));
            }
        }
    }
}
