using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>Keeps one of each kind of network, and counts the copies.</summary>
internal sealed class DistinctNetworks
{
    private readonly Dictionary<UInt128, int> _kinds = [];

    public List<Network> Networks { get; } = [];
    public List<int> Copies { get; } = [];

    public int Add(Network network)
    {
        var identity = network.Identify();
        if (!_kinds.TryGetValue(identity, out var kind))
        {
            _kinds[identity] = kind = Networks.Count;
            Networks.Add(network);
            Copies.Add(0);
        }

        Copies[kind]++;
        return kind;
    }
}
