using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Formats;

/// <summary>What a reader makes of another tool's fault tree.</summary>
/// <param name="Model">Without measures.</param>
/// <param name="Top">Where the top event is named or defined.</param>
/// <param name="Gates">The conditions that a measure may name.</param>
/// <param name="DefaultMeasures">What users of that format ask first, as the value of a <c>MEASURE</c> entry.</param>
internal sealed record Tree(SystemModel Model, TextSpan Top, IReadOnlyDictionary<string, Condition> Gates, string DefaultMeasures)
{
    /// <summary>Gates within gates. Whatever walks a condition recurses, on a <see cref="LargeStack"/>.</summary>
    public const int MaxDepth = 10_000;

    /// <summary>What the file says of an event or a gate, by its name.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The constructs that the Arcade language cannot express.</summary>
    public IReadOnlyList<(TextSpan At, string What)> WithoutArcForm { get; init; } = [];
}
