using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>Declares the names of the model's own file, or of one copy of a subsystem.</summary>
internal sealed class Declarations
{
    private readonly Checker _checker;
    private readonly Outline _outline;
    private readonly SymbolTable _symbols;
    private readonly Scope _home;
    private readonly string _prefix;

    /// <param name="checker">Of the whole model.</param>
    /// <param name="outline">The file.</param>
    /// <param name="home">Sees the table that gets the names.</param>
    /// <param name="prefix">Stands before them in the model.</param>
    /// <param name="settings">Definitions that replace parameters. The last for a name wins.</param>
    /// <param name="setIn">Where those are written.</param>
    public Declarations(Checker checker, Outline outline, Scope home, string prefix, IEnumerable<Node> settings, Scope setIn)
    {
        (_checker, _outline, _symbols, _home, _prefix) = (checker, outline, checker.Evaluator.NamesIn(home), home, prefix);
        Dictionary<string, DefinitionNode> replacements = [];
        foreach (var definition in settings.Cast<DefinitionNode>())
        {
            if (_symbols.Declarator(definition.Target, allowDots: false) is var (name, _, _)) replacements[name] = definition;
        }
        DeclareNames(replacements, setIn);
        DeclareSystem();
    }

    public List<DefinedSymbol> Definitions { get; } = [];
    public List<BlockSymbol> Blocks { get; } = [];

    private DiagnosticBag Report => _checker.Report;

    public static Unit TimeUnitOf(Outline outline, DiagnosticBag report)
    {
        var fields = outline.All(Vocabulary.TimeUnit).ToList();
        foreach (var second in fields.Skip(1)) report.KeyGivenTwice(second.Entry.Key, second.Key.Name, fields[0].Entry.Key);
        var node = fields.FirstOrDefault()?.Single(report);
        if (node is ReferenceNode { Word: { } word } && Unit.Find(word.Text) is { IsRate: false } unit) return unit;
        if (node is not null) report.UnknownChoice(node.Span, "a unit of time", [.. Unit.All.Where(known => !known.IsRate).Select(known => known.Name)]);
        return Unit.Find(TimeUnit.Hour.Name)!;
    }

    private void DeclareNames(Dictionary<string, DefinitionNode> replacements, Scope setIn)
    {
        List<Symbol> declared = [];
        List<Entry> broken = [];
        foreach (var block in _outline.Blocks)
        {
            if (block.Header.Single(Report) is { } node && _symbols.Declarator(node, block.Kind.AllowsDottedNames) is var (name, span, indices))
            {
                declared.Add(new BlockSymbol(name, span, indices, block, _checker.CheckerOf(block.Kind)) { Home = _home, Prefix = _prefix });
            }
            else
            {
                broken.Add(block.Header.Entry);
            }
        }
        foreach (var field in _outline.Globals.Where(field => field.Key.Form == ValueForm.Definitions))
        {
            if (field.Items is null) broken.Add(field.Entry);
            foreach (var written in (field.Items ?? []).Cast<DefinitionNode>())
            {
                if (_symbols.Declarator(written.Target, allowDots: false) is not var (name, span, _)) continue;
                var (definition, home) = field.Key == Vocabulary.Parameter && replacements.TryGetValue(name, out var given) ? (given, setIn) : (written, _home);
                declared.Add(new DefinedSymbol(name, span, definition.Target.Segments[0].Indices, field.Key, definition.Value) { Home = home, Prefix = _prefix });
            }
        }

        // Of two declarations of a name, the later one in the text is the error.
        foreach (var symbol in declared.OrderBy(symbol => symbol.Declaration.Start).Where(_symbols.Declare))
        {
            if (symbol is BlockSymbol block) Blocks.Add(block);
            else Definitions.Add((DefinedSymbol)symbol);
        }
        broken.ForEach(_symbols.DeclareBroken);

        List<string> parameters = [.. Definitions.Where(symbol => symbol.Key == Vocabulary.Parameter).Select(symbol => symbol.Name)];
        foreach (var (name, replacement) in replacements.Where(pair => !parameters.Contains(pair.Key) && _symbols[pair.Key] is not BrokenSymbol))
        {
            Report.UnknownParameterSet(replacement.Target.Span, name, Spelling.Nearest(name, parameters), parameters);
        }
    }

    private void DeclareSystem()
    {
        var fields = _outline.Globals.FindAll(field => field.Key == Vocabulary.SystemDown || field.Key == Vocabulary.SystemUp);
        foreach (var second in fields.Skip(1)) Report.SecondSystemCondition(second.Entry.Key, fields[0].Entry.Key);
        if (fields is not [var first, ..])
        {
            Report.NoSystemCondition(_outline.Document.Entries is [.., var last] ? last.Key : _outline.Document.Preamble.Key);
        }
        else if (first.Single(Report) is { } condition)
        {
            _symbols.System = new DefinedSymbol(_prefix.Length == 0 ? "system" : "down", first.Entry.Key, [], first.Key, condition) { Home = _home, Prefix = _prefix };
            Definitions.Add(_symbols.System);
        }
    }
}
