using ArcadeLang.Logic;

namespace ArcadeLang.Automata;

/// <summary>Puts out 1 while the first terminal of a network does not reach all the others.</summary>
/// <param name="topology">The network.</param>
/// <param name="outages">For each link, when it is out. The signal of each is the position of an input.</param>
/// <param name="inputs">How many inputs there are. Links may share one.</param>
internal sealed class ConnectivityGate(Topology topology, Literal[] outages, int inputs) : Gate
{
    private const int OnTheStack = 256;

    public override Shape Shape { get; } = new(
        Identify(topology, outages),
        [],
        [.. Enumerable.Range(0, inputs).Select(role => new InputPort(InputUse.Instant, role))],
        [new OutputPort(1)],
        []);

    public Topology Topology => topology;
    public Literal[] Outages => outages;

    public override void Emit(Local local)
    {
        var isOut = outages.Length <= OnTheStack ? stackalloc int[outages.Length] : new int[outages.Length];
        for (var link = 0; link < outages.Length; link++)
        {
            isOut[link] = (outages[link].IsConstant ? 0 : local.Input(outages[link].Signal)) ^ (outages[link].Negated ? 1 : 0);
        }

        local.Output(0, topology.Connects(isOut) ? 0 : 1);
    }

    private static UInt128 Identify(Topology topology, Literal[] outages)
    {
        var fingerprint = Fingerprint.Of("connectivity").Add(topology.Terminals);
        foreach (var (link, outage) in topology.Links.Zip(outages)) fingerprint.Add(link.From).Add(link.To).Add(link.IsOneWay).Add(outage.Signal).Add(outage.Negated);
        return fingerprint.Finish();
    }
}
