namespace ArcadeLang.Markov;

internal readonly record struct Chance(int State, double Probability);

/// <summary>
/// A continuous-time Markov chain. All rates are positive, no row names its own state, and every state can be reached
/// from <paramref name="Initial"/>. The solvers are quickest when states are numbered breadth first.
/// </summary>
internal sealed record Ctmc(RateMatrix Rates, ImmutableArray<Chance> Initial)
{
    public int States => Rates.Rows;
    public long Transitions => Rates.Entries;
}
