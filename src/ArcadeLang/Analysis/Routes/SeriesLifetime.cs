using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>The shortest of independent lifetimes, each of which comes in some number of copies.</summary>
internal sealed class SeriesLifetime((Lifetime Lifetime, int Copies)[] parts, Journal journal) : Lifetime
{
    private readonly int _modules = parts.Sum(part => part.Copies);

    public override bool IsExact => ApproximateKinds == 0;

    public int ApproximateKinds => parts.Count(part => !part.Lifetime.IsExact);

    public override Odds EndedBy(double time) => AnyEnded(lifetime => lifetime.EndedBy(time));

    public override Interval Endless() => AnyEnded(lifetime => lifetime.Endless() is var endless ? new Odds(endless.Complement(), endless) : default).No;

    public override Interval Hazard(double time)
    {
        var hazard = Interval.Sum(parts.Select(part => part.Lifetime.Hazard(time) * part.Copies));
        journal.Joined(_modules, "in series");
        return hazard;
    }

    private Odds AnyEnded(Func<Lifetime, Odds> ended)
    {
        journal.Budget.Cancellation.ThrowIfCancellationRequested();
        var odds = Any(Array.ConvertAll(parts, part => AnyCopy(ended(part.Lifetime), part.Copies)));
        journal.Joined(_modules, "in series");
        return odds;
    }

    // By halves, so that rounding grows with the logarithm of the number of parts.
    private static Odds Any(ReadOnlySpan<Odds> odds) => odds.Length == 1 ? odds[0] : Odds.Either(Any(odds[..(odds.Length / 2)]), Any(odds[(odds.Length / 2)..]));

    private static Odds AnyCopy(Odds one, int copies)
    {
        if (copies == 1) return one;
        var half = AnyCopy(one, copies / 2);
        return copies % 2 == 0 ? Odds.Either(half, half) : Odds.Either(Odds.Either(half, half), one);
    }
}
