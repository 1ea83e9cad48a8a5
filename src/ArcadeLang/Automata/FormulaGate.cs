namespace ArcadeLang.Automata;

/// <summary>A comparison that is not linear in whole numbers, and so is no <see cref="ThresholdGate"/>.</summary>
internal sealed class FormulaGate(Formula.Comparison formula, int inputs) : Gate
{
    public override Shape Shape { get; } = new(
        formula.AddTo(Fingerprint.Of("formula")).Finish(),
        [],
        [.. Enumerable.Range(0, inputs).Select(role => new InputPort(InputUse.Instant, role))],
        [new OutputPort(1)],
        []);

    public int Evaluate(ReadOnlySpan<int> values) => (int)formula.Evaluate(values);

    public override void Emit(Local local) => local.Output(0, Evaluate(local.Inputs()));
}
