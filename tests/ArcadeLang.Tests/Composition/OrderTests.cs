using ArcadeLang.Analysis;
using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Model;
using ArcadeLang.Tests.Oracle;
using ArcadeLang.Tests.Oracle.Models;

namespace ArcadeLang.Tests.Composition;

/// <summary>The planner's order is a matter of speed only. The tables are solved by the flat generator's own methods.</summary>
public sealed class OrderTests
{
    private const int Models = 24;
    private const int Orders = 3;

    [Theory]
    [InlineData(Family.Mixed)]
    [InlineData(Family.Symmetric)]
    [InlineData(Family.Modular)]
    public void Composing_in_any_order_gives_the_same_chain(Family family)
    {
        var steps = 0;
        Specimen.ForEach(family, Models, "00000Shuffle", (specimen, random) => steps += AnyOrderAgrees(specimen, random));
        Assert.True(steps > 2 * Models * Orders, $"Only {steps} steps were taken.");
    }

    /// <summary>Returns the number of steps taken.</summary>
    internal static int AnyOrderAgrees(Specimen specimen, Random random)
    {
        var steps = 0;
        for (var order = 0; order < Orders; order++)
        {
            var absorbing = random.OneIn(3);
            var settings = new CompositionSettings(Symmetry: random.OneIn(2), Minimise: !random.OneIn(3));
            var tabulator = new Tabulator(settings, Analyzer.BudgetFor(new AnalysisOptions(), CancellationToken.None));
            var network = NetworkBuilder.Build(specimen.Model, specimen.Model.Down, new Viewpoint(UntilSystemFails: absorbing, KeepUnseen: random.OneIn(3)));
            var chain = ChainOf(ComposeAtRandom(random, new Workspace(network, absorbing), tabulator));
            var how = $"{settings}, absorbing {absorbing}, steps {string.Join("; ", tabulator.Steps.Select(step => step.Parts))}";
            AssertAlike(absorbing ? specimen.Oracle.Minimal.Absorbing() : specimen.Oracle.Minimal, chain, compareSizes: !absorbing, how);
            steps += tabulator.Steps.Count;
        }
        return steps;
    }

    private static Table ComposeAtRandom(Random random, Workspace workspace, Tabulator tabulator)
    {
        var stepper = new Stepper(workspace, tabulator, maxStates: 1_000_000);
        for (var tries = 2 * workspace.LiveCount; tries > 0 && workspace.LiveCount > 1; tries--)
        {
            stepper.TryCompose([.. random.Shuffled(workspace.LiveParts).Take(random.Pick(1, 1, 2, 2, 3))], out _);
        }
        return stepper.Finish();
    }

    private static FlatChain ChainOf(Table table)
    {
        var chain = table.ToCtmc();
        var start = new double[table.States];
        foreach (var chance in chain.Initial) start[chance.State] += chance.Probability;
        return new FlatChain(start, [.. start.Select((_, state) => RowOf(state))], [.. table.Labels.Select(label => table.Valuations[label][0] == 1)]);

        Dictionary<int, double> RowOf(int state) => chain.Rates[state].Targets.ToArray().Zip(chain.Rates[state].Rates.ToArray())
            .AggregateBy(step => step.First, 0.0, (sum, step) => sum + step.Second).ToDictionary();
    }

    private static void AssertAlike(FlatChain expected, FlatChain actual, bool compareSizes, string how)
    {
        (expected, actual) = (expected.Lumped(), actual.Lumped());
        Assert.True(
            !compareSizes || (expected.States, expected.Transitions) == (actual.States, actual.Transitions),
            $"With {how}, expected {(expected.States, expected.Transitions)} states and transitions but got {(actual.States, actual.Transitions)}");

        var (wanted, got) = (new FlatMeasures(expected, TimeUnit.Hour), new FlatMeasures(actual, TimeUnit.Hour));
        foreach (var measure in new Measure[] { new("U", MeasureKind.Unavailability), new("U(2)", MeasureKind.Unavailability) { Time = 2 }, new("mttf", MeasureKind.Mttf) })
        {
            var (value, other) = (wanted.ValueOf(measure)!.Value, got.ValueOf(measure)!.Value);
            Assert.True(Agreement.IsClose(value, other), $"With {how}, expected {measure.Text} = {value:R} but got {other:R}");
        }
    }
}
