using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>The system condition as a tree that is small enough to draw, with negations at its leaves.</summary>
/// <param name="Name">Of a named condition; for a leaf, what has failed.</param>
/// <param name="Needed">How many of its <paramref name="Inputs"/> must hold.</param>
/// <param name="Inputs">How many it has before folding; 0 for a basic event.</param>
/// <param name="Children">Empty for a basic event, and for a gate that is not opened.</param>
internal sealed record ConditionTree(string Name, int Needed, int Inputs, ImmutableArray<ConditionTree> Children)
{
    private const int MostColumns = 8, MostLeaves = 40, MostNodes = 200;

    /// <summary>Ever more folded: from how many alike siblings one stands for all, how deep to open, and how many siblings to show.</summary>
    private static readonly (int Alike, int Depth, int Width)[] Foldings = [(7, 8, 10), (5, 8, 8), (3, 8, 8), (2, 8, 8), (2, 4, 8), (2, 3, 8), (2, 3, 5), (2, 2, 8), (2, 2, 5), (2, 1, 12)];

    /// <summary>For a leaf, what holds while it does not: the label of its block in a block diagram.</summary>
    public string Opposite { get; init; } = "";

    /// <summary>Set for a gate whose inputs must come in order.</summary>
    public Priority? Order { get; init; }

    /// <summary>How many siblings of the same form it stands for, itself included.</summary>
    public int Copies { get; init; } = 1;

    /// <summary>Whether it stands for siblings that there is no room for.</summary>
    public bool IsRest { get; init; }

    public bool IsFolded => Copies > 1 || IsRest || (Inputs > 0 && Children.IsEmpty) || Children.Any(child => child.IsFolded);
    public bool HasOrder => Order is not null || Children.Any(child => child.HasOrder);
    public bool HasOnlyLeaves => Children.All(child => child.Children.IsEmpty);
    public string Vote => Needed == 1 ? "any" : Needed == Inputs ? "all" : Digits.Plain(Needed);

    /// <summary>For a block diagram, which cannot show an order: such a gate is one block.</summary>
    public ConditionTree WithoutOrder() => Order is null ? this with { Children = [.. Children.Select(child => child.WithoutOrder())] } : this with { Inputs = 0, Children = [] };

    private int Leaves => Children.IsEmpty ? 1 : Children.Sum(child => child.Leaves);
    private int Columns => HasOnlyLeaves ? 1 : Children.Sum(child => child.Columns);

    public static ConditionTree Of(SystemModel model)
    {
        var forms = new Dictionary<(Condition, bool), int>();
        var numbers = new Dictionary<string, int>();
        var nodes = 0;
        var claims = model.SpareUnits.SelectMany(unit => unit.Spares).CountBy(spare => spare).ToDictionary();
        var opened = new Dictionary<int, Condition>();
        return Foldings.Select(folding =>
        {
            nodes = 0;
            return Build(model.Down, false, folding, 0);
        }).First(tree => nodes <= MostNodes && tree.Columns <= MostColumns && tree.Leaves <= MostLeaves);

        ConditionTree Build(Condition condition, bool negate, (int Alike, int Depth, int Width) folding, int depth)
        {
            nodes++;
            var (core, negated, name) = Unwrap(condition, negate);
            if (core is not Condition.AtLeast vote)
            {
                var leaf = new ConditionTree(ConditionText.Of(core, model, negated), 0, 0, []) { Opposite = ConditionText.OfBlock(core, model, negated) };
                if (core is not Condition.InOrder { Kind: var order, Operands: var inputs } || negated || depth == folding.Depth || nodes > MostNodes || inputs.Length > folding.Width) return leaf;
                return leaf with
                {
                    Name = name == "" ? "in order" : name,
                    Order = order,
                    Needed = order == Priority.And ? inputs.Length : 1,
                    Inputs = inputs.Length,
                    Children = [.. inputs.Select(input => Build(input, false, folding, depth + 1))],
                };
            }
            var gate = new ConditionTree(name, negated ? vote.Operands.Length - vote.Needed + 1 : vote.Needed, vote.Operands.Length, []);
            if (depth == folding.Depth || nodes > MostNodes) return gate;

            (Condition First, int Copies)[] kinds = [.. vote.Operands.GroupBy(operand => FormOf(operand, negated))
                .SelectMany(alike => alike.Count() >= folding.Alike ? [(alike.First(), alike.Count())] : alike.Select(operand => (operand, 1)))];
            var shown = kinds.Length <= folding.Width ? kinds.Length : folding.Width - 1;
            ImmutableArray<ConditionTree> children = [.. kinds[..shown].Select(kind => Build(kind.First, negated, folding, depth + 1) with { Copies = kind.Copies })];
            var rest = Plural.Of(kinds[shown..].Sum(kind => kind.Copies), "more input");
            return gate with { Children = shown == kinds.Length ? children : children.Add(new(rest, 0, 0, []) { Opposite = rest, IsRest = true }) };
        }

        // Equal for conditions that differ only in the numbers within their names.
        int FormOf(Condition condition, bool negate)
        {
            if (forms.TryGetValue((condition, negate), out var known)) return known;
            var (core, negated, name) = Unwrap(condition, negate);
            var form = core switch
            {
                Condition.AtLeast vote => FormattableString.Invariant($"{Names.Stem(name)} {negated} {vote.Needed} {string.Join(',', vote.Operands.Select(operand => FormOf(operand, negated)))}"),
                Condition.ComponentDown => Names.Stem(ConditionText.Of(core, model, negated)),
                _ => Names.WithoutIndices(ConditionText.Of(core, model, negated)),
            };
            numbers.TryAdd(form, numbers.Count);
            return forms[(condition, negate)] = numbers[form];
        }

        (Condition Core, bool Negated, string Name) Unwrap(Condition condition, bool negate) => condition switch
        {
            Condition.Not not => Unwrap(not.Operand, !negate),
            Condition.Named named => Unwrap(named.Body, negate) with { Name = ConditionText.Of(named, model, negate) },
            Condition.SpareUnitDown down when model.SpareUnits[down.Unit] is { Spares: [_, ..] } unit && unit.Spares.All(spare => claims[spare] == 1) =>
                (opened[down.Unit] = opened.GetValueOrDefault(down.Unit) ?? Shortage(unit), negate, ConditionText.Of(down, model, negate)),
            _ => (condition, negate, ""),
        };
    }

    /// <summary><c>smu.down</c> as a vote. That holds only where no other SMU can be the one for which a spare is active.</summary>
    private static Condition.AtLeast Shortage(SpareUnit unit) => new(
        unit.Spares.Length + 1,
        [.. unit.Primaries.Select(primary => new Condition.ComponentDown(primary)), .. unit.Spares.Select(spare => new Condition.Not(new Condition.ComponentActive(spare)))]);
}
