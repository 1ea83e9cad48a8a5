using ArcadeLang.Diagnostics;
using ArcadeLang.Formats;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Documents;

/// <summary>One text, and all that the front end makes of it. It does not change.</summary>
internal sealed class CheckedText
{
    private readonly Func<string, SourceFile> _read;

    /// <param name="source">Named by its full path, if it has one.</param>
    /// <param name="read">Gives the files that it includes.</param>
    /// <param name="cancellation">Stops the check.</param>
    public CheckedText(SourceText source, Func<string, SourceFile> read, CancellationToken cancellation)
    {
        (Source, _read) = (source, read);
        IsArcade = Importer.FormatOf(source) == SourceFormat.Arcade;
        Result = LargeStack.Run(() => IsArcade
            ? Checker.Check(source, Overrides.None with { Read = read }, cancellation)
            : Checker.Check(new SourceText("", ""), Overrides.None, cancellation) with { Diagnostics = Importer.Read([source], Overrides.None, cancellation).Diagnostics });
        Lines = new LineMap(source.Text);
        Tokens = new Tokens(Outline.Document);
    }

    /// <summary>Of a Galileo or Open-PSA file there are only diagnostics.</summary>
    public bool IsArcade { get; }

    public SourceText Source { get; }
    public CheckResult Result { get; }
    public LineMap Lines { get; }
    public Tokens Tokens { get; }
    public Outline Outline => Result.Outline;
    public NameIndex Names => field ??= new NameIndex(Result);

    /// <summary>The entries whose keys are known, in the order of the text.</summary>
    public ImmutableArray<Field> Fields => field.IsDefault
        ? field = [.. Outline.Blocks.SelectMany(block => block.Fields.Prepend(block.Header)).Concat(Outline.Globals).OrderBy(each => each.Entry.Key.Start)]
        : field;

    public static TextSpan Extent(Field field) => field.Entry.Key.To(field.Entry.Value);

    public static TextSpan Extent(Block block) => block.Header.Entry.Key.To(Extent(block.Fields.LastOrDefault() ?? block.Header));

    public CheckedText With(string text, CancellationToken cancellation) => new(new SourceText(Source.Name, text), _read, cancellation);

    /// <summary>The last entry that starts at or before an offset; null if there is none, or if its key is not known.</summary>
    public Field? FieldAt(int offset) =>
        Outline.Document.Entries.LastOrDefault(entry => entry.Key.Start <= offset) is { } last ? Fields.FirstOrDefault(each => ReferenceEquals(each.Entry, last)) : null;

    public Block? BlockAt(int offset) => Outline.Blocks.FindLast(block => block.Header.Entry.Key.Start <= offset);

    public static TextSpan SpanOf(Location location, SourceText source)
    {
        var start = source.LineStart(location.Line - 1) + location.Column - 1;
        return new(source, start, start + location.Length);
    }
}
