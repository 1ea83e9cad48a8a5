using ArcadeLang.Analysis;
using ArcadeLang.Markov;

namespace ArcadeLang.Reports;

/// <summary>The states of the minimal chain in words, with their long-run probabilities.</summary>
internal sealed class StatesExporter() : Exporter("states")
{
    private const int MostStates = 10_000, ShownDigits = 10;

    protected override ExportReport Export(ExportRequest request)
    {
        var chain = NamedChain.Of(request.Model, request.Options, request.Options.MaxStates, request.Budget);
        if (chain.States.Length > MostStates) return ExportReport.Failed(ReportDiagnostics.ChainTooLargeToList(chain.States.Length, MostStates));

        var longRun = new LongRun(chain.Ctmc, new SolverSettings(request.Options.Precision, request.Budget));
        var table = new TextTable(">state", "system", "long-run probability", "description");
        foreach (var (index, (state, chance)) in chain.States.Zip(longRun.Distribution()).Index())
        {
            table.Add(Digits.Plain(index + 1), state.IsDown ? "down" : "up", Digits.Value(chance.Middle, chance.Lower, chance.Upper, isProbability: true, ShownDigits), Describe(state));
        }
        return ExportReport.Of(new ExportedFile(".txt", writer =>
        {
            table.Write(writer);
            writer.WriteLine();
            writer.WriteLine($"By {longRun.Method}. Each probability is within one unit of its last digit.");
            if (chain.States.Any(state => state.StandsFor != 1)) writer.WriteLine("States that behave alike are merged and named after the first; the probability is that of them all.");
        }));
    }

    private static string Describe(NamedState state) => state.Phrases.IsEmpty
        ? "(the system is too large for its states to be named)"
        : string.Join("; ", state.Phrases) + state.StandsFor switch { null => " (and any alike)", > 1 and var count => $" (and {Digits.Plain(count - 1)} alike)", _ => "" };
}
