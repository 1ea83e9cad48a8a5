using ArcadeLang.Diagnostics;

namespace ArcadeLang.Markov;

/// <summary>Answers questions about rewards over time, each by the cheapest method that is precise enough.</summary>
internal sealed class Timeline(Generator generator, double[][] rewards, SolverSettings settings)
{
    private const int LargestLadder = 3000;
    private const int FirstTruncation = 100;
    private const int TruncationGrowth = 3;
    private const int LargestStiffTruncation = 1000;

    /// <summary>The multiplications that uniformisation may take: a few minutes' worth.</summary>
    private const double WorkLimit = 2e11;

    private readonly Dictionary<double, KrylovProjection?> _projections = [];
    private readonly List<Truncation> _truncations = [];
    private Uniformisation? _uniformisation;
    private Squaring? _squaring;
    private Timeline? _truncated;
    private string _unit = "";
    private int _count;

    /// <summary>Whether to try the likeliest states of a large chain alone first.</summary>
    public bool MayTruncate { get; init; } = true;

    public string Method { get; private set; } = "graph analysis";

    public string Detail => _truncated is not null
        ? FormattableString.Invariant($"{_truncated.Detail}, the likeliest of {generator.States:N0}")
        : _unit == "" ? Method : FormattableString.Invariant($"{Method}, {_count:N0} {_unit} over {Plural.Of(generator.States, "state")}");

    public bool IsEstimate { get; private set; }

    /// <summary>On a large chain every method rounds by about 1e-12, so a dearer one is not tried for less.</summary>
    private double Goal => Math.Max(settings.Precision, generator.States > 200 ? 1e-12 : 0);

    /// <summary>Beyond this many jumps, rounding alone exceeds the precision.</summary>
    private double MostJumps => Goal / Uniformisation.RoundingPerJump;

    private double JumpWork => rewards.Length * (generator.Chain.Transitions + 3.0 * generator.States + 100);

    public Interval Answer(Question question)
    {
        lock (generator)
        {
            var jumps = generator.Rate * question.Time;
            var jumpLimit = Math.Min(2e7, WorkLimit / JumpWork);
            var tiny = generator.States <= Ladder.TinyChain;
            _truncated = null;
            if (Truncate(question, jumps) is { } truncated) return truncated;
            if (settings.Path == SolverPath.Krylov && Project(question) is { } projected) return projected;
            if (settings.Path == SolverPath.Uniformisation || (!tiny && jumps < Ladder.FewestJumps)) return Uniformise(question, jumpLimit);
            if (tiny || settings.Path == SolverPath.Squaring) return Square(question);
            if (LadderWork(question.Time) is { } work)
            {
                if (_squaring is not null && generator.Ladder!.Height >= Ladder.HeightFor(generator, question.Time)
                    && Square(question) is var climbed && IsPrecise(climbed))
                {
                    return climbed;
                }

                // Uniformisation may find early that the chain has settled, so it gets a part of what squaring would cost.
                var affordable = Math.Min(work / JumpWork, MostJumps);
                var tried = Uniformise(question, jumps < affordable ? 2 * affordable : affordable / 3);
                return IsPrecise(tried) ? tried : Square(question).Intersect(tried);
            }

            return AnswerLarge(question, jumps, jumpLimit);
        }
    }

