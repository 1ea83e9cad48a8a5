using System.Globalization;
using ArcadeLang.Analysis;
using ArcadeLang.Model;
using ArcadeLang.Tests.Analysis;
using ArcadeLang.Tests.Oracle;
using CsCheck;

namespace ArcadeLang.Tests.Formats;

public sealed class RandomTreeTests
{
    private static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("ARCADE_RANDOM_TREES") ?? "120", CultureInfo.InvariantCulture);
    private static readonly Measure[] Measures = [new("unreliability(0.7)", MeasureKind.Unreliability) { Time = 0.7 }, new("unavailability", MeasureKind.Unavailability)];

    /// <summary>Every reduction is on alone, and off alone, for one tree in six.</summary>
    [Fact]
    public void The_engine_and_the_converted_model_agree_with_a_plain_interpreter()
    {
        int solved = 0, converted = 0, racing = 0, symmetric = 0;
        var seeds = PCG.Parse("0000DynTrees");
        for (var i = 0; i < Count; i++)
        {
            var tree = RandomTree.Draw(new Random((int)(seeds.Next() >> 1)));
            var model = Trees.Galileo(tree.ToString()).WithMeasures(Measures.Select(measure => measure.Text));
            if (model.Check().HasErrors)
            {
                Assert.Contains("ARC0703", model.Codes());
                continue;
            }

            var oracle = new FlatMeasures(new TreeInterpreter(tree).Explore().Lumped(), TimeUnit.Hour);
            double[] expected = [.. Measures.Select(measure => oracle.ValueOf(measure)!.Value)];
            var one = Solve.EachReduction[i % Solve.EachReduction.Length];
            foreach (var reductions in (Reductions[])[Reductions.All, Reductions.None, one, Reductions.All & ~one])
            {
                var report = Agrees(model, reductions, tree.ToString());
                symmetric += reductions == Reductions.All && report.Activities.Any(activity => activity.Description.Contains("symmetry", StringComparison.Ordinal)) ? 1 : 0;
            }

            if (model.Converted() is { } text) converted += Agrees(ArcadeModel.FromText(text), Reductions.All, $"{tree}\n{text}").Results.Length / Measures.Length;
            racing += model.Codes().Contains("ARC0725") ? 1 : 0;
            solved++;

            AnalysisReport Agrees(ArcadeModel subject, Reductions reductions, string source)
            {
                var report = subject.Analyze(new AnalysisOptions { Reductions = reductions });
                foreach (var (value, result) in expected.Zip(report.Results)) Agreement.Check(value, result, $"{reductions} on\n{source}");
                return report;
            }
        }

        Assert.InRange(solved, Count / 2, Count);
        Assert.InRange(converted, Count / 4, solved - 1);
        Assert.InRange(racing, Count / 20, solved / 2);
        Assert.InRange(symmetric, Count / 40, Count);
    }

    [Fact]
    public void Without_a_warning_the_order_of_the_file_does_not_matter()
    {
        var (seeds, silent) = (PCG.Parse("000DynOrders"), 0);
        for (var i = 0; i < Count; i++)
        {
            var tree = RandomTree.Draw(new Random((int)(seeds.Next() >> 1)));
            var model = Trees.Galileo(tree.ToString());
            if (model.Check().HasErrors || model.Codes().Intersect(["ARC0725", "ARC0726"]).Any()) continue;
            var turned = tree with { Parts = Array.ConvertAll(tree.Parts, part => part.Type is "fdep" or "pdep" ? part with { Children = [part.Children[0], .. Enumerable.Reverse(part.Children[1..])] } : part) };
            var reversed = Trees.Galileo(string.Join('\n', Enumerable.Reverse(turned.ToString().Split('\n'))));
            Agreement.Check(model.One("unreliability(0.7)").Value!.Value, reversed.One("unreliability(0.7)"), $"the reverse of\n{tree}");
            silent++;
        }

        Assert.InRange(silent, Count / 3, Count);
    }
}
