using ArcadeLang.Diagnostics;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>An entry whose key is known. <paramref name="Items"/> is null where its value has a syntax error.</summary>
internal sealed record Field(Key Key, Entry Entry, ImmutableArray<Node>? Items)
{
    /// <summary>The only item; null after an error.</summary>
    public Node? Single(DiagnosticBag report)
    {
        if (Items is { Length: > 1 } several) report.OneValueExpected(Entry.Value, Key.Name, several.Length);
        return Items is [var only] ? only : null;
    }
}

internal sealed class Block(BlockKind kind, Field header)
{
    public BlockKind Kind => kind;
    public Field Header => header;
    public List<Field> Fields { get; } = [];

    /// <summary>Whether an entry was not understood, so that a key that seems to be missing may not be.</summary>
    public bool IsDamaged { get; set; }

    public Field? this[Key key]
    {
        get
        {
            foreach (var field in Fields)
            {
                if (field.Key == key) return field;
            }
            return null;
        }
    }
}

/// <summary>A document's entries, parsed and sorted into blocks.</summary>
internal sealed class Outline
{
    private const int MostSuggestions = 200;

    private readonly DiagnosticBag _report;
    private readonly ValueParser _parser;
    private readonly Dictionary<string, string> _identities = [];
    private Block? _open;
    private int _suggestions;

    public Outline(Document document, ValueParser parser, DiagnosticBag report)
    {
        (Document, _parser, _report) = (document, parser, report);
        if (document.Preamble.Tokens.Count > 0 && ValueScanner.Scan(document.Preamble, report) is not null) report.TextBeforeFirstKey(document.Preamble.Value);
        foreach (var entry in document.Entries) Read(entry);
    }

    public Document Document { get; }
    public List<Block> Blocks { get; } = [];

    /// <summary>The entries that belong to no block.</summary>
    public List<Field> Globals { get; } = [];

    public IEnumerable<Field> All(Key key) => Globals.Where(field => field.Key == key);

    private void Read(Entry entry)
    {
        var spelling = entry.Key.Text;
        if (!_identities.TryGetValue(spelling, out var identity)) _identities[spelling] = identity = Key.Identity(spelling);
        if (!TryPlace(entry, identity)) ReportMisplaced(entry, identity);
    }

    private bool TryPlace(Entry entry, string identity)
    {
        if (_open?.Kind.Keys.FirstOrDefault(key => key.Matches(identity)) is { } key)
        {
            var field = Parse(key, entry);
            _open.IsDamaged |= field.Items is null;
            if (!key.Repeats && _open[key] is { } first) _report.KeyGivenTwice(entry.Key, key.Name, first.Entry.Key);
            else _open.Fields.Add(field);
        }
        else if (Vocabulary.Blocks.FirstOrDefault(kind => kind.Header.Matches(identity)) is { } kind)
        {
            _open = new Block(kind, Parse(kind.Header, entry));
            Blocks.Add(_open);
        }
        else if (Vocabulary.GlobalKeys.FirstOrDefault(key => key.Matches(identity)) is { } global)
        {
            Globals.Add(Parse(global, entry));
        }
        else
        {
            return false;
        }
        return true;
    }

    private void ReportMisplaced(Entry entry, string identity)
    {
        var owners = Vocabulary.Blocks.Where(kind => kind.Keys.Any(key => key.Matches(identity))).ToList();
        if (owners.Count > 0)
        {
            var name = owners[0].Keys.First(key => key.Matches(identity)).Name;
            _report.KeyInWrongBlock(entry.Key, name, owners.Select(kind => kind.Header.Name), _open?.Kind.Noun);
            return;
        }
        if (OtherWords.EntryFor(identity) is { } instead)
        {
            _report.KeyOfOtherTools(entry.Key, instead);
            _open?.IsDamaged = true;
            return;
        }
        List<Key> possible = [.. _open?.Kind.Keys ?? [], .. Vocabulary.Blocks.Select(kind => kind.Header), .. Vocabulary.GlobalKeys];
        var nearest = _suggestions++ < MostSuggestions ? Spelling.Nearest(identity, possible.SelectMany(key => key.Identities)) : null;
        var meant = nearest is null ? null : possible.Find(key => key.Matches(nearest));
        _report.UnknownKey(entry.Key, meant?.Name, (_open is null ? possible : [.. _open.Kind.Keys]).Select(key => key.Name));

        // Reading on as if it were spelt right spares the user the errors that would only follow from this one.
        if (nearest is not null && (meant is null || _open?[meant] is null)) TryPlace(entry, nearest);
        else _open?.IsDamaged = true;
    }

    private Field Parse(Key key, Entry entry) => new(key, entry, _parser.Parse(entry, key.Form));
}
