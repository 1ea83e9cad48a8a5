namespace ArcadeLang.Logic;

/// <summary>Builds the diagram of "the weights of the functions that hold reach a bound", from the last function to the first.</summary>
internal static class ThresholdDiagram
{
    public static int Build(Bdd bdd, long needed, (int Function, int Weight)[] terms)
    {
        // What lies deepest in the order is joined first, so that each function is put on top of the work so far.
        terms = [.. terms.OrderBy(term => bdd.Level(term.Function))];
        var within = new long[terms.Length + 1];
        for (var i = terms.Length - 1; i >= 0; i--) within[i] = within[i + 1] + terms[i].Weight;

        var open = new long[terms.Length + 1][];
        open[0] = needed > 0 && needed <= within[0] ? [needed] : [];
        for (var i = 0; i < terms.Length; i++) open[i + 1] = StillOpen(open[i], terms[i].Weight, within[i + 1]);

        int[] functions = [];
        for (var i = terms.Length - 1; i >= 0; i--)
        {
            var (later, (function, weight), needs) = (functions, terms[i], open[i + 1]);
            functions = Array.ConvertAll(open[i], need => bdd.IfThenElse(function, Lookup(needs, later, need - weight), Lookup(needs, later, need)));
            if (functions.Contains(Bdd.Unfinished)) return Bdd.Unfinished;
        }

        return Lookup(open[0], functions, needed);
    }

    private static int Lookup(long[] needs, int[] functions, long need) =>
        need <= 0 ? Bdd.True : Array.BinarySearch(needs, need) is var place and >= 0 ? functions[place] : Bdd.False;

    /// <summary>What can still be needed after one more term, and is neither met nor out of reach.</summary>
    private static long[] StillOpen(long[] needs, int weight, long within)
    {
        var open = new List<long>(needs.Length + 1);
        for (int taken = 0, passed = 0; passed < needs.Length;)
        {
            var need = taken < needs.Length && needs[taken] - weight <= needs[passed] ? needs[taken++] - weight : needs[passed++];
            if (need > 0 && need <= within && (open.Count == 0 || open[^1] != need)) open.Add(need);
        }

        return [.. open];
    }
}
