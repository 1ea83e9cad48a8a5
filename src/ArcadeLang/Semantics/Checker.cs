using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>What a caller changes in a model without editing it.</summary>
/// <param name="Parameters">Each is written like the value of a <c>PARAMETER</c> entry. The last for a name wins.</param>
/// <param name="Measures">Each is written like the value of a <c>MEASURE</c> entry. If there are any, they replace the model's.</param>
internal sealed record Overrides(ImmutableArray<SourceText> Parameters, ImmutableArray<SourceText> Measures)
{
    public static readonly Overrides None = new([], []);
}

/// <param name="Model">Null if there are errors.</param>
/// <param name="Diagnostics">All errors and warnings.</param>
/// <param name="Outline">The entries, parsed as far as they could be.</param>
/// <param name="Symbols">Where each name is declared and used.</param>
internal sealed record CheckResult(SystemModel? Model, ImmutableArray<Diagnostic> Diagnostics, Outline Outline, SymbolTable Symbols);

/// <summary>From a source to a checked model. It recurses over expressions, so it must run on a <see cref="LargeStack"/>.</summary>
internal sealed class Checker
{
    private readonly ValueParser _parser;
    private readonly Outline _outline;
    private readonly Overrides _overrides;
    private readonly Unit _timeUnit;
    private readonly List<BlockChecker> _blockCheckers;
    private readonly List<DefinedSymbol> _definitions = [];
    private readonly List<BlockSymbol> _blocks = [];

    private Checker(SourceText source, Overrides overrides, CancellationToken cancellation)
    {
        _overrides = overrides;
        _parser = new ValueParser(Report);
        _outline = new Outline(EntrySplitter.Split(source), _parser, Report);
        _timeUnit = ReadTimeUnit();
        Symbols = new SymbolTable(Report);
        Evaluator = new Evaluator(Symbols, _timeUnit, Report, cancellation);
        _blockCheckers = [.. Vocabulary.Blocks.Select(kind => kind.CreateChecker(this))];
    }

    public DiagnosticBag Report { get; } = new();
    public SymbolTable Symbols { get; }
    public Evaluator Evaluator { get; }

    public static CheckResult Check(SourceText source, Overrides overrides, CancellationToken cancellation)
    {
        var checker = new Checker(source, overrides, cancellation);
        SystemModel? model = null;
        try
        {
            model = checker.Build();
        }
        catch (ModelTooLargeException)
        {
            // The diagnostic says so, and checking the rest would take too long.
        }
        return new CheckResult(checker.Report.HasErrors ? null : model, checker.Report.ToSorted(), checker._outline, checker.Symbols);
    }

    public T Blocks<T>()
        where T : BlockChecker => _blockCheckers.OfType<T>().First();

    private SystemModel Build()
    {
        DeclareNames();
        DeclareSystem();
        ImmutableArray<Parameter> parameters =
            [.. Define(Vocabulary.Parameter).Select(defined => new Parameter(defined.Name, defined.Value.Number, defined.Value.Units.Power))];
        foreach (var block in _blocks.Where(Evaluator.LayOut))
        {
            block.First = block.Owner.Instances.Count;
            block.Owner.Instances.AddRange(block.Elements.Select(element => new Instance(element.Name, element.Scope, block)));
        }
        foreach (var checker in _blockCheckers) checker.Prepare();
        foreach (var definition in _definitions) Evaluator.LayOut(definition);

        Evaluator.CanReadState = true;
        Define(Vocabulary.Condition);
        var down = Symbols.System is { } system ? Define(system.Key)[0].Value.Term as Condition : null;
        var model = new SystemModel
        {
            Down = down ?? Condition.False,
            TimeUnit = new TimeUnit(_timeUnit.Name, _timeUnit.Seconds / Unit.Hour),
            Parameters = parameters,
        };
        foreach (var checker in _blockCheckers) model = checker.AddTo(model);
        model = WithQuestions(model);
        InstantCheck.Run(this, model);
        if (Report.HasErrors) return model;
        foreach (var checker in _blockCheckers) checker.Review(model);
        return model;
    }

