using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>
/// The joint distribution of some variables just before time 0. Interchangeable blocks are drawn as a multiset: n of them
/// that may each have failed give n + 1 outcomes, not 2^n.
/// </summary>
/// <param name="Slots">The variables.</param>
/// <param name="Outcomes">Their values. An outcome's array may be reused for the next.</param>
internal sealed record StartValues(int[] Slots, IEnumerable<(int[] Values, double Probability)> Outcomes)
{
    /// <summary>How many outcomes a block has, without listing them.</summary>
    public static double Count(Block block, Network network)
    {
        var count = Drawing(block.Own, network).Aggregate(1.0, (product, site) => product * network.Automata[site.Automaton].Behaviour.Start.Length);
        foreach (var blocks in block.Classes)
        {
            var kinds = Count(blocks[0], network);
            for (var taken = 1; taken <= blocks.Length; taken++) count *= (kinds + taken - 1) / taken;
        }

        return count;
    }

    public static StartValues Of(Block block, Circuit circuit)
    {
        StartValues[] factors = [.. Drawing(block.Own, circuit.Network).Select(site => OfAutomaton(site.Automaton, circuit)), .. block.Classes.Select(blocks => OfClass(blocks, circuit))];
        return new StartValues([.. factors.SelectMany(factor => factor.Slots)], Product(factors));
    }

    private static IEnumerable<Site> Drawing(Site[] sites, Network network) =>
        sites.Where(site => site.IsCore && !network.Automata[site.Automaton].Behaviour.Start.IsEmpty);

    private static StartValues OfAutomaton(int automaton, Circuit circuit) => new(
        [circuit.FirstVariables[automaton]],
        circuit.Network.Automata[automaton].Behaviour.Start.ToArray().Select(start => (new[] { start.Value }, start.Probability)));

    private static StartValues OfClass(Block[] blocks, Circuit circuit) => new(
        [.. blocks.SelectMany(block => Drawing(block.Sites, circuit.Network)).Select(site => circuit.FirstVariables[site.Automaton])],
        Multisets(Of(blocks[0], circuit).Listed(), blocks.Length));

    private (int[] Values, double Probability)[] Listed() => [.. Outcomes.Select(outcome => (outcome.Values.ToArray(), outcome.Probability))];

    private static IEnumerable<(int[], double)> Product(StartValues[] factors)
    {
        var listed = Array.ConvertAll(factors, factor => factor.Listed());
        var picks = new int[factors.Length];
        var values = new int[factors.Sum(factor => factor.Slots.Length)];
        for (var last = 0; last >= 0;)
        {
            var probability = 1.0;
            for (int factor = 0, filled = 0; factor < factors.Length; filled += factors[factor++].Slots.Length)
            {
                listed[factor][picks[factor]].Values.CopyTo(values, filled);
                probability *= listed[factor][picks[factor]].Probability;
            }

            yield return (values, probability);
            for (last = factors.Length - 1; last >= 0 && ++picks[last] == listed[last].Length; last--) picks[last] = 0;
        }
    }

    private static IEnumerable<(int[], double)> Multisets((int[] Values, double Probability)[] kinds, int count)
    {
        var width = kinds[0].Values.Length;
        var picks = new int[count];
        var values = new int[count * width];
        while (true)
        {
            // The multinomial coefficient and the powers would each leave the range of a double long before their product does.
            var (mantissa, exponent) = (1.0, 0);
            for (int block = 0, repeats = 0; block < count; block++)
            {
                repeats = block > 0 && picks[block] == picks[block - 1] ? repeats + 1 : 1;
                kinds[picks[block]].Values.CopyTo(values, block * width);
                mantissa *= kinds[picks[block]].Probability * (block + 1) / repeats;
                var scale = mantissa == 0 ? 0 : Math.ILogB(mantissa);
                (mantissa, exponent) = (Math.ScaleB(mantissa, -scale), exponent + scale);
            }

            yield return (values, Math.ScaleB(mantissa, exponent));
            var last = Array.FindLastIndex(picks, pick => pick < kinds.Length - 1);
            if (last < 0) yield break;
            picks.AsSpan(last).Fill(picks[last] + 1);
        }
    }
}
