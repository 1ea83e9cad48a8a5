using ArcadeLang.Model;

namespace ArcadeLang.Semantics.Blocks;

internal sealed class RepairUnitChecker(Checker checker) : BlockChecker(checker)
{
    /// <summary>In the order of <see cref="RepairStrategy"/>.</summary>
    private static readonly string[] Strategies = ["DEDICATED", "FCFS", "PP", "PNP"];

    public static readonly Key Components = new("COMPONENTS", "Whom it repairs. A component has at most one unit.");
    public static readonly Key Strategy = new("STRATEGY", "DEDICATED, FCFS, PP (pre-emptive priority) or PNP (non-pre-emptive priority).", "REPAIR STRATEGY") { Choices = [.. Strategies] };
    public static readonly Key Priorities = new("PRIORITIES", "One integer per component, for PP and PNP. The larger goes first.");
    public static readonly Key Crews = new("CREWS", "How many repairs run at once. Default 1.");

    public static readonly BlockKind Kind = new(
        new Key("REPAIR UNIT", "Opens the block of a queue for repairs.", "RU"),
        "a repair unit",
        [Components, Strategy, Priorities, Crews],
        checker => new RepairUnitChecker(checker))
    { AllowsDottedNames = true };

    private ImmutableArray<RepairUnit> _units = [];

    /// <summary>The share of a unit's crews that are at work. No crew is idle while a component waits.</summary>
    public Quantity Utilisation(int index)
    {
        var unit = _units[index];
        var calling = new Quantity.Count([.. unit.Components.Select(component => new Condition.CallsForRepair(component))]);
        var crews = new Quantity.Number(unit.Strategy == RepairStrategy.Dedicated ? Math.Max(1, unit.Components.Length) : unit.Crews);
        return new Quantity.Binary(BinaryOperation.Divide, crews.Value >= unit.Components.Length ? calling : new Quantity.Binary(BinaryOperation.Min, calling, crews), crews);
    }

    public override IReadOnlyCollection<string> EventNames(int index) => [];

    public override SystemModel AddTo(SystemModel model)
    {
        var unitOf = new int?[model.Components.Length];
        var units = ImmutableArray.CreateBuilder<RepairUnit>(Instances.Count);
        foreach (var instance in Instances)
        {
            var members = Evaluator.Members(Required(instance, Components, "a, b")?.Items, instance.Scope, ComponentChecker.Kind);
            var components = ImmutableArray.CreateBuilder<int>(members?.Count ?? 0);
            foreach (var (component, source) in members ?? [])
            {
                if (unitOf[component] is { } other) Report.SecondRepairUnit(source.Span, model.Components[component].Name, Instances[other].Name, Instances[other].Symbol.Declaration);
                unitOf[component] ??= units.Count;
                components.Add(component);
            }
            var strategy = (RepairStrategy?)Evaluator.Choice(Required(instance, Strategy, "FCFS")?.Single(Report), "a repair strategy", Strategies);
            var priorities = ReadPriorities(instance, strategy, members?.Count) ?? [.. new int[components.Count]];
            if (strategy == RepairStrategy.Dedicated && instance[Crews] is { } crews) Report.KeyHasNoEffect(crews.Entry.Key, Crews.Name, "DEDICATED", "FCFS");
            var crewCount = Evaluator.AsCount(ValueOf(instance, Crews), "the number of crews") ?? 1;
            units.Add(new RepairUnit(instance.Name, components.MoveToImmutable(), strategy ?? RepairStrategy.Dedicated, priorities, crewCount));
        }
        return model with { RepairUnits = _units = units.MoveToImmutable() };
    }

    private ImmutableArray<int>? ReadPriorities(Instance instance, RepairStrategy? strategy, int? components)
    {
        if (strategy is RepairStrategy.Dedicated or RepairStrategy.FirstComeFirstServed)
        {
            if (instance[Priorities] is { } idle) Report.KeyHasNoEffect(idle.Entry.Key, Priorities.Name, Strategies[(int)strategy], "PP or PNP");
            return null;
        }
        var field = strategy is null ? instance[Priorities] : Required(instance, Priorities, "2, 1");
        var priorities = Evaluator.Values(field?.Items, instance.Scope)?.ConvertAll(value => Evaluator.AsInteger(value, "a priority") ?? 0);
        if (priorities is null || components is null) return null;
        if (priorities.Count == components) return [.. priorities];
        Report.PrioritiesMiscount(field!.Entry.Value, priorities.Count, components.Value);
        return null;
    }
}
