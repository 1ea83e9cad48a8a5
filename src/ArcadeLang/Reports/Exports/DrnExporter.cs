using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Storm's direct encoding. A chain that starts by chance becomes a Markov automaton, with one more state that takes no time.</summary>
internal sealed class DrnExporter() : ChainExporter("drn")
{
    protected override ExportReport Export(RewardedChain chain, string timeUnit) => ExportReport.Of(new ExportedFile(".drn", writer => Write(writer, chain, timeUnit)));

    private static void Write(TextWriter writer, RewardedChain chain, string timeUnit)
    {
        var (initial, states) = (chain.Ctmc.Initial, chain.Ctmc.States);
        var startsByChance = initial.Length > 1;
        var all = states + (startsByChance ? 1 : 0);
        Line(writer, $"// Times are in {timeUnit}.\n@type: {(startsByChance ? "MA" : "CTMC")}\n@parameters\n");
        Line(writer, $"@reward_models\n{string.Join(' ', chain.Rewards.Select(reward => reward.Name))}\n@nr_states\n{all}\n@nr_choices\n{all}\n@model");

        string Rewards(Func<double[], double> pick) => chain.Rewards.IsEmpty ? "" : $" [{string.Join(", ", chain.Rewards.Select(reward => Exact(pick(reward.Rates))))}]";
        var nothing = Rewards(_ => 0);
        for (var state = 0; state < states; state++)
        {
            // Every state needs a step, and a loop changes nothing.
            var row = chain.Ctmc.Rates[state];
            var exit = row.Length == 0 ? 1 : ExitRate(chain, state);
            var labels = $"{(chain.IsDown[state] ? "down" : "up")}{(!startsByChance && initial[0].State == state ? " init" : "")}";
            Line(writer, $"state {state} !{Exact(exit)}{Rewards(rates => rates[state])} {labels}\n\taction 0{nothing}");
            if (row.Length == 0) Line(writer, $"\t\t{state} : 1");
            foreach (var (target, rate) in row.Targets.ToArray().Zip(row.Rates.ToArray()).Order()) Line(writer, $"\t\t{target} : {Exact(startsByChance ? rate / exit : rate)}");
        }

        if (!startsByChance) return;
        Line(writer, $"state {states} !0{nothing} init\n\taction 0{nothing}");
        foreach (var start in initial.OrderBy(start => start.State)) Line(writer, $"\t\t{start.State} : {Exact(start.Probability)}");
    }
}
