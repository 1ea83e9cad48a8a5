namespace ArcadeLang.Automata;

internal sealed partial class RepairUnitBehaviour
{
    public override IEnumerable<string> Describe(int[] variables, Naming naming)
    {
        int[] present = [.. _classes.SelectMany(peers => peers.Where(peer => variables[Place(peer)] != Absent).OrderBy(peer => variables[Place(peer)]))];
        int[] served = [.. _preemptive ? present.Take(_crews) : present.Where(client => variables[Place(client)] == UnderRepair)];
        foreach (var client in served) yield return $"repairing {Progress(client)}";
        foreach (var (place, client) in present.Except(served).Index()) yield return $"{(place == 0 ? "next" : "then")} {Progress(client)}";

        string Progress(int client) => naming.SourceOf(client) + Naming.OfPhase(Math.Max(0, variables[Phase(client)] - 1));
    }

    public override string? DescribeInput(int port, int value, Naming naming) =>
        RepairCall.Mode(value) is >= 0 and var mode && RepairCall.IsByOwnClock(value) && !_clients[port].RepairClocks[mode].IsNever
            ? $"call {naming.SourceOf(port)}{naming.OfMode(naming.SourceOf(port), mode)}"
            : null;

    public override string? DescribeOutput(int port, int value, Naming naming) => $"repaired {naming.SourceOf(port)}";

    public override bool Expects(int[] variables, int port) => variables[Place(port)] == Absent;
}
