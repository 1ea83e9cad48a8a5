using ArcadeLang.Logic;
using ArcadeLang.Model;

namespace ArcadeLang.Automata;

internal static class MeshLowering
{
    /// <summary>Holds while a <c>NETWORK</c> is down.</summary>
    public static Literal Lower(Condition.Disconnected network, Wiring wiring, ConditionLowering conditions)
    {
        var mesh = network.Mesh;
        var topology = new Topology(mesh.Nodes.Length, [.. mesh.Links.Select(link => new Link(link.From, link.To, link.IsOneWay))], [.. mesh.Terminals]);
        var (inputs, ports) = (new List<int>(), new Dictionary<int, int>());
        Literal[] outages = [.. network.Outages.Select(outage => AtPort(conditions.Lower(outage)))];
        return inputs.Count == 0
            ? Literal.Of(!topology.Connects(Array.ConvertAll(outages, outage => outage == Literal.True ? 1 : 0)))
            : new Literal(wiring.AddGate(new ConnectivityGate(topology, outages, inputs.Count), [.. inputs]));

        Literal AtPort(Literal literal)
        {
            if (literal.IsConstant) return literal;
            if (ports.TryAdd(literal.Signal, inputs.Count)) inputs.Add(literal.Signal);
            return literal with { Signal = ports[literal.Signal] };
        }
    }
}
