using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>One element that a reference names, and the position of the segment that ends its name. The segments after it are members.</summary>
internal readonly record struct Target(ArraySymbol Symbol, int Offset, int Segment);

internal sealed partial class Evaluator
{
    private readonly Condition _systemDown = new Condition.SystemDown();

    public SymbolTable NamesIn(Scope scope) => scope.Names ?? symbols;

    /// <summary>Visits each element that a reference names, inside subsystems and nets too, until a visit fails.</summary>
    public bool Resolve(ReferenceNode reference, Scope scope, bool allowRanges, string wanted, Func<Target, bool> visit)
    {
        var (symbol, segment) = NamesIn(scope).Bind(reference, scope);
        if (symbol is IndexSymbol) report.WrongKindOfName(reference.Span, symbol.Name, symbol.Noun, wanted);
        return symbol is ArraySymbol array && Resolve(array, reference, segment, scope, allowRanges, visit);
    }

    /// <summary>The value of one element of a definition, where a reference uses it.</summary>
    public Value Use(DefinedSymbol defined, int offset, ReferenceNode reference)
    {
        if (!LayOut(defined) || !Descend(Definition, reference.Span)) return default;
        var value = Define(defined, offset);
        _depth -= Definition;
        var height = defined.Values[offset].Height + Definition;
        if (value.IsError || !Descend(height, reference.Span)) return default;
        _depth -= height;
        return CarriedTo(reference, value);
    }

    public Value Read(Target target, ReferenceNode reference, Scope scope)
    {
        var members = reference.Segments.AsSpan()[(target.Segment + 1)..];
        if (target.Symbol is BlockSymbol block) return block.Owner.Read(block.First + target.Offset, reference, members, scope);
        var value = target.Symbol is PlaceSymbol place ? new Value(reference, 0, Units.Plain, place.Term(target.Offset)) : Use((DefinedSymbol)target.Symbol, target.Offset, reference);
        var isSystem = target.Symbol is DefinedSymbol { Key: var key } && (key == Vocabulary.SystemDown || key == Vocabulary.SystemUp);
        switch (members)
        {
            case var _ when value.IsError:
            case [] when !isSystem:
                return value;
            case []:
                report.BareName(reference.Span, "the system");
                return default;
            case [{ Indices: [], Name: var member }] when isSystem && (member.Is("down") || member.Is("up")):
                var down = target.Symbol == symbols.System ? _systemDown : (Condition)value.Term!;
                return Value.Of(reference, member.Is("down") ? down : Gates.Not(down));
            default:
                report.UnknownMember(members[0].Span.To(reference.Span), target.Symbol.Name, isSystem ? ["down", "up"] : []);
                return default;
        }
    }

    private bool Resolve(ArraySymbol array, ReferenceNode reference, int segment, Scope scope, bool allowRanges, Func<Target, bool> visit) =>
        Select(array, reference.Segments[segment], scope, allowRanges, offset =>
            (array is BlockSymbol block && segment + 1 < reference.Segments.Length ? block.Owner.Inside(block.First + offset, reference.Segments, segment + 1) : default) switch
            {
                (ArraySymbol inner, var end) => Resolve(inner, reference, end, scope, allowRanges, visit),
                (BrokenSymbol, _) => false,
                _ => visit(new Target(array, offset, segment)),
            });

    private Value Reference(ReferenceNode reference, Scope scope)
    {
        var symbol = NamesIn(scope).Bind(reference, scope).Symbol;
        if (symbol is IndexSymbol && reference.Word is not null) return Value.Of(reference, scope.Find(symbol.Name)!.Value);
        Value value = default;
        return IsReadable(symbol, reference) && Resolve(reference, scope, false, "an array or a block", target => !(value = Read(target, reference, scope)).IsError) ? value : default;
    }

    private bool AddReferences(ReferenceNode reference, Scope scope, List<Value> values)
    {
        var (symbol, segment) = NamesIn(scope).Bind(reference, scope);
        if (symbol is not ArraySymbol array) return Add(Evaluate(reference, scope));
        return IsReadable(array, reference) && Resolve(array, reference, segment, scope, true, target => Add(Read(target, reference, scope)));

        bool Add(Value value)
        {
            values.Add(value);
            return !value.IsError;
        }
    }

    private bool IsReadable(Symbol? symbol, ReferenceNode reference)
    {
        if (CanReadState || symbol is not ArraySymbol || (symbol is DefinedSymbol defined && defined.Key == Vocabulary.Parameter)) return true;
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
}
