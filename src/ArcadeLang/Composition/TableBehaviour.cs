using ArcadeLang.Automata;
using ArcadeLang.Markov;

namespace ArcadeLang.Composition;

/// <summary>A composed group as one automaton again, to be composed further.</summary>
internal sealed class TableBehaviour : Behaviour
{
    private const int State = 0;

    private readonly InputValuations _inputs;
    private readonly StartValue[] _start;

    public TableBehaviour(Table table, Group group, UInt128 identity)
    {
        (Table, _inputs) = (table, group.Inputs);
        _start = table.Reactions.Length > 0 ? [] : [.. table.ToCtmc().Initial.Select(start => new StartValue(start.State, start.Probability))];
        Shape = new Shape(
            identity,
            [new Variable(table.States - 1)],
            [.. group.Network.Inputs.Select((_, input) => new InputPort(_inputs.InstantInputs.Contains(input) ? InputUse.Instant : InputUse.Rate, input))],
            [.. group.Network.Outputs.Select(signal => new OutputPort(group.Network.SignalMax[signal]))],
            []);
    }

    public Table Table { get; }
    public override Shape Shape { get; }
    public override ReadOnlySpan<StartValue> Start => _start;
    public override bool Earns => Table.Earnings.Length > 0;

    public override void Emit(Local local)
    {
        var values = Table.Valuations[Table.Labels[local[State]]];
        for (var output = 0; output < values.Length; output++) local.Output(output, values[output]);
    }

    public override void ListSteps(Local local, StepList steps)
    {
        var valuation = _inputs.CurrentRate(local);
        steps.Earn(Table.EarnedIn(valuation, local[State]));
        var row = Table.Timed[valuation][local[State]];
        for (var i = 0; i < row.Length; i++) steps.Add(State, row.Targets[i], row.Rates[i]);
    }

    public override void Fire(Local local, int clock, int move)
    {
        local[State] = move;
        Emit(local);
    }

    public override void React(Local local)
    {
        if (Table.Reactions.Length == 0) return;
        var valuation = _inputs.CurrentInstant(local);
        if (!local.IsTimeZero) local.Earn(Table.EarnedIn(Table.Timed.Length + valuation, local[State]));
        RateMatrix.Row row = local.IsTimeZero ? Table.Initial[valuation] : Table.Reactions[valuation][local[State]];
        Fire(local, State, row.Targets[local.Choose(row.Rates)]);
    }
}
