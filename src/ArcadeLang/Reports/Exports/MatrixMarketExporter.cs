using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>The generator matrix in Matrix Market's coordinate form. The format holds one matrix, so all else stands in its comments.</summary>
internal sealed class MatrixMarketExporter() : ChainExporter("mtx")
{
    protected override ExportReport Export(RewardedChain chain, string timeUnit) => ExportReport.Of(new ExportedFile(".mtx", writer => Write(writer, chain, timeUnit)));

    private static void Write(TextWriter writer, RewardedChain chain, string timeUnit)
    {
        var rates = chain.Ctmc.Rates;
        Line(writer, $"%%MatrixMarket matrix coordinate real general\n% The generator of a Markov chain: a row is the state that is left. Times are in {timeUnit}.");
        foreach (var start in chain.Ctmc.Initial) Line(writer, $"% initial {start.State + 1} {Exact(start.Probability)}");
        foreach (var (state, _) in chain.IsDown.Index().Where(state => state.Item)) Line(writer, $"% down {state + 1}");
        foreach (var (name, earned) in chain.Rewards)
        {
            foreach (var (state, rate) in earned.Index().Where(state => state.Item != 0)) Line(writer, $"% reward {name} {state + 1} {Exact(rate)}");
        }

        Line(writer, $"{rates.Rows} {rates.Rows} {rates.Entries + Enumerable.Range(0, rates.Rows).Count(state => rates[state].Length > 0)}");
        for (var state = 0; state < rates.Rows; state++)
        {
            var row = rates[state];
            if (row.Length > 0) Line(writer, $"{state + 1} {state + 1} {Exact(-ExitRate(chain, state))}");
            for (var i = 0; i < row.Length; i++) Line(writer, $"{state + 1} {row.Targets[i] + 1} {Exact(row.Rates[i])}");
        }
    }
}
