using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>PRISM's explicit model files.</summary>
internal sealed class PrismExporter() : ChainExporter("prism")
{
    protected override ExportReport Export(RewardedChain chain, string timeUnit)
    {
        List<ExportedFile> files = [new(".tra", writer => Transitions(writer, chain)), new(".lab", writer => Labels(writer, chain)), new(".sta", writer => States(writer, chain))];

        // PRISM takes no negative reward.
        HashSet<string> taken = new(chain.Rewards.Select(reward => reward.Name), StringComparer.OrdinalIgnoreCase);
        List<(string Name, double[] Rates)> rewards = [.. chain.Rewards.SelectMany(reward => reward.Rates.Any(rate => rate < 0)
            ? [(Identifier($"{reward.Name}_gain", taken), reward.Rates), (Identifier($"{reward.Name}_loss", taken), Array.ConvertAll(reward.Rates, rate => -rate))]
            : new[] { reward })];
        files.AddRange(rewards.Select(reward => new ExportedFile(rewards.Count == 1 ? ".srew" : $".{reward.Name}.srew", writer => Reward(writer, reward.Name, reward.Rates))));
        if (chain.Ctmc.Initial.Length == 1) return ExportReport.Of([.. files]);

        files.Add(new(".dist", writer => Distribution(writer, chain)));
        return ExportReport.Of([.. files]).With(ExportDiagnostics.SeveralInitialStates(chain.Ctmc.Initial.Length));
    }

    private static void Transitions(TextWriter writer, RewardedChain chain)
    {
        // A loop changes nothing in continuous time, and without one PRISM warns of a deadlock.
        var rates = chain.Ctmc.Rates;
        Line(writer, $"{rates.Rows} {rates.Entries + Enumerable.Range(0, rates.Rows).Count(state => rates[state].Length == 0)}");
        for (var state = 0; state < rates.Rows; state++)
        {
            var row = rates[state];
            if (row.Length == 0) Line(writer, $"{state} {state} 1");
            for (var i = 0; i < row.Length; i++) Line(writer, $"{state} {row.Targets[i]} {Exact(row.Rates[i])}");
        }
    }

    private static void Labels(TextWriter writer, RewardedChain chain)
    {
        HashSet<int> initial = [.. chain.Ctmc.Initial.Select(start => start.State)];
        Line(writer, $"0=\"init\" 1=\"deadlock\" 2=\"up\" 3=\"down\"");
        foreach (var (state, isDown) in chain.IsDown.Index()) Line(writer, $"{state}:{(initial.Contains(state) ? " 0" : "")} {(isDown ? 3 : 2)}");
    }

    private static void States(TextWriter writer, RewardedChain chain)
    {
        Line(writer, $"(s)");
        for (var state = 0; state < chain.Ctmc.States; state++) Line(writer, $"{state}:({state})");
    }

    private static void Reward(TextWriter writer, string name, double[] rates)
    {
        Line(writer, $"# Reward structure \"{name}\"\n# State rewards\n{rates.Length} {rates.Count(rate => rate > 0)}");
        foreach (var (state, rate) in rates.Index().Where(earned => earned.Item > 0)) Line(writer, $"{state} {Exact(rate)}");
    }

    private static void Distribution(TextWriter writer, RewardedChain chain)
    {
        var chances = chain.Ctmc.Initial.ToDictionary(start => start.State, start => start.Probability);
        for (var state = 0; state < chain.Ctmc.States; state++) Line(writer, $"{Exact(chances.GetValueOrDefault(state))}");
    }
}
