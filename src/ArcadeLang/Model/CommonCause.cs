namespace ArcadeLang.Model;

/// <summary>A shock at <paramref name="Beta"/> times the components' common <paramref name="Rate"/>. They fail alone at the rest of it.</summary>
internal sealed record CommonCause(string Name, ImmutableArray<int> Components, double Beta, double Rate);
