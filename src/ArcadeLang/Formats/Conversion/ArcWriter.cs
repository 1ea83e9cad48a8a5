using System.Globalization;
using System.Text;
using ArcadeLang.Model;

namespace ArcadeLang.Formats.Conversion;

/// <summary>Writes a tree's model as Arcade text. It knows the forms that the readers make, which are not all that a model can have.</summary>
internal sealed class ArcWriter
{
    private const int Width = 110;

    private readonly Tree _tree;
    private readonly SystemModel _model;
    private readonly ConditionWriter _conditions;
    private readonly StringBuilder _text = new();

    public ArcWriter(Tree tree)
    {
        (_tree, _model) = (tree, tree.Model);
        var read = _model.Components.SelectMany(component => component.Switches.Select(mode => mode.While).Append(component.DestroyedWhile)).OfType<Condition>();
        _conditions = new ConditionWriter(_model, [_model.Down, .. tree.Gates.Values.OfType<Condition.Named>(), .. read]);
    }

    public string Write(IEnumerable<string> files)
    {
        Comment($"Converted from {string.Join(", ", files.Select(Path.GetFileName))}.");
        if (!_model.Parameters.IsEmpty) Comment($"Its parameters are written out: {string.Join(", ", _model.Parameters.Select(parameter => $"{parameter.Name} = {Number(parameter.Value)}"))}.");
        _text.Append('\n');
        Entry("SYSTEM DOWN", _conditions.Of(_model.Down));
        Entry("MEASURE", string.Join(", ", _model.Measures.Select(measure => measure.Text)));
        if (_conditions.Definitions.Any()) _text.Append('\n');
        foreach (var (name, body) in _conditions.Definitions)
        {
            Label(name);
            Entry("CONDITION", $"{ConditionWriter.Name(name)} = {body}");
        }

        foreach (var unit in _model.SpareUnits)
        {
            _text.Append('\n');
            Entry("SMU", ConditionWriter.Name(unit.Name));
            Entry("COMPONENTS", string.Join(", ", unit.Primaries.Concat(unit.Spares).Select(member => ConditionWriter.Name(_model.Components[member].Name))));
        }

        foreach (var (index, component) in _model.Components.Index()) Block(component, index);
        return _text.ToString();
    }

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e');

    private static string Time(PhaseType time) => time switch
    {
        { IsNever: true } => "never",
        { Law: Law.Weibull law } => $"weibull(shape = {Number(law.Shape)}, scale = {Number(law.Scale)})",
        { Phases: 1 } => $"exp({Number(time.Moves[0][0].Rate)})",
        _ => $"erlang({Number(time.Phases)}, {Number(time.Moves[0][0].Rate)})",
    };

    private void Block(Component component, int index)
    {
        _text.Append('\n');
        Label(component.Name);
        if (component.IsAuxiliary) Comment(Purpose(component));
        Entry("COMPONENT", ConditionWriter.Name(component.Name));

        var modes = component.Switches.Select<ModeSwitch, (string Group, string Key, Condition While)>(mode => mode switch
        {
            { Mode: OperationalMode.Off } => ("(on, off)", "ON-TO-OFF", mode.While),
            { Mode: OperationalMode.Inaccessible } => ("(accessible, inaccessible)", "ACCESSIBLE-TO-INACCESSIBLE", mode.While),
            { While: Condition.Not { Operand: Condition.ComponentActive active } } when active.Component == index => ("(active, inactive)", "", mode.While),
            _ => ("(normal, degraded)", "NORMAL-TO-DEGRADED", mode.While),
        }).ToList();
        if (modes.Exists(mode => mode.Key == "NORMAL-TO-DEGRADED")) Comment("'degraded' stands for dormant: it is part of a spare that is not in use.");
        if (modes.Count > 0) Entry("OPERATIONAL MODES", string.Join(", ", modes.Select(mode => mode.Group)));
        foreach (var (_, key, condition) in modes.Where(mode => mode.Key != "")) Entry(key, _conditions.Of(condition));
        if (component.InaccessibleMeansDown) Entry("INACCESSIBLE MEANS DOWN", "YES");

        var times = component.FailureTimes.Take(component.Switches is [{ Mode: OperationalMode.Inactive }, ..] ? 2 : 1).ToList();
        if (times.Exists(time => !time.IsNever)) Entry("TIME-TO-FAILURE", string.Join(", ", times.Select(Time)));
        if (component.FailedAtStart > 0) Entry("FAILURE PROBABILITY", Number(component.FailedAtStart));
        if (!component.RepairTimes[0].IsNever) Entry("TIME-TO-REPAIR", Time(component.RepairTimes[0]));
        if (component.DestroyedWhile is { } trigger) Entry("DESTRUCTIVE FDEP", _conditions.Of(trigger));
    }

    private static string Purpose(Component auxiliary) => auxiliary switch
    {
        { StandsFor: not null } => "Stands for a gate in an SMU.",
        { DestroyedWhile: null } => "Down if its dependency will pass a failure on.",
        _ => "Remembers that its FDEP has held.",
    };

    private void Label(string name)
    {
        if (_tree.Labels.TryGetValue(name, out var label)) Comment(label);
    }

    private void Comment(string text) =>
        Wrapped("#", "#", string.Concat(text.Select(character => char.IsControl(character) || char.IsWhiteSpace(character) ? ' ' : character)).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private void Entry(string key, string value) => Wrapped($"{key}:", "   ", Words(value));

    /// <summary>A quoted name is one word.</summary>
    private static IEnumerable<string> Words(string value)
    {
        var (start, isQuoted) = (0, false);
        for (var i = 0; i < value.Length; i++)
        {
            isQuoted ^= value[i] == '"';
            if (value[i] != ' ' || isQuoted) continue;
            yield return value[start..i];
            start = i + 1;
        }

        yield return value[start..];
    }

    private void Wrapped(string first, string next, IEnumerable<string> words)
    {
        var lineStart = _text.Length;
        _text.Append(first);
        foreach (var (position, word) in words.Index())
        {
            if (position > 0 && _text.Length - lineStart + word.Length >= Width)
            {
                lineStart = _text.Append('\n').Length;
                _text.Append(next);
            }

            _text.Append(' ').Append(word);
        }

        _text.Append('\n');
    }
}
