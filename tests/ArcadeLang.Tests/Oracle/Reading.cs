using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>What conditions mean, given what has failed and which spares are switched in.</summary>
internal abstract class Reading(SystemModel model)
{
    protected SystemModel Model => model;

    public bool Holds(Condition condition) => condition switch
    {
        Condition.Constant constant => constant.Value,
        Condition.ComponentDown down => IsDown(down.Component),
        Condition.FailedInMode failed => FailureModeOf(failed.Component) == failed.Mode,
        Condition.ComponentActive active =>
            !model.SpareUnits.Any(unit => unit.Spares.Contains(active.Component)) || ClaimOn(active.Component)?.Switching == Switching.Done,
        Condition.SpareUnitDown down => IsShort(down.Unit),
        Condition.Disconnected network => !Reached(network.Mesh).IsSupersetOf(network.Mesh.Terminals),
        Condition.SystemDown => Holds(model.Down),
        Condition.Not not => !Holds(not.Operand),
        Condition.Named named => Holds(named.Body),
        Condition.AtLeast vote => vote.Operands.Count(Holds) >= vote.Needed,
        Condition.Comparison comparison => Compare(comparison.Relation, ValueOf(comparison.Left), ValueOf(comparison.Right)),
        _ => throw new NotSupportedException($"The flat generator cannot read {condition}."),
    };

    private HashSet<int> Reached(Mesh mesh)
    {
        MeshLink[] working = [.. mesh.Links.Where(link => !new[] { link.By, mesh.Nodes[link.From].Component, mesh.Nodes[link.To].Component }.OfType<int>().Any(IsDown))];
        HashSet<int> reached = [mesh.Terminals[0]];
        foreach (var link in mesh.Nodes.SelectMany(_ => working))
        {
            if (reached.Contains(link.From)) reached.Add(link.To);
            if (reached.Contains(link.To) && !link.IsOneWay) reached.Add(link.From);
        }
        return reached;
    }

    public double ValueOf(Quantity quantity) => quantity switch
    {
        Quantity.Number number => number.Value,
        Quantity.Count count => count.Operands.Count(Holds),
        Quantity.Choice choice => ValueOf(Holds(choice.Test) ? choice.WhenTrue : choice.WhenFalse),
        Quantity.Unary { Operation: UnaryOperation.Negate } unary => -ValueOf(unary.Operand),
        Quantity.Unary { Operation: UnaryOperation.Sqrt } unary => Math.Sqrt(ValueOf(unary.Operand)),
        Quantity.Unary { Operation: UnaryOperation.Ln } unary => Math.Log(ValueOf(unary.Operand)),
        Quantity.Binary binary => Combine(binary.Operation, ValueOf(binary.Left), ValueOf(binary.Right)),
        _ => throw new NotSupportedException($"The flat generator cannot read {quantity}."),
    };

    public bool IsDown(int component) => FailureModeOf(component) is not null
        || model.Components[component] is { InaccessibleMeansDown: true, Switches: var switches }
        && switches.Any(mode => mode.Mode == OperationalMode.Inaccessible && Holds(mode.While));

    /// <summary>Null while it has not failed.</summary>
    protected abstract int? FailureModeOf(int component);

    protected abstract Claim? ClaimOn(int spare);

    private bool IsShort(int index)
    {
        var unit = model.SpareUnits[index];
        var switchedIn = unit.Spares.Count(spare => ClaimOn(spare) is { Switching: Switching.Done } claim && claim.Unit == index);
        return unit.Primaries.Count(primary => !IsDown(primary)) + switchedIn < unit.Primaries.Length;
    }

    private static bool Compare(Relation relation, double left, double right) => relation switch
    {
        Relation.Equal => left == right,
        Relation.NotEqual => left != right,
        Relation.Less => left < right,
        Relation.LessOrEqual => left <= right,
        Relation.Greater => left > right,
        _ => left >= right,
    };

    private static double Combine(BinaryOperation operation, double left, double right) => operation switch
    {
        BinaryOperation.Add => left + right,
        BinaryOperation.Subtract => left - right,
        BinaryOperation.Multiply => left * right,
        BinaryOperation.Divide => left / right,
        BinaryOperation.Power => Math.Pow(left, right),
        BinaryOperation.Min => Math.Min(left, right),
        _ => Math.Max(left, right),
    };
}

internal sealed class SettledReading(SystemModel model, FlatState state) : Reading(model)
{
    protected override int? FailureModeOf(int component) => state.Components[component] is { HasFailed: true, Mode: var mode } ? mode : null;

    protected override Claim? ClaimOn(int spare) => state.Claims[spare];
}
