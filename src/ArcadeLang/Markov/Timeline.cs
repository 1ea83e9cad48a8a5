using ArcadeLang.Diagnostics;

namespace ArcadeLang.Markov;

/// <summary>Answers questions about rewards over time, each by the cheapest method that is precise enough.</summary>
internal sealed class Timeline(Generator generator, double[][] rewards, SolverSettings settings)
{
    private const int LargestLadder = 3000;

    /// <summary>The multiplications that uniformisation may take: a few minutes' worth.</summary>
    private const double WorkLimit = 2e11;

    private Uniformisation? _uniformisation;
    private Squaring? _squaring;
    private string _unit = "";
    private int _count;

    public string Method { get; private set; } = "graph analysis";
    public string Detail => _unit == "" ? Method : FormattableString.Invariant($"{Method}, {_count:N0} {_unit} over {generator.States:N0} states");
    public bool IsEstimate { get; private set; }

    private double JumpWork => rewards.Length * (generator.Chain.Transitions + 3.0 * generator.States + 100);

    public Interval Answer(Question question)
    {
        lock (generator)
        {
            IsEstimate = false;
            var jumps = generator.Rate * question.Time;
            var jumpLimit = Math.Min(2e7, WorkLimit / JumpWork);
            var tiny = generator.States <= Ladder.TinyChain;
            if (settings.Path == SolverPath.Uniformisation || (!tiny && jumps < Ladder.FewestJumps)) return Uniformise(question, jumpLimit);
            if (tiny || settings.Path == SolverPath.Squaring) return Square(question);
            if (LadderWork(question.Time) is { } work)
            {
                // Uniformisation may find early that the chain has settled, so it gets a part of what squaring would cost.
                var affordable = Math.Min(work / JumpWork, settings.Precision / Uniformisation.RoundingPerJump);
                var tried = Uniformise(question, jumps < affordable ? 2 * affordable : affordable / 3);
                return IsPrecise(tried) ? tried : Square(question).Intersect(tried);
            }

            var bounds = Uniformise(question, jumps < jumpLimit ? jumpLimit : jumpLimit / 10);
            return bounds.RelativeError < 0.1 || IsPrecise(bounds) || _uniformisation!.Jumps > jumps ? bounds : throw new LimitException(
                Limit.Work,
                FormattableString.Invariant($"the chain of {generator.States:N0} states is too stiff for this horizon: it needs some {jumps:0e0} steps"));
        }
    }

    private bool IsPrecise(Interval value) => value.RelativeError <= settings.Precision || value.Upper < 1e-280;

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
        (Method, _count, _unit) = ("uniformisation", _uniformisation.Jumps, "steps");
        return answer;
    }

    private Interval Square(Question question)
    {
        (Method, _count, _unit) = ("scaling and squaring", Ladder.HeightFor(generator, question.Time), "squarings");
        return (_squaring ??= new(generator, rewards, settings)).Answer(question);
    }
}
