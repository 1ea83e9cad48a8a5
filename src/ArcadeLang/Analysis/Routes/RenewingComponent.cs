using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>A component with a crew of its own and times that are not Markov. Its long run depends on their means alone.</summary>
/// <param name="means">Its chain, with exponential times of the same means.</param>
/// <param name="overTime">Makes the solution that answers everything else.</param>
/// <param name="journal">Is told of the method.</param>
internal sealed class RenewingComponent(SolvedChain means, Func<ModuleSolution> overTime, Journal journal) : ModuleSolution
{
    public override int[][] Valuations => means.Valuations;
    public override (int From, int To)[] Changes => means.Changes;
    public override bool IsExactOverTime => false;

    private ModuleSolution OverTime => field ??= overTime();

    public override Interval[] InTheLongRun() => ByMeans(means.InTheLongRun);

    public override Flow[] FlowsInTheLongRun() => ByMeans(means.FlowsInTheLongRun);

    public override Interval[] At(double time) => time == 0 ? means.At(0) : InOwnOrder(OverTime.At(time));

    public override Interval[] Over(double time) => InOwnOrder(OverTime.Over(time));

    public override Flow[] FlowsAt(double time) => OverTime.FlowsAt(time);

    public override Interval StayEndsWithin(int valuation, double time) => OverTime.StayEndsWithin(Other(Valuations[valuation]), time);

    private T ByMeans<T>(Func<T> solve)
    {
        journal.Used("renewal theory", isEstimate: false);
        return solve();
    }

    private Interval[] InOwnOrder(Interval[] chances) => Array.ConvertAll(Valuations, values => chances[Other(values)]);

    private int Other(int[] values) => Array.FindIndex(OverTime.Valuations, other => other.AsSpan().SequenceEqual(values));
}
