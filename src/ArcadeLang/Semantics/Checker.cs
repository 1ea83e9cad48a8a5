using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>What a caller changes in a model without editing it.</summary>
/// <param name="Parameters">Each is written like the value of a <c>PARAMETER</c> entry. The last for a name wins.</param>
/// <param name="Measures">Each is written like the value of a <c>MEASURE</c> entry. If there are any, they replace the model's.</param>
internal sealed record Overrides(ImmutableArray<SourceText> Parameters, ImmutableArray<SourceText> Measures)
{
    /// <summary>Reads the file of a subsystem. An editor gives the text that it has open.</summary>
    public Func<string, SourceFile> Read { get; init; } = SourceFile.Read;

    public static readonly Overrides None = new([], []);

    /// <summary>The files after the first, where a format allows several.</summary>
    public ImmutableArray<SourceFile> FurtherFiles { get; init; } = [];

    /// <summary>The name of an imported tree's top event.</summary>
    public SourceText? Top { get; init; }

    /// <summary>What some <c>CONDITION</c> entries stand for, in place of what they say.</summary>
    public IReadOnlyDictionary<string, Condition> Conditions { get; init; } = ImmutableDictionary<string, Condition>.Empty;

    /// <summary>See <see cref="Evaluator.Varied"/>.</summary>
    public (string Name, double Value)? Varied { get; init; }
}

/// <param name="Model">Null if there are errors.</param>
/// <param name="Diagnostics">All errors and warnings.</param>
/// <param name="Outline">The entries, parsed as far as they could be.</param>
/// <param name="Symbols">Where each name is declared and used.</param>
internal sealed record CheckResult(SystemModel? Model, ImmutableArray<Diagnostic> Diagnostics, Outline Outline, SymbolTable Symbols)
{
    /// <summary>The outlines of the model's own file and of those that it includes.</summary>
    public ImmutableArray<Outline> Files { get; init; } = [Outline];
}

/// <summary>From a source to a checked model. It recurses over expressions, so it must run on a <see cref="LargeStack"/>.</summary>
internal sealed partial class Checker
{
    private readonly ValueParser _parser;
    private readonly Outline _outline;
    private readonly Overrides _overrides;
    private readonly Unit _timeUnit;
    private readonly List<BlockChecker> _blockCheckers;
    private readonly List<DefinedSymbol> _definitions = [];
    private readonly List<Outline> _files = [];

    private Checker(SourceText source, Overrides overrides, CancellationToken cancellation)
    {
        _overrides = overrides;
        _parser = new ValueParser(Report);
        _outline = Parse(source);
        _timeUnit = Declarations.TimeUnitOf(_outline, Report);
        Symbols = new SymbolTable(Report);
        Evaluator = new Evaluator(Symbols, _timeUnit, Report, cancellation) { CheckerOf = CheckerOf, Varied = overrides.Varied };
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
            model = checker.Build() with { Vary = Variations.Of(source, overrides) };
        }
        catch (ModelTooLargeException)
        {
            // The diagnostic says so, and checking the rest would take too long.
        }
        return new CheckResult(checker.Report.HasErrors ? null : model, checker.Report.ToSorted(), checker._outline, checker.Symbols) { Files = [.. checker._files] };
    }

    public T Blocks<T>()
        where T : BlockChecker => _blockCheckers.OfType<T>().First();

    public BlockChecker CheckerOf(BlockKind kind) => _blockCheckers[Vocabulary.Blocks.IndexOf(kind)];

    public SourceFile ReadFile(string path) => _overrides.Read(path);

    public Outline Parse(SourceText source)
    {
        _files.Add(new Outline(EntrySplitter.Split(source), _parser, Report));
        return _files[^1];
    }

    /// <summary>Takes in the model's own file or one copy of a subsystem: evaluates its parameters, and gives its blocks their positions.</summary>
    public ImmutableArray<Parameter> Enter(Declarations file)
    {
        _definitions.AddRange(file.Definitions);
        var parameters = Define(file.Definitions, Vocabulary.Parameter);
        foreach (var block in file.Blocks.Where(Evaluator.LayOut))
        {
            block.First = block.Owner.Instances.Count;
            block.Owner.Instances.AddRange(block.Elements.Select(element => new Instance(element.Name, element.Scope, block)));
            for (var offset = 0; offset < block.Elements.Count; offset++) block.Owner.Open(block.First + offset);
        }
        return [.. parameters.Select(defined => new Parameter(defined.Name, defined.Value.Number, defined.Value.Units.Power))];
    }

    private SystemModel Build()
    {
        var parameters = Enter(new Declarations(this, _outline, Scope.Empty, "", ParseAll(_overrides.Parameters, ValueForm.Definitions), Scope.Empty));
        foreach (var checker in _blockCheckers) checker.Prepare();
        foreach (var definition in _definitions) Evaluator.LayOut(definition);

        Evaluator.CanReadState = true;
        foreach (var given in _definitions.Where(definition => _overrides.Conditions.ContainsKey(definition.Name)))
        {
            given.Values[0] = (Progress.Done, Value.Of(given.Body, _overrides.Conditions[given.Name]), default);
        }
        Define(_definitions, Vocabulary.Condition);
        var down = Symbols.System is { } system ? Evaluator.Define(system, 0).Term as Condition : null;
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

    private List<(string Name, Value Value)> Define(List<DefinedSymbol> definitions, Key key) =>
        [.. definitions.Where(symbol => symbol.Key == key && Evaluator.LayOut(symbol))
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
