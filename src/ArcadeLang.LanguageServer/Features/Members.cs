using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.Semantics;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>What can follow a dot.</summary>
internal static class Members
{
    /// <param name="names">Where the path starts.</param>
    /// <param name="path">The names before the dot.</param>
    /// <param name="events">Whether an event belongs here, and not a state.</param>
    public static IEnumerable<string> Of(SymbolTable names, List<string> path, bool events)
    {
        if (path is ["system"]) return events ? ["failure", "repair"] : ["down", "up"];
        var members = NextAfter(path, names.Globals.Where(symbol => !events || symbol is BlockSymbol).Select(symbol => symbol.Name));
        for (var length = 1; length <= path.Count; length++)
        {
            if (names[string.Join('.', path[..length])] is not BlockSymbol block || !NameIndex.IsPlaced(block)) continue;
            members = members.Concat(NextAfter(path[length..], events ? block.Owner.EventNames(block.First) : block.Owner.Members(block.First)));
            if (NameIndex.Inside(block) is { } inner) members = members.Concat(Of(inner, path[length..], events));
        }
        return members;
    }

    /// <summary>Of the dotted names that start with a path, the part that comes next.</summary>
    private static IEnumerable<string> NextAfter(List<string> path, IEnumerable<string> names) =>
        names.Select(name => name.Split('.')).Where(parts => parts.Length > path.Count && parts.Take(path.Count).SequenceEqual(path)).Select(parts => parts[path.Count]);
}
