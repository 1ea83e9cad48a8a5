using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using ArcadeLang.Reports;
using ArcadeLang.Tests.Analysis;
using MathNet.Numerics.LinearAlgebra;

namespace ArcadeLang.Tests.Reports;

public sealed class ChainExportTests
{
    // Two pumps that fail at 1 and are repaired at 3, apart: none, one and both are down for 9, 6 and 1 sixteenths of the time.
    private static readonly string Pumps = Solve.Repairable("p[1..2]", "exp(1)", "exp(3)") + """
        SYSTEM DOWN: all(p[1..2].down)
        REWARD: profit
        RATE: 8 * count(p[1..2].up)
        IMPULSE: -4 on p[1..2].repair
        REWARD: "first pump"
        RATE: if p[1].down then 1 else 0
        """;

    private static readonly string ByChance = Solve.Unrepaired("a", "exp(2)") + "FAILURE PROBABILITY: 0.25\nSYSTEM DOWN: a.down";

    [Fact]
    public void The_matrix_has_the_long_run_and_the_rewards_of_the_model()
    {
        string[][] lines = [.. Files(ArcadeModel.FromText(Pumps), "mtx")[".mtx"].Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))];
        double[][] entries = [.. lines.Where(line => line[0][0] != '%').Select(line => Array.ConvertAll(line, Number))];
        Assert.Equal([4, 4, entries.Length - 1], entries[0]);
        var generator = Matrix<double>.Build.DenseOfIndexed(4, 4, entries.Skip(1).Select(entry => ((int)entry[0] - 1, (int)entry[1] - 1, entry[2])));
        var shares = generator.Transpose().Kernel().Single();
        double Share(string state) => shares[(int)Number(state) - 1] / shares.Sum();
        double Earned(string reward) => lines.Where(line => line is ["%", "reward", var name, _, _] && name == reward).Sum(line => Share(line[3]) * Number(line[4]));

        Assert.Equal(1 / 16.0, lines.Where(line => line is ["%", "down", _]).Sum(line => Share(line[2])), 1e-13);
        Assert.Equal(8 * 1.5 - 4 * 1.5, Earned("profit"), 1e-12);
        Assert.Equal(0.25, Earned("first_pump"), 1e-13);
    }

    [Fact]
    public void A_chain_that_starts_by_chance_is_a_Markov_automaton_for_Storm() => Assert.Equal(
        "// Times are in hours.\n@type: MA\n@parameters\n\n@reward_models\n\n@nr_states\n3\n@nr_choices\n3\n@model\n"
        + "state 0 !2 up\n\taction 0\n\t\t1 : 1\nstate 1 !1 down\n\taction 0\n\t\t1 : 1\nstate 2 !0 init\n\taction 0\n\t\t0 : 0.75\n\t\t1 : 0.25\n",
        Files(ArcadeModel.FromText(ByChance), "drn")[".drn"]);

    [Fact]
    public void PRISM_is_given_the_start_apart_and_a_loss_apart()
    {
        Assert.Equal("ARC0740", ArcadeModel.FromText(ByChance).Export("prism").Diagnostics.Single().Code);
        Assert.Equal("0.75\n0.25\n", Files(ArcadeModel.FromText(ByChance), "prism")[".dist"]);
        Assert.Equal([".tra", ".lab", ".sta", ".profit_gain.srew", ".profit_loss.srew", ".first_pump.srew"], Files(ArcadeModel.FromText(Pumps), "prism").Keys);
    }

    [Fact]
    public void JANI_has_an_edge_for_each_transition()
    {
        using var jani = JsonDocument.Parse(Files(ArcadeModel.FromText(Pumps), "jani")[".jani"]);
        var automaton = jani.RootElement.GetProperty("automata")[0];
        Assert.Equal(["up", "down", "profit", "first_pump"], jani.RootElement.GetProperty("variables").EnumerateArray().Select(variable => variable.GetProperty("name").GetString()));
        Assert.Equal([1, 1, 1, 1, 3, 3, 3, 3], automaton.GetProperty("edges").EnumerateArray().Select(edge => edge.GetProperty("rate").GetProperty("exp").GetDouble()).Order());
        using var drawn = JsonDocument.Parse(Files(ArcadeModel.FromText(ByChance), "jani")[".jani"]);
        Assert.Equal("ma", drawn.RootElement.GetProperty("type").GetString());
    }

    /// <summary>PRISM takes seconds to start, so one run serves an example, and only a few are tried unless ARCADE_PRISM is <c>all</c>.</summary>
    [PrismFact]
    public void PRISM_loads_the_examples_and_agrees()
    {
        string[] examples = Environment.GetEnvironmentVariable("ARCADE_PRISM") == "all"
            ? [.. Directory.GetFiles(Repository.PathOf("examples")).Where(file => Path.GetExtension(file) is ".arc" or ".dft" or ".xml")]
            : [Repository.PathOf("examples", "pumps.arc"), Repository.PathOf("examples", "coolant-loop.dft")];
        (string, string)[] measures = [("unavailability(100)", "P=? [ F[100,100] \"down\" ]"), ("unreliability(100)", "P=? [ F<=100 \"down\" ]"), ("unavailability", "S=? [ \"down\" ]")];
        var options = new ArcadeLang.Analysis.AnalysisOptions { MaxStates = 100_000 };
        var exportable = examples.Where(example => ArcadeModel.Load(example).Export("prism", null, options) is { Files.IsEmpty: false }).ToList();
        Assert.InRange(exportable.Count, examples.Length / 2 + 1, examples.Length);
        Assert.All(exportable, example => PrismAgrees(ArcadeModel.Load(example), measures));
        PrismAgrees(ArcadeModel.FromText(Pumps), [("accumulated(profit, 2)", "(R{\"profit_gain\"}=? [ C<=2 ]) - (R{\"profit_loss\"}=? [ C<=2 ])"), ("reward(\"first pump\")", "R{\"first_pump\"}=? [ S ]")]);
    }

    private static void PrismAgrees(ArcadeModel model, (string Ours, string Theirs)[] measures)
    {
        using var scratch = new Scratch();
        var files = Files(model, "prism");
        foreach (var (extension, text) in files) scratch.Write($"chain{extension}", text);
        string FromTheStart(string property) => !files.TryGetValue(".dist", out var start) ? property : string.Join(" + ", start.Split('\n').Index()
            .Where(state => state.Item is not ("" or "0")).Select(state => $"{state.Item} * filter(state, {property}, s={state.Index})"));
        string[] arguments =
        [
            "-importmodel", "chain.tra,sta,lab", .. files.Keys.Where(extension => extension.EndsWith(".srew", StringComparison.Ordinal)).SelectMany(extension => new[] { "-importstaterewards", $"chain{extension}" }),
            "-ctmc", "-sparse", "-gs", "-epsilon", "1e-9", "-maxiters", "10000000", "-nossdetect", "-pf", string.Join("; ", measures.Select(measure => FromTheStart(measure.Theirs))),
        ];
        using var prism = Process.Start(new ProcessStartInfo(PrismFactAttribute.Program!, arguments) { WorkingDirectory = scratch.Folder, RedirectStandardOutput = true })!;
        var output = prism.StandardOutput.ReadToEnd();

        double[] theirs = [.. output.Split('\n').Where(line => line.StartsWith("Result: ", StringComparison.Ordinal)).Select(line => Number(line.Split(' ')[1]))];
        Assert.True(theirs.Length == measures.Length, output);
        foreach (var (ours, value) in model.WithMeasures(measures.Select(measure => measure.Ours)).Analyze().Results.Zip(theirs))
        {
            Assert.True(Math.Abs(value - ours.Value!.Value) <= 1e-6 * ours.Value, $"PRISM gives {value} for {ours}");
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Dictionary<string, string> Files(ArcadeModel model, string kind) => model.Export(kind).Files.ToDictionary(file => file.Extension, file => Capture.Text(file.WriteTo));

    private sealed class PrismFactAttribute : FactAttribute
    {
        public static readonly string? Program =
            (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "prism")).FirstOrDefault(File.Exists);

        public PrismFactAttribute() => Skip = Program is null ? "There is no 'prism' on PATH." : null;
    }
}
