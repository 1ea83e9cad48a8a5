using System.Globalization;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

internal sealed partial class Evaluator
{
    private static readonly Depth Definition = new(Definitions: 1);

    private readonly Condition _systemDown = new Condition.SystemDown();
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
        else symbol.Shape = ShapeOf(symbol, 0, Scope.Empty);
        _beingDefined.RemoveAt(_beingDefined.Count - 1);
        _depth -= Definition;
        symbol.Layout = Progress.Done;
        if (symbol.Shape is null) return false;
        if (symbol is BlockSymbol && (_blocks += symbol.Shape.Size) > InputLimits.Blocks)
        {
            report.TooManyBlocks(symbol.Declaration);
            throw new ModelTooLargeException();
        }
        Spend(symbol.Shape.Size * (1 + symbol.Indices.Length + symbol.Name.Length / 64), symbol.Declaration);
        AddElements(symbol, symbol.Shape, 0, symbol.Name, symbol is DefinedSymbol { Key: var key } && key == Vocabulary.SystemUp ? Scope.SystemUp : Scope.Empty);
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
        value = symbol.Key == Vocabulary.Parameter ? Numeric(value) : Value.Of(symbol.Body, AsCondition(value) switch
        {
            { } body when symbol.Key == Vocabulary.SystemUp => Gates.Not(body),
            { } body and not Condition.Constant when symbol.Key == Vocabulary.Condition => new Condition.Named(name, body),
            var body => body,
        });
        slot = (Progress.Done, value, _deepest - _depth);
        _deepest = Depth.Max(_deepest, deepestOutside);
        _beingDefined.RemoveAt(_beingDefined.Count - 1);
        return value;
    }

    private Shape? ShapeOf(ArraySymbol symbol, int dimension, Scope scope)
    {
        if (dimension == symbol.Indices.Length) return Shape.Scalar;
        var index = symbol.Indices[dimension];
        if (index.To is null) report.RangeExpected(index.Span);
        if (index.To is null || Range(index.From, index.To, scope) is not var (lower, count)) return null;
        var variable = symbols.DeclareIndex(index.Variable, scope);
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
        var variable = symbols.DeclareIndex(symbol.Indices[dimension].Variable, scope);
        for (var i = shape.Lower; i <= shape.Upper && shape.Size > 0; i++)
        {
            AddElements(symbol, shape.Row(i), dimension + 1, string.Create(CultureInfo.InvariantCulture, $"{name}[{i}]"), scope.With(variable, i));
        }
    }

    private void ReportLoop(ArraySymbol symbol, string name) =>
        report.DefinitionLoop(symbol.Declaration, [.. _beingDefined.Skip(_beingDefined.LastIndexOf((symbol, name))).Select(step => step.Name)]);

    private Value Reference(ReferenceNode reference, Scope scope)
    {
        var (symbol, segment) = symbols.Bind(reference, scope);
        if (symbol is IndexSymbol && reference.Word is not null) return Value.Of(reference, scope.Find(symbol.Name)!.Value);
        if (symbol is IndexSymbol) report.WrongKindOfName(reference.Span, symbol.Name, symbol.Noun, "an array or a block");
        return symbol is ArraySymbol array ? Single(array, reference, segment, scope) : default;
    }

    private Value Single(ArraySymbol array, ReferenceNode reference, int segment, Scope scope)
    {
        Value value = default;
        return IsReadable(array, reference) && Select(array, reference.Segments[segment], scope, false, offset => !(value = Read(array, offset, reference, segment, scope)).IsError)
            ? value
            : default;
    }

    private bool AddReferences(ReferenceNode reference, Scope scope, List<Value> values)
    {
        var (symbol, segment) = symbols.Bind(reference, scope);
        if (symbol is not ArraySymbol array) return Add(Evaluate(reference, scope));
        return IsReadable(array, reference) && Select(array, reference.Segments[segment], scope, true, offset => Add(Read(array, offset, reference, segment, scope)));

        bool Add(Value value)
        {
            values.Add(value);
            return !value.IsError;
        }
    }

    private bool IsReadable(ArraySymbol array, ReferenceNode reference)
    {
        if (CanReadState || (array is DefinedSymbol defined && defined.Key == Vocabulary.Parameter)) return true;
        report.NotConstant(reference.Span);
        return false;
    }

    /// <summary>Visits the position of each element that a segment's indices name, until a visit fails.</summary>
    private bool Select(ArraySymbol array, SegmentNode segment, Scope scope, bool allowRanges, Func<int, bool> visit)
    {
        if (!LayOut(array)) return false;
        var indices = segment.Indices;
        if (indices.Length != array.Indices.Length)
        {
            var declared = array.Indices.IsEmpty ? array.Declaration : array.Declaration.To(array.Indices[^1].Span);
            report.WrongNumberOfIndices(segment.Span, array.Name, indices.Length, array.Indices.Length, declared);
            return false;
        }
        (int Lower, int Count)[] ranges = indices.IsEmpty ? [] : new (int, int)[indices.Length];
        for (var i = 0; i < ranges.Length; i++)
        {
            if (Selected(indices[i], segment, scope, allowRanges) is not { } range) return false;
            ranges[i] = range;
        }
        return Walk(array.Shape!, 0, 0);

        bool Walk(Shape shape, int dimension, int offset)
        {
            Spend(1, segment.Span);
            if (dimension == ranges.Length) return visit(offset);
            var (lower, count) = ranges[dimension];
            if (count > 0 && (lower < shape.Lower || lower + count - 1 > shape.Upper))
            {
                report.IndexOutOfRange(indices[dimension].Span, array.Name, lower < shape.Lower ? lower : lower + count - 1, shape.Lower, shape.Upper);
                return false;
            }
            for (var i = lower; i < lower + count; i++)
            {
                if (!Walk(shape.Row(i), dimension + 1, offset + shape.Offset(i))) return false;
            }
            return true;
        }
    }

    private (int Lower, int Count)? Selected(IndexNode index, SegmentNode segment, Scope scope, bool allowRanges)
    {
        if (index.Variable is not null) report.IndexBoundInReference(index.Span);
        else if (index.To is not null && !allowRanges) report.RangeOutsideList(segment.Span);
        else return Range(index.From, index.To, scope);
        return null;
    }

    private Value Read(ArraySymbol array, int offset, ReferenceNode reference, int segment, Scope scope)
    {
        var members = reference.Segments.AsSpan()[(segment + 1)..];
        if (array is BlockSymbol block) return block.Owner.Read(block.First + offset, reference, members, scope);
        var defined = (DefinedSymbol)array;
        if (!Descend(Definition, reference.Span)) return default;
        var value = Define(defined, offset);
        _depth -= Definition;
        var height = defined.Values[offset].Height + Definition;
        if (value.IsError || !Descend(height, reference.Span)) return default;
        _depth -= height;
        var isSystem = defined == symbols.System;
        switch (members)
        {
            case [] when !isSystem:
                return value.At(reference);
            case []:
                report.BareName(reference.Span, "the system");
                return default;
            case [{ Indices: [], Name: var member }] when isSystem && (member.Is("down") || member.Is("up")):
                return Value.Of(reference, member.Is("down") ? _systemDown : Gates.Not(_systemDown));
            default:
                report.UnknownMember(members[0].Span.To(reference.Span), array.Name, isSystem ? ["down", "up"] : []);
                return default;
        }
    }
}
