using System.Text;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>What may stand before a colon. <paramref name="description"/> is one line, for an editor to show.</summary>
internal sealed class Key(string name, string description, params string[] aliases)
{
    private readonly string[] _identities = Array.ConvertAll([name, .. aliases], Identity);

    public string Name => name;
    public string Description => description;
    public ValueForm Form { get; init; } = ValueForm.List;

    /// <summary>Whether one block may have it more than once.</summary>
    public bool Repeats { get; init; }

    /// <summary>What its value is chosen from, for an editor to offer; empty if it is free.</summary>
    public ImmutableArray<string> Choices { get; init; } = [];

    /// <summary>What all spellings of a key share: no case, no separators, and each word in the singular.</summary>
    public static string Identity(string spelling)
    {
        var words = Typography.Plain(spelling).ToUpperInvariant().Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries);
        if (words is ["COMPONENTS"]) return words[0];
        var identity = new StringBuilder();
        foreach (var word in words)
        {
            identity.Append(word.EndsWith("IES", StringComparison.Ordinal) ? word[..^3] + "Y" : word.EndsWith('S') ? word[..^1] : word);
        }
        return identity.ToString();
    }

    public IReadOnlyList<string> Identities => _identities;

    public bool Matches(string identity) => Array.IndexOf(_identities, identity) >= 0;
}

/// <summary>A kind of named block.</summary>
/// <param name="Header">The key that opens one.</param>
/// <param name="Noun">With its article, as in "a repair unit".</param>
/// <param name="Keys">What may stand in it.</param>
/// <param name="CreateChecker">Makes what checks all blocks of this kind in one model.</param>
internal sealed record BlockKind(Key Header, string Noun, ImmutableArray<Key> Keys, Func<Checker, BlockChecker> CreateChecker)
{
    public bool AllowsDottedNames { get; init; }
}
