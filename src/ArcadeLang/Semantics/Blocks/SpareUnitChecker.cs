using ArcadeLang.Model;

namespace ArcadeLang.Semantics.Blocks;

internal sealed class SpareUnitChecker(Checker checker) : BlockChecker(checker)
{
    public static readonly Key Components = new("COMPONENTS", "The primaries, then the spares in the order in which they are claimed.");
    public static readonly Key Primaries = new("PRIMARIES", "How many of the first components are primaries. Default 1.");
    public static readonly Key FailoverTime = new("FAILOVER-TIME", "From claiming a spare until it is active. Default: at once.");
    public static readonly Key Coverage = new("COVERAGE", "The chance that a claim takes FAILOVER-TIME and not RECOVERY-TIME. Default 1.");
    public static readonly Key RecoveryTime = new("RECOVERY-TIME", "The time that an uncovered claim takes. Default never.");

    public static readonly BlockKind Kind = new(
        new Key("SMU", "Opens the block of a spare management unit.", "SPARE MANAGEMENT UNIT"),
        "an SMU",
        [Components, Primaries, FailoverTime, Coverage, RecoveryTime],
        checker => new SpareUnitChecker(checker))
    { AllowsDottedNames = true };

    private readonly Dictionary<int, (Instance Unit, bool IsPrimary)> _roles = [];
    private readonly Dictionary<int, Condition> _down = [];

    public override SystemModel AddTo(SystemModel model) => model with { SpareUnits = [.. Instances.Select(instance => Build(instance, model))] };

    public override void Review(SystemModel model)
    {
        var components = Checker.Blocks<ComponentChecker>().Instances;
        for (var i = 0; i < components.Count; i++)
        {
            var (instance, isSpare) = (components[i], _roles.TryGetValue(i, out var role) && !role.IsPrimary);
            var hasInactiveMode = model.Components[i].Switches.Any(mode => mode.Mode == OperationalMode.Inactive);
            if (isSpare && !hasInactiveMode) Report.SpareWithoutInactiveMode(instance.Symbol.Declaration, instance.Name);

            // An array often holds a primary together with its spares, so one spare in it is enough.
            if (i == instance.Symbol.First && hasInactiveMode && !Enumerable.Range(i, instance.Symbol.Elements.Count).Any(_roles.ContainsKey))
            {
                Report.ModeNeverEntered(instance[OperationalModes.Groups]!.Entry.Value, "inactive", "SMU");
            }
        }
    }

    protected override Condition Down(int index) => _down.TryGetValue(index, out var down) ? down : _down[index] = new Condition.SpareUnitDown(index);

    private SpareUnit Build(Instance instance, SystemModel model)
    {
        var members = Evaluator.Members(Required(instance, Components, "primary, spare")?.Items, instance.Scope, ComponentChecker.Kind);
        var primaries = Evaluator.AsCount(ValueOf(instance, Primaries), "the number of primaries") ?? 1;
        if (primaries > members?.Count)
        {
            Report.OutOfRange((instance[Primaries] ?? instance[Components])!.Entry.Value, "the number of primaries", "at most the number of components", primaries);
        }
        List<int> components = [];
        foreach (var (component, source) in members ?? [])
        {
            var isPrimary = components.Count < primaries;
            if (!_roles.TryAdd(component, (instance, isPrimary)) && _roles[component] is var other && (isPrimary || other.IsPrimary))
            {
                Report.PrimaryListedElsewhere(source.Span, model.Components[component].Name, other.Unit.Name, other.Unit.Symbol.Declaration);
            }
            Checker.Blocks<ComponentChecker>().MarkUsed(component);
            components.Add(component);
        }
        if (instance[RecoveryTime] is { } recovery && instance[Coverage] is null) Report.RecoveryNeverUsed(recovery.Entry.Key);
        return new SpareUnit(
            instance.Name,
            [.. components.Take(primaries)],
            [.. components.Skip(primaries)],
            TimeOf(instance, FailoverTime),
            Evaluator.AsProbability(ValueOf(instance, Coverage)) ?? 1,
            TimeOf(instance, RecoveryTime) ?? PhaseType.Never);
    }
}
