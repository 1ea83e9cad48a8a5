using ArcadeLang.Model;

namespace ArcadeLang.Semantics.Blocks;

internal sealed class CommonCauseChecker(Checker checker) : BlockChecker(checker)
{
    public static readonly Key Components = new("COMPONENTS", "Whom the shock fails. They have one and the same exp(rate), and one failure mode.");
    public static readonly Key Beta = new("BETA", "The share of each component's failure rate that is due to the shock.");

    public static readonly BlockKind Kind = new(
        new Key("COMMON CAUSE", "Opens the block of a shock that fails several components at once."),
        "a common cause",
        [Components, Beta],
        checker => new CommonCauseChecker(checker));

    /// <summary>Rates that differ by less were written as the same number in two ways.</summary>
    private const double Rounding = 1e-14;

    private readonly Dictionary<int, Instance> _causeOf = [];

    public override SystemModel AddTo(SystemModel model)
    {
        // A component with an error has a stand-in for its failure time, and nothing should be said of that.
        var judgeTimes = !Report.HasErrors;
        return model with { CommonCauses = [.. Instances.Select(instance => Build(instance, model, judgeTimes))] };
    }

    /// <summary>The rate at which a component fails whenever it is not off; null if there is no such rate.</summary>
    private static double? RateOf(Component component)
    {
        var off = component.Switches.Index().Sum(each => each.Item.Mode == OperationalMode.Off ? 1 << each.Index : 0);
        double?[] rates = [.. component.FailureTimes.Where((time, state) => (state & off) == 0 || !time.IsNever)
            .Select(time => time.IsNever ? 0 : time is { Law: null, Moves: [[var only]] } ? only.Rate : (double?)null).Distinct()];
        return rates is [var rate] ? rate : null;
    }

    private CommonCause Build(Instance instance, SystemModel model, bool judgeTimes)
    {
        var members = Evaluator.Members(Required(instance, Components, "a, b")?.Items, instance.Scope, ComponentChecker.Kind) ?? [];
        var beta = Required(instance, Beta, "0.1") is null ? null : Evaluator.AsProbability(ValueOf(instance, Beta));
        (string Name, double Rate)? first = null;
        foreach (var (index, source) in members)
        {
            var component = model.Components[index];
            if (!_causeOf.TryAdd(index, instance)) Report.SecondCommonCause(source.Span, component.Name, _causeOf[index].Name, _causeOf[index].Symbol.Declaration);
            else if (!judgeTimes) continue;
            else if (component.FailureModes.Length > 1) Report.UnfitForCommonCause(source.Span, component.Name, "has several failure modes");
            else if (RateOf(component) is not { } rate) Report.UnfitForCommonCause(source.Span, component.Name, "does not fail at one constant rate");
            else if (first is not var (name, shared)) first = (component.Name, rate);
            else if (Math.Abs(rate - shared) > Rounding * shared) Report.CommonCauseRatesDiffer(source.Span, component.Name, rate, name, shared);
        }

        if (judgeTimes && first?.Rate == 0) Report.CommonCauseNeverStrikes(instance.Symbol.Declaration, instance.Name);
        return new CommonCause(instance.Name, [.. members.Select(member => member.Index)], beta ?? 0, first?.Rate ?? 0);
    }
}
