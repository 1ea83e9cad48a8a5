using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>The whole system's chain where that is small, and how it is composed.</summary>
internal sealed class ChainSection() : Section("Markov chain")
{
    private const int MostBuilt = 100_000, MostDrawn = 20, MostArrows = 50, MostListed = 100;

    /// <summary>A chain that takes long is too large to show, and only its size would be told.</summary>
    public override double Worth => 0.25;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        if (subject.IsStatic) return;
        var options = subject.Options with { MaxStates = Math.Min(subject.Options.MaxStates, MostBuilt) };
        var compiled = Analyzer.Compile(subject.Model, options, cancellation);
        var solved = subject.Report.Chains == 0 ? "" : $" For the results, {Plural.Of(subject.Report.Chains, "chain")} had to be solved, with at most {Plural.Of(subject.Report.LargestChain.States, "state")}.";
        if (compiled.Ctmc is { } size) html.Line($"<p>The whole system is a minimal chain of {Plural.Of(size.States, "state")} and {Plural.Of(size.Transitions, "transition")}.{solved}</p>");
        else if (compiled.Diagnostics[0].Code == "ARC0901") html.Line($"<p>Composing the whole system takes more than {Plural.Of(options.MaxStates, "state")}, so that was not done for this page.{solved}</p>");
        else if (compiled.Diagnostics[0].Code == "ARC0920") html.Line($"<p>Not all times are Markov, so the whole system has no chain.{solved}</p>");
        else html.Line($"<p>The whole system has no chain to show: {compiled.Diagnostics[0].Message}.{solved}</p>");
        if (compiled.Ctmc?.States <= MostListed) WriteStates(html, NamedChain.Of(subject.Model, options, MostListed, Analyzer.BudgetFor(options, cancellation)), subject.Report.TimeUnit.TrimEnd('s'));
        if (compiled.Steps.IsEmpty) return;

        var steps = new HtmlTable("Step", "Composed of", ">States", ">Transitions", ">Minimised") { Shown = 10, IsGrid = true };
        foreach (var (index, step) in compiled.Steps.Index())
        {
            var notes = (step.Symmetry is null ? "" : $"; symmetry: {step.Symmetry}") + (step.Uses > 1 ? $"; used {Plural.Of(step.Uses, "time")}" : "");
            steps.Add($"#{Digits.Plain(index + 1)}", step.Parts + notes, Number(step.Composed.States), Number(step.Composed.Transitions), step.Minimised is { } minimised ? Number(minimised.States) : "");
        }
        html.Add($"<h3>Composition steps</h3>{steps.ToMarkup()}{Page.Note("Each step joins some blocks and earlier steps, and then merges the states that the rest of the system cannot tell apart.")}");
    }

    private static void WriteStates(Markup html, NamedChain chain, string unit)
    {
        var alike = chain.States.Any(state => state.StandsFor != 1) ? " States that behave alike are merged, and named after the first." : "";
        if (chain.States.Length <= MostDrawn && chain.Ctmc.Transitions <= MostArrows)
        {
            html.Add($"{GraphSvg.Draw(StateGraphs.Of(chain))}{Page.Note($"Rates are per {unit}. The system is down in the red states with a heavy border.{alike}")}");
            return;
        }

        var table = new HtmlTable("State", "Description", "System", $"~Goes to (rate per {unit})") { Shown = MostListed };
        foreach (var (index, state) in chain.States.Index())
        {
            var row = chain.Ctmc.Rates[index];
            var moves = row.Targets.ToArray().Zip(row.Rates.ToArray(), (target, rate) => $"{Digits.Plain(target + 1)} ({Digits.Plain(rate, 4)})");
            table.Add(Digits.Plain(index + 1), string.Join("; ", StateGraphs.Lines(state, index)), state.IsDown ? "down" : "up", string.Join(", ", moves));
        }
        html.Add($"{Page.Fold($"The {Plural.Of(chain.States.Length, "state")}", table.ToMarkup().Add($"{Page.Note(alike)}"))}");
    }

    private static string Number(long count) => FormattableString.Invariant($"{count:N0}");
}
