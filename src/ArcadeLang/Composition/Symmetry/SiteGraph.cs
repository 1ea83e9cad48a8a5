using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>A network as a labelled graph, whose automorphisms are the network's symmetries. The vertices are its sites.</summary>
internal sealed class SiteGraph
{
    private const ulong MemberToCore = 1, CoreToMember = 2;

    private readonly int[] _coreOf, _starts;
    private readonly Edge[] _edges;

    public SiteGraph(Network network)
    {
        Network = network;
        Sites = Block.Rigid(network).Own;
        _coreOf = new int[network.Automata.Length];
        var edges = new List<(int From, Edge Edge)>();
        foreach (var (vertex, site) in Sites.Index())
        {
            if (site.IsCore)
            {
                _coreOf[site.Automaton] = vertex;
                continue;
            }

            edges.Add((vertex, new Edge(_coreOf[site.Automaton], MemberToCore)));
            edges.Add((_coreOf[site.Automaton], new Edge(vertex, CoreToMember)));
        }

        AddSignals(edges);
        _starts = new int[Sites.Length + 2];
        _edges = new Edge[edges.Count];
        foreach (var (from, _) in edges) _starts[from + 2]++;
        for (var vertex = 2; vertex < _starts.Length; vertex++) _starts[vertex] += _starts[vertex - 1];
        foreach (var (from, edge) in edges) _edges[_starts[from + 1]++] = edge;
    }

    public Network Network { get; }
    public Site[] Sites { get; }

    public static ulong Mix(ulong first, ulong second)
    {
        // The finaliser of SplitMix64, over both numbers.
        var mixed = (first ^ (first >> 29)) * 0x9E3779B97F4A7C15 + second;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    public int VertexOf(Site site) => _coreOf[site.Automaton] + 1 + site.Member;

    public ReadOnlySpan<Edge> EdgesOf(int vertex) => _edges.AsSpan(_starts[vertex].._starts[vertex + 1]);

    public UInt128 KindOf(Site site) => site.IsCore ? ShapeOf(site).Kind : ShapeOf(site).Members[site.Member].Kind;

    public int OrderOf(Site site) => site.IsCore ? Member.Unordered : ShapeOf(site).Members[site.Member].Order;

    private Shape ShapeOf(Site site) => Network.Automata[site.Automaton].Shape;

    private void AddSignals(List<(int From, Edge Edge)> edges)
    {
        var sources = new (int Vertex, int Role)[Network.SignalMax.Length];
        foreach (var (position, signal) in Network.Inputs.Index()) sources[signal] = (~position, Network.SignalMax[signal]);

        var outputsSoFar = new int[Sites.Length];
        foreach (var (index, automaton) in Network.Automata.Index())
        {
            foreach (var (port, signal) in automaton.Outputs.Index())
            {
                var vertex = VertexOf(new Site(index, automaton.Shape.Outputs[port].Member));
                sources[signal] = (vertex, outputsSoFar[vertex]++);
            }
        }

        foreach (var (index, automaton) in Network.Automata.Index())
        {
            foreach (var (port, input) in automaton.Shape.Inputs.Index()) Connect(automaton.Inputs[port], VertexOf(new Site(index, input.Member)), input.Role);
        }

        foreach (var (position, signal) in Network.Outputs.Index()) Connect(signal, ~position, 0);

        void Connect(int signal, int reader, int role)
        {
            var source = sources[signal];
            var label = Mix((ulong)source.Role + 3, (ulong)role);
            if (reader >= 0) edges.Add((reader, new Edge(source.Vertex, label)));
            if (source.Vertex >= 0) edges.Add((source.Vertex, new Edge(reader, ~label)));
        }
    }

    /// <summary>A negative <paramref name="To"/> is one of the network's inputs or outputs, which no symmetry may move.</summary>
    public readonly record struct Edge(int To, ulong Label);
}