    /// <summary>Tries ever more of the likeliest states, while that is much cheaper than all and promises to be enough.</summary>
    private Interval? Truncate(Question question, double jumps)
    {
        var forced = settings.Path == SolverPath.Truncation;
        var worthwhile = settings.Path == SolverPath.Automatic && generator.Ladder is null && jumps * JumpWork > 5e7 && generator.Start.Length < FirstTruncation;
        if (!MayTruncate || !(forced || worthwhile)) return null;
        var largest = forced ? generator.States - 1 : jumps > MostJumps ? Math.Min(generator.States / 2, LargestStiffTruncation) : generator.States / 16;
        var (states, lastError) = (forced ? 2 : FirstTruncation, double.PositiveInfinity);
        for (var attempt = 0; states <= largest; attempt++, states *= TruncationGrowth)
        {
            if (attempt == _truncations.Count) _truncations.Add(new(generator, rewards, states, settings));
            var answer = _truncations[attempt].Answer(question);
            if (answer.RelativeError <= Goal)
            {
                _truncated = _truncations[attempt].Timeline;
                (Method, IsEstimate) = (_truncated.Method, _truncated.IsEstimate);
                return answer;
            }

            var attemptsLeft = Math.Floor(Math.Log((double)largest / states, TruncationGrowth));
            var promised = answer.RelativeError * Math.Pow(answer.RelativeError / lastError, attemptsLeft);
            if (promised > 100 * Goal) break;
            lastError = answer.RelativeError;
        }

        return null;
    }

    /// <summary>Bounds where they can be had in reasonable time, and an estimate otherwise.</summary>
    private Interval AnswerLarge(Question question, double jumps, double jumpLimit)
    {
        var withinReach = jumps < Math.Max(20_000, Math.Min(MostJumps, WorkLimit / 10 / JumpWork));
        var bounds = Uniformise(question, withinReach ? jumpLimit : Math.Min(2000, jumpLimit / 10));
        if (IsPrecise(bounds) || _uniformisation!.Jumps > jumps) return bounds;
        if (Project(question)?.Intersect(bounds) is { } estimate)
        {
            // An estimate that has not converged is not to be trusted, however wide it is.
            var rival = jumps > jumpLimit ? 1 : jumps * Uniformisation.RoundingPerJump;
            var negligible = question.Reading == Reading.Instant && jumps > jumpLimit ? 1e-15 * rewards[question.Reward].Max() : 0;
            if (IsPrecise(estimate) || estimate.RelativeError < Math.Min(rival, 1e-5) || estimate.Upper < negligible) return estimate;
        }

        bounds = Uniformise(question, jumps < jumpLimit ? jumpLimit : jumpLimit / 10);
        if (bounds.RelativeError < 0.1 || IsPrecise(bounds) || _uniformisation.Jumps > jumps) return bounds;
        throw new LimitException(
            Limit.Work,
            FormattableString.Invariant($"the chain of {generator.States:N0} states is too stiff for this horizon: it needs some {jumps:0e0} steps"));
    }

    private Interval? Project(Question question)
    {
        var scale = KrylovProjection.ScaleFor(question.Time);
        if (!_projections.TryGetValue(scale, out var projection))
        {
            _projections[scale] = projection = KrylovProjection.Build(generator, rewards, scale, settings);
        }

        if (projection is null) return null;
        (Method, _count, _unit, IsEstimate) = ("shift-and-invert Krylov", projection.Dimension, "solves", true);
        return projection.Answer(question);
    }

    private bool IsPrecise(Interval value) => value.RelativeError <= Goal || value.Upper < 1e-280;

    /// <summary>What squaring would cost, in sparse multiplications; null if it is out of reach.</summary>
    private double? LadderWork(double t)
    {
        double n = generator.States, height = Ladder.HeightFor(generator, t), missing = Math.Max(0, height - (generator.Ladder?.Height ?? 0));
        if (n > LargestLadder || (n > 100 && missing > 0 && !settings.Budget.CanAllocate((long)(8 * n * n * (missing + 3))))) return null;
        return missing * n * n * (n / 16 + 10) + height * n * n / 4;
    }

    private Interval Uniformise(Question question, double jumpLimit)
    {
        var answer = (_uniformisation ??= new(generator, rewards, settings)).Answer(question, jumpLimit);
        (Method, _count, _unit, IsEstimate) = ("uniformisation", _uniformisation.Jumps, "steps", false);
        return answer;
    }

    private Interval Square(Question question)
    {
        (Method, _count, _unit, IsEstimate) = ("scaling and squaring", Ladder.HeightFor(generator, question.Time), "squarings", false);
        return (_squaring ??= new(generator, rewards, settings)).Answer(question);
    }
}
