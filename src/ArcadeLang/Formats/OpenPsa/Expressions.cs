using System.Globalization;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>A number, or a function of the mission time.</summary>
/// <param name="source">The element that makes it.</param>
/// <param name="constant">Its value, unless it has <paramref name="ofTime"/>.</param>
/// <param name="ofTime">Null where the mission time plays no part.</param>
/// <param name="arguments">Those of its operator.</param>
internal sealed class Expression(Element source, double constant, Func<double, double>? ofTime = null, Expression[]? arguments = null)
{
    // Parameters share expressions, so that without this one value could take exponential time.
    private Tuple<double, double>? _last;

    public Element Source => source;
    public Expression[] Arguments => arguments ?? [];
    public bool IsConstant => ofTime is null;
    public bool IsMissionTime => source.Tag is "system-mission-time" or "mission-time";
    public int Depth { get; } = 1 + (arguments is { Length: > 0 } ? arguments.Max(argument => argument.Depth) : 0);

    public double At(double time) => ofTime is null ? constant : (_last is { } last && last.Item1 == time ? last : _last = Tuple.Create(time, ofTime(time))).Item2;
}

/// <summary>Reads the expressions of the stochastic layer. Null stands for an error that has been reported.</summary>
internal sealed class Expressions(Catalogue catalogue, IReadOnlyDictionary<string, double> settings, DiagnosticBag report)
{
    private readonly Dictionary<Definition, Expression?> _parameters = [];
    private readonly List<Definition> _open = [];
    private int _depth;

    public List<Element> Deviates { get; } = [];

    public Expression? Parameter(Definition definition)
    {
        if (_parameters.TryGetValue(definition, out var known))
        {
            if (known is null && _open.LastIndexOf(definition) is >= 0 and var first) report.Circular(definition.Element.Span, [.. _open.Skip(first).Select(parameter => parameter.Name)]);
            return known;
        }

        if (settings.TryGetValue(definition.Name, out var value)) return _parameters[definition] = new Expression(definition.Element, value);
        CheckUnit(definition.Element);
        _parameters[definition] = null;
        _open.Add(definition);
        var expression = Within(definition.Element, definition.Scope);
        _open.RemoveAt(_open.Count - 1);
        return _parameters[definition] = expression;
    }

    /// <summary>The one expression that an element holds.</summary>
    public Expression? Within(Element holder, string scope) => holder.Children is [var only] ? Read(only, scope) : Malformed(holder, "one expression");

    /// <summary>The innermost element whose arguments are numbers, and whose value is none.</summary>
    public static Element Culprit(Expression undefined, double time) =>
        Array.Find(undefined.Arguments, argument => !double.IsFinite(argument.At(time))) is { } inner ? Culprit(inner, time) : undefined.Source;

    private Expression? Read(Element element, string scope)
    {
        var expression = ++_depth <= Tree.MaxDepth ? Evaluate(element, scope) : null;
        if (_depth-- <= Tree.MaxDepth && expression is not { Depth: > Tree.MaxDepth }) return expression;
        report.TooLarge(element.Span, "levels of expressions", Tree.MaxDepth);
        return null;
    }

    private Expression? Evaluate(Element element, string scope)
    {
        switch (element.Tag)
        {
            case "float" or "int" or "bool" or "constant" or Catalogue.Parameter or "system-mission-time" or "mission-time" when element.Children.Count > 0:
                return Malformed(element, "no elements");
            case "float" or "int":
                return double.TryParse(element["value"], NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
                    ? new Expression(element, number)
                    : Malformed(element, "a number as its value");
            case "bool" or "constant":
                return element["value"] is "true" or "1" or "false" or "0" ? new Expression(element, element["value"] is "true" or "1" ? 1 : 0) : Malformed(element, "the value 'true' or 'false'");
            case Catalogue.Parameter:
                return catalogue.Find(element, scope) is { } definition ? Parameter(definition) : null;
            case "system-mission-time" or "mission-time":
                CheckUnit(element);
                return new Expression(element, 0, time => time);
            default:
                return Apply(element, scope);
        }
    }

    private Expression? Apply(Element element, string scope)
    {
        if (Operators.Find(element.Tag) is not { } operation)
        {
            report.Refused(element.Span, $"the expression {element}", "Use constants, parameters, arithmetic, exponential, GLM, Weibull, periodic-test or a deviate.");
            return null;
        }

        if (element.Tag == "histogram" || element.Tag.EndsWith("-deviate", StringComparison.Ordinal)) Deviates.Add(element);
        bool IsPair(Element child) => (element.Tag, child.Tag, child.Children.Count) is ("switch", "case", 2) or ("histogram", "bin", 2);
        Expression?[] read = [.. element.Children.SelectMany(child => IsPair(child) ? child.Children : [child]).Select(child => Read(child, scope))];
        if (!operation.Takes(read.Length)) return Malformed(element, operation.Arguments);
        Expression[] arguments = [.. read.OfType<Expression>()];
        if (arguments.Length < read.Length) return null;

        double At(double time) => operation.Apply(Array.ConvertAll(arguments, argument => argument.At(time)));
        return Array.TrueForAll(arguments, argument => argument.IsConstant) ? new Expression(element, At(0), null, arguments) : new Expression(element, 0, At, arguments);
    }

    private void CheckUnit(Element element)
    {
        if (element["unit"] is { } unit and ("years" or "years-1" or "fit")) report.UnitNotConverted(element.Span, unit);
    }

    private Expression? Malformed(Element element, string expected)
    {
        report.Malformed(element.Span, element.ToString(), expected);
        return null;
    }
}
