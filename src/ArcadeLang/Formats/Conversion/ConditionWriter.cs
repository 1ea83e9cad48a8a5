using System.Globalization;
using ArcadeLang.Model;

namespace ArcadeLang.Formats.Conversion;

/// <summary>Spells out conditions. A part that is used twice and has no name gets one, so that the text grows with the graph and not with its paths.</summary>
internal sealed class ConditionWriter
{
    private static readonly HashSet<string> Keywords = new("and or not if then else in at after immediately when never system".Split(' '), StringComparer.OrdinalIgnoreCase);

    private readonly SystemModel _model;
    private readonly Dictionary<Condition, string> _names = [];

    /// <param name="model">Names the blocks.</param>
    /// <param name="roots">All conditions that will be asked for.</param>
    public ConditionWriter(SystemModel model, IEnumerable<Condition> roots)
    {
        _model = model;
        HashSet<Condition> seen = [];
        List<Condition> shared = [];
        foreach (var root in roots)
        {
            for (Queue<Condition> pending = new([root]); pending.TryDequeue(out var condition);)
            {
                if (!seen.Add(condition))
                {
                    if ((condition is Condition.Not not ? not.Operand : condition) is (Condition.AtLeast or Condition.InOrder) and var compound) shared.Add(compound);
                    continue;
                }

                if (condition is Condition.Named named) _names[condition] = named.Name;
                foreach (var operand in condition is Condition.InOrder gate ? gate.Operands : Terms.OperandsOf(condition).Cast<Condition>()) pending.Enqueue(operand);
            }
        }

        HashSet<string> taken = [.. _names.Values, .. model.Components.Select(component => component.Name), .. model.SpareUnits.Select(unit => unit.Name)];
        var parts = 0;
        foreach (var condition in shared.Distinct())
        {
            do _names[condition] = string.Create(CultureInfo.InvariantCulture, $"part{++parts}");
            while (!taken.Add(_names[condition]));
        }
    }

    /// <summary>From the top down.</summary>
    public IEnumerable<(string Name, string Body)> Definitions => _names.Select(entry => (entry.Value, entry.Key is Condition.Named named ? Of(named.Body) : Spell(entry.Key, false)));

    public static string Name(string name) =>
        !char.IsDigit(name[0]) && name.All(character => char.IsLetterOrDigit(character) || character == '_') && !Keywords.Contains(name) ? name : $"\"{name}\"";

    public string Of(Condition condition, bool isOperand = false) => _names.TryGetValue(condition, out var name) ? Name(name) : Spell(condition, isOperand);

    private string Spell(Condition condition, bool isOperand) => condition switch
    {
        Condition.Constant constant => constant.Value ? "(0 = 0)" : "(0 = 1)",
        Condition.ComponentDown down => $"{Name(_model.Components[down.Component].Name)}.down",
        Condition.ComponentActive active => $"{Name(_model.Components[active.Component].Name)}.active",
        Condition.SpareUnitDown down => $"{Name(_model.SpareUnits[down.Unit].Name)}.down",
        Condition.Not { Operand: Condition.ComponentDown down } => $"{Name(_model.Components[down.Component].Name)}.up",
        Condition.Not not => $"not {Of(not.Operand, isOperand: true)}",
        Condition.InOrder gate => $"{(gate.Kind == Priority.And ? "pand" : "por")}({List(gate.Operands)})",
        Condition.AtLeast vote when vote.Needed > 1 && vote.Needed < vote.Operands.Length =>
            string.Create(CultureInfo.InvariantCulture, $"{vote.Needed}of{vote.Operands.Length}({List(vote.Operands)})"),
        Condition.AtLeast when isOperand => $"({Spell(condition, isOperand: false)})",
        Condition.AtLeast vote => string.Join(vote.Needed == 1 ? " or " : " and ", vote.Operands.Select(operand => Of(operand, isOperand: true))),
        _ => throw new ArgumentOutOfRangeException(nameof(condition)),
    };

    private string List(ImmutableArray<Condition> operands) => string.Join(", ", operands.Select(operand => Of(operand)));
}
