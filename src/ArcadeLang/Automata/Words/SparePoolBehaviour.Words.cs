namespace ArcadeLang.Automata;

internal sealed partial class SparePoolBehaviour
{
    /// <summary>Stands between the names of the SMUs in the name of their pool.</summary>
    public const string NameSeparator = " + ";

    public override IEnumerable<string> Describe(int[] variables, Naming naming)
    {
        foreach (var spare in Enumerable.Range(0, _spares).Where(spare => variables[Holder(spare)] != Nobody))
        {
            var (unit, stage) = (variables[Holder(spare)] - 1, variables[Stage(spare)]);
            var firstOfRecovery = FirstPhase + _units[unit].FailoverPhases;
            var progress = stage switch
            {
                SwitchedIn => "active",
                Stuck => "claimed, never active",
                _ when stage < firstOfRecovery => $"in failover{Naming.OfPhase(stage - FirstPhase)}",
                _ => $"in recovery{Naming.OfPhase(stage - firstOfRecovery)}",
            };
            yield return $"{naming.SourceOf(PortOfSpare(spare))} {progress}{For(unit, naming)}";
        }
    }

    public override string? DescribeInput(int port, int value, Naming naming) =>
        port < _units.Length ? FormattableString.Invariant($"{value} wanted{For(port, naming)}") : $"{naming.SourceOf(port)} {(value == 0 ? "up" : "down")}";

    public override string? DescribeOutput(int port, int value, Naming naming) =>
        port < _units.Length ? null : $"{(value == 0 ? "deactivate" : "activate")} {naming.SourceOf(port)}";

    private string For(int unit, Naming naming) => _units.Length == 1 ? "" : $" for {naming.Name!.Split(NameSeparator)[unit]}";
}
