using System.Globalization;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

internal sealed partial class Evaluator
{
    private static readonly Depth Definition = new(Definitions: 1);

    private readonly List<(ArraySymbol Symbol, string Name)> _beingDefined = [];
    private long _blocks;

    /// <summary>Evaluates the ranges of an array, once. False after an error.</summary>
    public bool LayOut(ArraySymbol symbol)
    {
        if (symbol.Layout == Progress.Started) ReportLoop(symbol, symbol.Name);
        if (symbol.Layout != Progress.NotStarted) return symbol.Shape is not null;
        if (!Descend(Definition, symbol.Declaration)) return false;
        symbol.Layout = Progress.Started;
        _beingDefined.Add((symbol, symbol.Name));
        if (symbol.Indices.Length > InputLimits.Nesting) report.NestedTooDeeply(symbol.Declaration);
        else symbol.Shape = ShapeOf(symbol, 0, symbol.Home);
        _beingDefined.RemoveAt(_beingDefined.Count - 1);
        _depth -= Definition;
        symbol.Layout = Progress.Done;
        if (symbol.Shape is null) return false;
        if (symbol is BlockSymbol && (_blocks += symbol.Shape.Size) > InputLimits.Blocks)
        {
            report.TooManyBlocks(symbol.Declaration);
            throw new ModelTooLargeException();
        }
        Spend(symbol.Shape.Size * (1 + symbol.Indices.Length + (symbol.Prefix.Length + symbol.Name.Length) / 64), symbol.Declaration);
        AddElements(symbol, symbol.Shape, 0, symbol.Prefix + symbol.Name, symbol is DefinedSymbol { Key: var key } && key == Vocabulary.SystemUp ? symbol.Home.UnderSystemUp() : symbol.Home);
        if (symbol is DefinedSymbol defined) defined.Values = new (Progress, Value, Depth)[symbol.Elements.Count];
        return true;
    }

    /// <summary>The value of one element of a definition that is laid out.</summary>
    public Value Define(DefinedSymbol symbol, int offset)
    {
        ref var slot = ref symbol.Values[offset];
        var (name, scope) = symbol.Elements[offset];
        if (slot.Progress == Progress.Started) ReportLoop(symbol, name);
        if (slot.Progress != Progress.NotStarted) return slot.Value;
        slot.Progress = Progress.Started;
        _beingDefined.Add((symbol, name));
        var deepestOutside = _deepest;
        _deepest = _depth;
        var value = Evaluate(symbol.Body, scope);
        value = symbol.Key == Vocabulary.Parameter ? Numeric(value) : Value.Of(symbol.Body, AsCondition(value) is { } body ? Meaning(symbol, name, body) : null);
        if (Varied is var (varied, number) && varied == name && value.IsConstant) value = value with { Number = number };
        slot = (Progress.Done, value, _deepest - _depth);
        _deepest = Depth.Max(_deepest, deepestOutside);
        _beingDefined.RemoveAt(_beingDefined.Count - 1);
        return value;
    }

    private Condition Meaning(DefinedSymbol symbol, string name, Condition body)
    {
        if (symbol.Key == Vocabulary.SystemUp) body = Gates.Not(body);
        return body is Condition.Constant || symbol == symbols.System ? body : new Condition.Named(name, body);
    }

    private Shape? ShapeOf(ArraySymbol symbol, int dimension, Scope scope)
    {
        if (dimension == symbol.Indices.Length) return Shape.Scalar;
        var index = symbol.Indices[dimension];
        if (index.To is null) report.RangeExpected(index.Span);
        if (index.To is null || Range(index.From, index.To, scope) is not var (lower, count)) return null;
        var variable = NamesIn(scope).DeclareIndex(index.Variable, scope);
        var distinctRows = variable is null || dimension == symbol.Indices.Length - 1 ? Math.Min(count, 1) : count;
        List<Shape> rows = [];
        long size = count > InputLimits.Blocks ? count : 0;
        for (var i = 0; i < distinctRows && size <= InputLimits.Blocks; i++)
        {
            if (ShapeOf(symbol, dimension + 1, scope.With(variable, lower + i)) is not { } row) return null;
            rows.Add(row);
            size += row.Size * (distinctRows == 1 ? count : 1);
        }
        if (size <= InputLimits.Blocks) return new Shape(lower, count, rows);
        report.TooManyBlocks(symbol.Declaration.To(symbol.Indices[^1].Span));
        return null;
    }

    private void AddElements(ArraySymbol symbol, Shape shape, int dimension, string name, Scope scope)
    {
        if (dimension == symbol.Indices.Length)
        {
            symbol.Elements.Add(new Element(name, scope));
            return;
        }
        var variable = NamesIn(scope).DeclareIndex(symbol.Indices[dimension].Variable, scope);
        for (var i = shape.Lower; i <= shape.Upper && shape.Size > 0; i++)
        {
            AddElements(symbol, shape.Row(i), dimension + 1, string.Create(CultureInfo.InvariantCulture, $"{name}[{i}]"), scope.With(variable, i));
        }
    }

    private void ReportLoop(ArraySymbol symbol, string name) =>
        report.DefinitionLoop(symbol.Declaration, [.. _beingDefined.Skip(_beingDefined.LastIndexOf((symbol, name))).Select(step => step.Name)]);
}
