namespace ArcadeLang.Benchmarks;

internal sealed class GalileoBenchmark() : Benchmark("galileo", "unreliability(1) of large dynamic fault trees, whole process")
{
    public override void Run(Bench bench)
    {
        if (PublicTrees.In("ARCADE_GALILEO", "*.dft", "trees of the Quantitative Verification Benchmark Set") is not [_, ..] trees) return;
        Header("Tree", "Unreliability", "arcade", "PRISM's dds long run, as a multiple");
        foreach (var tree in trees)
        {
            var run = PublicTrees.WithinAMinute(bench.ArcadePath, "analyze", tree, "--measure", "unreliability(1)", "--format", "json");
            Row(Path.GetFileNameWithoutExtension(tree), run is null ? "none" : $"{PublicTrees.ValueOf(run):0.000000e0}", Seconds(run), Ratio(bench.PrismDatabase, run));
        }
    }
}
