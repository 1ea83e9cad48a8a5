namespace ArcadeLang.Model;

/// <summary>A node of a <see cref="Mesh"/>, and the component that it is, if any.</summary>
internal sealed record MeshNode(string Name, int? Component);

/// <summary>A link between two nodes, and the component named after <c>by</c>.</summary>
internal sealed record MeshLink(int From, int To, bool IsOneWay, int? By);

/// <summary>A <c>NETWORK</c>. Its first terminal must reach the others.</summary>
internal sealed record Mesh(string Name, ImmutableArray<MeshNode> Nodes, ImmutableArray<MeshLink> Links, ImmutableArray<int> Terminals);
