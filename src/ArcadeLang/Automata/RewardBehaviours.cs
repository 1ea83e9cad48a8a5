using ArcadeLang.Diagnostics;

namespace ArcadeLang.Automata;

/// <summary>Earns a formula of its inputs per unit of time, where that is above 0. It has no state and no outputs.</summary>
internal sealed class RateRewardBehaviour(Formula rate, int inputs, TextSpan source) : Behaviour
{
    public override Shape Shape { get; } = new(
        rate.AddTo(Fingerprint.Of("rate reward")).Finish(), [], [.. Enumerable.Range(0, inputs).Select(role => new InputPort(InputUse.Rate, role))], [], []);

    public override bool Earns => true;

    public override void Emit(Local local)
    {
    }

    public override void ListSteps(Local local, StepList steps) => steps.Earn(rate.Evaluate(local.Inputs()) is var value && double.IsFinite(value)
        ? Math.Max(0, value)
        : throw new ModelFaultException(
            "ARC0913",
            $"in a state that the system can reach, the rate of this reward is {(double.IsNaN(value) ? "not a number" : "infinite")}",
            "Guard the division, root or logarithm with 'if … then … else …'.",
            source));
}

/// <summary>Earns an amount whenever its input has risen from one settled state to the next.</summary>
internal sealed class OnsetRewardBehaviour(double amount) : Behaviour
{
    private const int Held = 0;

    public override Shape Shape { get; } = new(Fingerprint.Of("onset reward").Add(amount).Finish(), [new Variable(1)], [new InputPort(InputUse.Instant, 0)], [], []);

    public override bool Earns => true;

    public override void Emit(Local local)
    {
    }

    public override void React(Local local)
    {
        if (local.Input(0) > local[Held]) local.Earn(amount);
        local[Held] = local.Input(0);
    }
}
