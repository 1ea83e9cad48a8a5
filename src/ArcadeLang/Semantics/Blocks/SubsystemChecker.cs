using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

/// <summary>
/// Writes subsystems out flat. Each copy has names of its own, and its blocks join those of the model where the
/// <c>SUBSYSTEM</c> block stands, so nothing after the checker knows of hierarchy.
/// </summary>
internal sealed class SubsystemChecker(Checker checker) : BlockChecker(checker)
{
    public static readonly Key File = new("FILE", "The model that this is a copy of, in double quotes and relative to this file.");
    public static readonly Key With = new("WITH", "Values for that model's parameters.") { Form = ValueForm.Definitions, Repeats = true };

    public static readonly BlockKind Kind = new(
        new Key("SUBSYSTEM", "Opens the block of a copy of another model."), "a subsystem", [File, With], checker => new SubsystemChecker(checker));

    /// <summary>What counts against the model's expanded size: each entry of each copy, and each reading of a file. A few files can make very many.</summary>
    private const int ItemsPerEntry = 4, ItemsPerFile = 2_000;

    private readonly Dictionary<Block, Outline?> _files = [];
    private readonly Dictionary<int, SymbolTable> _names = [];

    public override void Open(int index)
    {
        var instance = Instances[index];
        var block = instance.Symbol.Block;
        if (!_files.TryGetValue(block, out var outline)) _files[block] = outline = Load(Required(instance, File, "\"node.arc\"")?.Single(Report));
        if (outline is null) return;
        Evaluator.Spend(ItemsPerEntry * (outline.Document.Entries.Length + 10L), instance.Symbol.Declaration);
        var names = _names[index] = new SymbolTable(Report);
        var settings = block.Fields.Where(field => field.Key == With).SelectMany(field => field.Items ?? []);
        Checker.Enter(new Declarations(Checker, outline, Scope.Empty.Seeing(names), instance.Name + ".", settings, instance.Scope));
    }

    public override SymbolTable? NamesInside(int index) => _names.GetValueOrDefault(index);

    public override IReadOnlyCollection<string> Members(int index) => MemberNames(index);

    public override Binding Inside(int index, ImmutableArray<SegmentNode> segments, int first) =>
        !_names.TryGetValue(index, out var names) || IsMember(segments.AsSpan()[first..], "down") || IsMember(segments.AsSpan()[first..], "up")
            ? default
            : names.FindOwn(segments, first);

    public override Value Read(int index, ReferenceNode reference, ReadOnlySpan<SegmentNode> members, Scope scope)
    {
        if (_names.GetValueOrDefault(index)?.System is not { } system) return default;
        var asksDown = IsMember(members, "down");
        if (asksDown || IsMember(members, "up") || (members.IsEmpty && scope.IsSystemUp))
        {
            return Evaluator.Use(system, 0, reference).Term is Condition down ? Value.Of(reference, asksDown ? down : Gates.Not(down)) : default;
        }
        if (members.IsEmpty) Report.BareName(reference.Span, Kind.Noun);
        else ReportUnknownPart(index, members);
        return default;
    }

    public void ReportUnknownPart(int index, ReadOnlySpan<SegmentNode> members)
    {
        if (_names.TryGetValue(index, out var names)) Report.UnknownMember(members[0].Name.Span, Instances[index].Name, ["down", "up", .. names.Globals.Select(symbol => symbol.Name)]);
    }

    /// <summary>The blocks are already there. A copy's condition is checked even if nothing reads it.</summary>
    public override SystemModel AddTo(SystemModel model)
    {
        foreach (var system in _names.Values.Select(names => names.System).OfType<DefinedSymbol>()) Evaluator.Define(system, 0);
        return model;
    }

    private Outline? Load(Node? entry)
    {
        if (entry is null) return null;
        if (entry is not ReferenceNode { Word.IsQuoted: true, Span: var at })
        {
            Report.FileNameExpected(entry.Span);
            return null;
        }
        var path = Path.Combine(Path.GetDirectoryName(at.Source.Name) ?? "", at.Text[1..^1].Replace('\\', '/'));
        var file = Checker.ReadFile(path);
        if (file.Text is null) Report.CannotInclude(at, file.Failure!.Message);
        if (file.Text is not { Text: var text } || !IsOutsideLoops(path, at)) return null;

        Evaluator.Spend(ItemsPerFile + text.Length / 4, at);
        var source = new SourceText(path, text) { IncludedAt = at };
        var outline = Checker.Parse(source);
        Evaluator.SetTimeUnit(source, Declarations.TimeUnitOf(outline, Report));
        return outline;
    }

    private bool IsOutsideLoops(string path, TextSpan at)
    {
        var fullPath = Path.GetFullPath(path);
        List<string> includers = [];
        for (var source = at.Source; source is not null; source = source.IncludedAt?.Source)
        {
            includers.Add(source.Name);
            if (!System.IO.File.Exists(source.Name) || Path.GetFullPath(source.Name) != fullPath) continue;
            Report.FileLoop(at, [.. Enumerable.Reverse(includers)]);
            return false;
        }
        if (includers.Count >= InputLimits.Nesting) Report.NestedTooDeeply(at);
        return includers.Count < InputLimits.Nesting;
    }
}
