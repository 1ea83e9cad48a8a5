using System.Globalization;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>Turns gates into conditions. After an error it goes on with <see cref="Condition.False"/>.</summary>
internal sealed class Formulas(Catalogue catalogue, DiagnosticBag report)
{
    private readonly Dictionary<Definition, (Condition? Condition, int Depth)> _known = [];
    private readonly List<Definition> _open = [];
    private int _depth, _deepest;
    private bool _isTooDeep;

    /// <summary>The events that some gate reads.</summary>
    public HashSet<Definition> Used { get; } = [];

    public void Define(Definition basicEvent, Condition condition) => _known[basicEvent] = (condition, 0);

    public Condition Of(Definition definition)
    {
        if (_known.TryGetValue(definition, out var known))
        {
            if (known.Condition is null) report.Circular(definition.Element.Span, [.. _open.Skip(_open.LastIndexOf(definition)).Select(gate => gate.Name)]);
            return IsWithinDepth(_depth + known.Depth, definition.Element) ? known.Condition ?? Condition.False : Condition.False;
        }

        _known[definition] = (null, 0);
        _open.Add(definition);
        var deepestOutside = _deepest;
        _deepest = _depth;
        var body = BodyOf(definition);
        var condition = body is Condition.Constant ? body : new Condition.Named(definition.Name, body);
        _known[definition] = (condition, _deepest - _depth);
        _deepest = Math.Max(_deepest, deepestOutside);
        _open.RemoveAt(_open.Count - 1);
        return condition;
    }

    private static Condition Differ(Condition a, Condition b) => Gates.AtLeast(1, [Gates.AtLeast(2, [a, Gates.Not(b)]), Gates.AtLeast(2, [Gates.Not(a), b])]);

    private static Condition Odd(List<Condition> operands) =>
        operands.Count == 1 ? operands[0] : Differ(Odd(operands[..(operands.Count / 2)]), Odd(operands[(operands.Count / 2)..]));

    private Condition BodyOf(Definition definition) => (definition.Kind, definition.Element.Children) switch
    {
        (Catalogue.Gate, [var formula]) => Formula(formula, definition.Scope),
        (Catalogue.Gate, _) => Malformed(definition.Element, "one formula"),
        (Catalogue.HouseEvent, [{ Tag: "constant" or "bool" } constant]) => Constant(constant),
        (Catalogue.HouseEvent, not []) => Malformed(definition.Element, "one <constant>"),
        _ => Condition.False,
    };

    private bool IsWithinDepth(int depth, Element element)
    {
        _deepest = Math.Max(_deepest, depth);
        if (depth > Tree.MaxDepth && !_isTooDeep) report.TooLarge(element.Span, "levels of gates", Tree.MaxDepth);
        _isTooDeep |= depth > Tree.MaxDepth;
        return depth <= Tree.MaxDepth;
    }

    private Condition Formula(Element element, string scope)
    {
        if (element.Tag == "constant") return Constant(element);
        if (element.Tag is "event" or Catalogue.Gate or Catalogue.BasicEvent or Catalogue.HouseEvent)
        {
            if (element.Children.Count > 0) return Malformed(element, "no elements");
            if (catalogue.Find(element, scope) is not { } definition) return Condition.False;
            Used.Add(definition);

            // A gate that only renames another is a level too.
            var isAlias = _open[^1].Element.Children[0] == element;
            return isAlias ? Nested(element, () => Of(definition)) : Of(definition);
        }

        return Nested(element, () => Connect(element, element.Children.ConvertAll(child => Formula(child, scope))));
    }

    private Condition Nested(Element element, Func<Condition> build)
    {
        var condition = IsWithinDepth(++_depth, element) ? build() : Condition.False;
        _depth--;
        return condition;
    }

    private Condition Connect(Element element, List<Condition> operands)
    {
        switch (element.Tag, operands.Count)
        {
            case ("and", > 0): return Gates.AtLeast(operands.Count, operands);
            case ("or", > 0): return Gates.AtLeast(1, operands);
            case ("nand", > 0): return Gates.Not(Gates.AtLeast(operands.Count, operands));
            case ("nor", > 0): return Gates.Not(Gates.AtLeast(1, operands));
            case ("xor", > 0): return Odd(operands);
            case ("iff", > 0): return Gates.Not(Odd(operands.ConvertAll(Gates.Not)));
            case ("not", 1): return Gates.Not(operands[0]);
            case ("imply", 2): return Gates.AtLeast(1, [Gates.Not(operands[0]), operands[1]]);
            case ("atleast", > 0): return Gates.AtLeast(Bound(element, "min", 0, operands.Count), operands);
            case ("cardinality", > 0):
                var least = Bound(element, "min", 0, operands.Count);
                return Gates.AtLeast(2, [Gates.AtLeast(least, operands), Gates.Not(Gates.AtLeast(Bound(element, "max", least, operands.Count) + 1, operands))]);
            case ("not", _): return Malformed(element, "one formula");
            case ("imply", _): return Malformed(element, "two formulas");
            case ("and" or "or" or "nand" or "nor" or "xor" or "iff" or "atleast" or "cardinality", _): return Malformed(element, "at least one formula");
            default:
                report.Refused(element.Span, $"the formula {element}", "Use and, or, not, nand, nor, xor, iff, imply, atleast, cardinality, a constant or an event.");
                return Condition.False;
        }
    }

    private int Bound(Element element, string attribute, int least, int most)
    {
        if (int.TryParse(element[attribute], CultureInfo.InvariantCulture, out var bound) && bound >= least && bound <= most) return bound;
        Malformed(element, string.Create(CultureInfo.InvariantCulture, $"a whole '{attribute}' from {least} to {most}"));
        return least;
    }

    private Condition Constant(Element element) => element["value"] switch
    {
        "true" or "1" => Condition.True,
        "false" or "0" => Condition.False,
        _ => Malformed(element, "the value 'true' or 'false'"),
    };

    private Condition Malformed(Element element, string expected)
    {
        report.Malformed(element.Span, element.ToString(), expected);
        return Condition.False;
    }
}
