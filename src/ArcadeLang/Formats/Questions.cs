using System.Globalization;
using System.Text;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;

namespace ArcadeLang.Formats;

/// <summary>
/// The measures and parameter values that a caller gives for an imported tree. They are written in the Arcade language,
/// so they are checked against an Arcade model that declares the tree's names and nothing else.
/// </summary>
internal sealed class Questions(Overrides overrides, CancellationToken cancellation)
{
    private const string Skeleton = "<imported>";

    private readonly List<Diagnostic> _diagnostics = [];

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;
    public bool SetsParameters => !overrides.Parameters.IsEmpty || overrides.Varied is not null;

    /// <summary>The values of those parameters that the caller has set; null after an error.</summary>
    public Dictionary<string, double>? Settings(IEnumerable<Parameter> declared)
    {
        if (!SetsParameters) return [];
        var text = new StringBuilder();
        foreach (var parameter in declared) Declare(parameter, text);
        HashSet<string> names = [.. overrides.Parameters.Select(setting => setting.Text.Split('=')[0].Trim().Trim('"'))];
        return Check(text, overrides with { Measures = [] })?.Parameters.Where(parameter => names.Contains(parameter.Name) || overrides.Varied?.Item1 == parameter.Name)
            .ToDictionary(parameter => parameter.Name, parameter => parameter.Value);
    }

    /// <summary>For parameters that have no value of their own. The caller must refuse any that is not set.</summary>
    public Dictionary<string, double>? SettingsWithoutDefaults(IEnumerable<string> declared) => Settings(declared.Select(name => new Parameter(name, 0, 0)));

    /// <summary>Null after an error.</summary>
    public Tree? AddTo(Tree tree)
    {
        var measures = overrides.Measures.IsEmpty ? [new SourceText(Skeleton, tree.DefaultMeasures)] : overrides.Measures;
        var arguments = string.Join(' ', measures.Select(measure => measure.Text.Split('(', 2) is [_, var inside] ? inside : ""));
        var text = new StringBuilder();
        Dictionary<string, Condition> gates = [];
        if (arguments.Any(character => char.IsLetter(character) || character is '"' or '_'))
        {
            HashSet<string> taken = [.. tree.Model.Components.Select(component => component.Name)];
            foreach (var component in tree.Model.Components) text.Append("COMPONENT: \"").Append(component.Name).Append("\"\n");
            gates = tree.Gates.Where(gate => arguments.Contains(gate.Key, StringComparison.Ordinal) && taken.Add(gate.Key)).ToDictionary();
            foreach (var name in gates.Keys) text.Append("CONDITION: \"").Append(name).Append("\" = 0 = 1\n");
            foreach (var parameter in tree.Model.Parameters.Where(parameter => taken.Add(parameter.Name))) Declare(parameter, text);
        }

        return Check(text, Overrides.None with { Measures = measures, Conditions = gates }) is { } asked && _diagnostics.TrueForAll(found => found.Severity != Severity.Error)
            ? tree with { Model = tree.Model with { Measures = asked.Measures } }
            : null;
    }

    private static void Declare(Parameter parameter, StringBuilder text) =>
        text.Append(CultureInfo.InvariantCulture, $"PARAMETER: \"{parameter.Name}\" = {(double.IsFinite(parameter.Value) ? parameter.Value : 0):R}\n");

    private SystemModel? Check(StringBuilder declarations, Overrides given)
    {
        var result = Checker.Check(new SourceText(Skeleton, declarations.Append("SYSTEM DOWN: 0 = 1\n").ToString()), given, cancellation);
        _diagnostics.AddRange(result.Diagnostics.Where(found => found.Severity == Severity.Error || found.Location?.File != Skeleton));
        return result.Model;
    }
}
