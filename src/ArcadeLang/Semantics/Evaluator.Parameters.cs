using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

internal sealed partial class Evaluator
{
    /// <summary>One parameter, or one element of an array of them, that takes another value than is written. It keeps its unit.</summary>
    public (string Name, double Value)? Varied { get; init; }

    /// <summary>Null after an error.</summary>
    public Parameter? ParameterNamedBy(Node node)
    {
        Parameter? parameter = null;
        if (node is ReferenceNode named) Resolve(named, Scope.Empty, false, "a parameter", target => Take(target, named));
        else report.NameExpected(node.Span);
        return parameter;

        bool Take(Target target, ReferenceNode reference)
        {
            if (target.Symbol is not DefinedSymbol defined || defined.Key != Vocabulary.Parameter) report.WrongKindOfName(node.Span, target.Symbol.Name, target.Symbol.Noun, "a parameter");
            else if (target.Segment < reference.Segments.Length - 1) report.NameExpected(node.Span);
            else if (Define(defined, target.Offset) is { IsError: false } value) parameter = new Parameter(defined.Elements[target.Offset].Name, value.Number, value.Units.Power);
            return true;
        }
    }
}
