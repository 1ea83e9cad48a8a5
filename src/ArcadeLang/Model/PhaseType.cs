namespace ArcadeLang.Model;

/// <summary>A step out of a phase: to another phase, or to <see cref="PhaseType.End"/>.</summary>
internal readonly record struct PhaseMove(int Target, double Rate);

/// <summary>The time until a small Markov chain ends, or else one that follows a <see cref="Law"/>.</summary>
/// <param name="start">The chance of starting in each phase; sums to 1.</param>
/// <param name="moves">For each phase, the steps out of it. All rates are positive and finite, and no step leads back to its own phase.</param>
internal sealed class PhaseType(ImmutableArray<double> start, ImmutableArray<ImmutableArray<PhaseMove>> moves)
{
    public const int End = -1;

    /// <summary>The one time without phases.</summary>
    public static readonly PhaseType Never = new([], []);

    public ImmutableArray<double> Start => start;
    public ImmutableArray<ImmutableArray<PhaseMove>> Moves => moves;
    public int Phases => start.Length;
    public bool IsNever => start.IsEmpty;

    /// <summary>Set where the time is not Markov. It then has one phase without moves, so that nothing can take it for an exponential time.</summary>
    public Law? Law { get; private init; }

    public static PhaseType Of(Law law) => new([1], [[]]) { Law = law };

    public static PhaseType Exponential(double rate) => rate == 0 ? Never : new([1], [[new PhaseMove(End, rate)]]);
}
