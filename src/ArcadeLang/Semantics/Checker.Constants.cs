using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

internal sealed partial class Checker
{
    /// <summary>Evaluates a list of numbers with the time unit and the single parameters of a model, whatever format that was read from.</summary>
    public static (ImmutableArray<Parameter> Values, ImmutableArray<Diagnostic> Errors) Constants(SystemModel model, SourceText list, CancellationToken cancellation)
    {
        var declarations = model.Parameters.Where(parameter => double.IsFinite(parameter.Value) && !parameter.Name.AsSpan().ContainsAny("[\"") && list.Text.Contains(parameter.Name, StringComparison.Ordinal))
            .Select(parameter => $"PARAMETER: \"{parameter.Name}\" = {parameter.ToExpression(model.TimeUnit)}\n");
        var checker = new Checker(new SourceText(list.Name, $"TIME UNIT: {model.TimeUnit.Name}\nSYSTEM DOWN: 0 > 1\n{string.Concat(declarations)}"), Overrides.None, cancellation);
        List<Parameter> constants = [];
        try
        {
            checker.Enter(new Declarations(checker, checker._outline, Scope.Empty, "", [], Scope.Empty));
            foreach (var value in checker.Evaluator.Values(checker._parser.Parse(EntrySplitter.AsValue(list), ValueForm.List), Scope.Empty) ?? [])
            {
                if (checker.Evaluator.AsConstant(value, value.Units) is { } number) constants.Add(new Parameter("", number, value.Units.Power));
            }
        }
        catch (ModelTooLargeException)
        {
            // The diagnostic says so.
        }
        return ([.. constants], [.. checker.Report.ToSorted().Where(diagnostic => diagnostic.Severity == Severity.Error)]);
    }
}