    private Unit ReadTimeUnit()
    {
        var fields = _outline.All(Vocabulary.TimeUnit).ToList();
        foreach (var second in fields.Skip(1)) Report.KeyGivenTwice(second.Entry.Key, second.Key.Name, fields[0].Entry.Key);
        var node = fields.FirstOrDefault()?.Single(Report);
        if (node is ReferenceNode { Word: { } word } && Unit.Find(word.Text) is { IsRate: false } unit) return unit;
        if (node is not null) Report.UnknownChoice(node.Span, "a unit of time", [.. Unit.All.Where(known => !known.IsRate).Select(known => known.Name)]);
        return Unit.Find(TimeUnit.Hour.Name)!;
    }

    private void DeclareNames()
    {
        var replacements = ReadReplacements();
        List<Symbol> declared = [];
        List<Entry> broken = [.. _outline.Refused];
        foreach (var block in _outline.Blocks)
        {
            if (block.Header.Single(Report) is { } node && Symbols.Declarator(node, block.Kind.AllowsDottedNames) is var (name, span, indices))
            {
                declared.Add(new BlockSymbol(name, span, indices, block, _blockCheckers[Vocabulary.Blocks.IndexOf(block.Kind)]));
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
                if (Symbols.Declarator(written.Target, allowDots: false) is not var (name, span, _)) continue;
                var definition = field.Key == Vocabulary.Parameter ? replacements.GetValueOrDefault(name, written) : written;
                declared.Add(new DefinedSymbol(name, span, definition.Target.Segments[0].Indices, field.Key, definition.Value));
            }
        }

        // Of two declarations of a name, the later one in the text is the error.
        foreach (var symbol in declared.OrderBy(symbol => symbol.Declaration.Start).Where(Symbols.Declare))
        {
            if (symbol is BlockSymbol block) _blocks.Add(block);
            else _definitions.Add((DefinedSymbol)symbol);
        }
        broken.ForEach(Symbols.DeclareBroken);

        List<string> parameters = [.. _definitions.Where(symbol => symbol.Key == Vocabulary.Parameter).Select(symbol => symbol.Name)];
        foreach (var (name, replacement) in replacements.Where(pair => !parameters.Contains(pair.Key) && Symbols[pair.Key] is not BrokenSymbol))
        {
            Report.UnknownParameterSet(replacement.Target.Span, name, Spelling.Nearest(name, parameters), parameters);
        }
    }

    private Dictionary<string, DefinitionNode> ReadReplacements()
    {
        Dictionary<string, DefinitionNode> replacements = [];
        foreach (var definition in ParseAll(_overrides.Parameters, ValueForm.Definitions).Cast<DefinitionNode>())
        {
            if (Symbols.Declarator(definition.Target, allowDots: false) is var (name, _, _)) replacements[name] = definition;
        }
        return replacements;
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
            Symbols.System = new DefinedSymbol("system", first.Entry.Key, [], first.Key, condition);
            _definitions.Add(Symbols.System);
        }
    }

    private List<(string Name, Value Value)> Define(Key key) =>
        [.. _definitions.Where(symbol => symbol.Key == key && Evaluator.LayOut(symbol))
            .SelectMany(symbol => symbol.Elements.Select((element, offset) => (element.Name, Evaluator.Define(symbol, offset))))];

    private SystemModel WithQuestions(SystemModel model)
    {
        var own = Measures(ItemsOf(Vocabulary.Measure));
        return model with
        {
            Measures = _overrides.Measures.IsEmpty ? own : Measures(ParseAll(_overrides.Measures, ValueForm.Measures)),
            Expectations = [.. ItemsOf(Vocabulary.Expect).Cast<ExpectationNode>().Select(Evaluator.Expectation).OfType<Expectation>()],
        };

        ImmutableArray<Measure> Measures(IEnumerable<Node> nodes) => [.. nodes.Cast<MeasureNode>().Select(Evaluator.Measure).OfType<Measure>()];
    }

    private IEnumerable<Node> ItemsOf(Key key) => _outline.All(key).SelectMany(field => field.Items ?? []);

    private IEnumerable<Node> ParseAll(ImmutableArray<SourceText> values, ValueForm form) =>
        values.SelectMany(value => _parser.Parse(EntrySplitter.AsValue(value), form) ?? []);
}
