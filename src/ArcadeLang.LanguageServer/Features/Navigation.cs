using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>From a name to its declaration and its uses, in all files.</summary>
internal sealed class Navigation(Workspace workspace)
{
    public static DocumentHighlight[] Highlights(CheckedText snapshot, int offset) => snapshot.Names.At(snapshot.Source, offset) is var (_, symbol)
        ? [.. snapshot.Names.PlacesOf(Anchor.Of(symbol.Declaration)).Where(place => place.Source == snapshot.Source).Select(place => new DocumentHighlight(snapshot.Lines.RangeOf(place)))]
        : [];

    public static TextRange? PrepareRename(CheckedText snapshot, int offset) => snapshot.Names.At(snapshot.Source, offset) is var (span, _) ? snapshot.Lines.RangeOf(span) : null;

    public FileRange[] Definition(CheckedText snapshot, int offset)
    {
        var included = snapshot.Result.Files.Select(file => file.Document.Source)
            .FirstOrDefault(source => source.IncludedAt is { } at && at.Source == snapshot.Source && at.Start <= offset && offset <= at.End);
        var target = included is not null ? new TextSpan(included, 0, 0)
            : snapshot.Tokens.Before(offset + 1) is var token && snapshot.Tokens.Type(token) == ArcadeLexer.SYSTEM ? snapshot.Result.Symbols.System?.Declaration
            : snapshot.Names.At(snapshot.Source, offset)?.Symbol.Declaration;
        return target is { } found ? [.. workspace.Locate([found])] : [];
    }

    public FileRange[] References(CheckedText snapshot, int offset, bool withDeclaration, CancellationToken cancellation)
    {
        if (snapshot.Names.At(snapshot.Source, offset) is not var (_, symbol)) return [];
        var declaration = Anchor.Of(symbol.Declaration);
        return [.. workspace.Locate(Places(Users(snapshot, symbol, cancellation), declaration).Where(place => withDeclaration || Anchor.Of(place) != declaration))];
    }

    public WorkspaceEdit Rename(CheckedText snapshot, int offset, string newName, CancellationToken cancellation)
    {
        if (snapshot.Names.At(snapshot.Source, offset) is not var (_, symbol)) throw new RefusalException("There is no declared name here.");
        var users = Users(snapshot, symbol, cancellation);
        if (users.Find(user => user.Result.Model is null) is { } broken)
        {
            throw new RefusalException($"Mend the errors in {Path.GetFileName(broken.Source.Name)} first: they may hide uses of '{symbol.Name}'.");
        }
        var written = Tokens.Written(newName.Trim().Trim('"'), symbol is BlockSymbol { Block.Kind.AllowsDottedNames: true });
        var places = Places(users, Anchor.Of(symbol.Declaration));
        Verify(users, places, written, cancellation);
        return new(workspace.Locate(places).GroupBy(place => place.Uri).ToDictionary(file => file.Key, file => file.Select(place => new TextEdit(place.Range, written)).ToArray()));
    }

    private static List<TextSpan> Places(List<CheckedText> users, Anchor declaration) =>
        [.. users.SelectMany(user => user.Names.PlacesOf(declaration)).DistinctBy(Anchor.Of).OrderBy(place => place.Start)];

    /// <summary>The checked models that see a symbol.</summary>
    private List<CheckedText> Users(CheckedText snapshot, Symbol symbol, CancellationToken cancellation)
    {
        var declaration = Anchor.Of(symbol.Declaration);
        var others = workspace.MayUse(symbol.Name, declaration.Path).Where(source => source.Name != snapshot.Source.Name);
        return [snapshot, .. others.Select(source => new CheckedText(source, workspace.Read, cancellation)).Where(other => other.Names.PlacesOf(declaration).Any())];
    }

    /// <summary>Checks the renamed models: they have no errors, and each name still stands for the same declaration.</summary>
    private void Verify(List<CheckedText> users, List<TextSpan> places, string written, CancellationToken cancellation)
    {
        var renamed = places.GroupBy(place => Anchor.Of(place).Path).ToDictionary(
            file => file.Key, file => file.Reverse().Aggregate(file.First().Source.Text, (text, place) => text[..place.Start] + written + text[place.End..]));
        foreach (var user in users)
        {
            var after = new CheckedText(Read(user.Source.Name).Text!, Read, cancellation);
            if (after.Result.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error) throw new RefusalException($"With that name, {error.Message}.");
            if (!Bindings(user).SequenceEqual(Bindings(after))) throw new RefusalException($"{written} would then stand for something else in some places.");
        }

        SourceFile Read(string path) => renamed.TryGetValue(Workspace.Normal(path), out var text) ? new(new SourceText(path, text), null) : workspace.Read(path);
    }

    /// <summary>For each name in order, the position in that order of its declaration.</summary>
    private static IEnumerable<int> Bindings(CheckedText snapshot)
    {
        var ordered = snapshot.Names.Occurrences.DistinctBy(pair => Anchor.Of(pair.Key)).OrderBy(pair => Anchor.Of(pair.Key).Path, StringComparer.Ordinal).ThenBy(pair => pair.Key.Start).ToList();
        var position = ordered.Index().ToDictionary(each => Anchor.Of(each.Item.Key), each => each.Index);
        return ordered.Select(pair => position[Anchor.Of(pair.Value.Declaration)]);
    }
}
