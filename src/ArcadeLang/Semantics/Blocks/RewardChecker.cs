using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

/// <summary>A reward changes no behaviour, so the measures that ask for it carry it. The model only lists it for exports.</summary>
internal sealed class RewardChecker(Checker checker) : BlockChecker(checker)
{
    private static readonly Quantity Nothing = new Quantity.Number(0);

    public static readonly Key Rate = new("RATE", "Earned per unit of time. It may depend on the state, and be negative.");
    public static readonly Key Impulses = new("IMPULSE", "Earned per event, as in '500 on pump.repair, system.failure'.") { Form = ValueForm.Impulse, Repeats = true };

    public static readonly BlockKind Kind = new(
        new Key("REWARD", "Opens the block of a gain or a cost."), "a reward", [Rate, Impulses], checker => new RewardChecker(checker));

    /// <summary>One reward, or the sum of some in an array.</summary>
    public static readonly MeasureArgument RewardArgument = new("reward", (evaluator, node, measure) =>
        Named<RewardChecker, Reward>(evaluator, node, Kind, (owner, index) => owner._rewards[index]) is { } rewards
            ? measure with { Reward = rewards is [var only] ? only : new Reward(Sum([.. rewards.Select(each => each.Rate)]), [.. rewards.SelectMany(each => each.Impulses)], node.Span) }
            : null);

    public static readonly MeasureArgument EventArgument = new("event", (evaluator, node, measure) =>
        evaluator.Events([node], Scope.Empty) is { } events ? measure with { Reward = new Reward(Nothing, [.. events.Select(each => new Impulse(1, each))], node.Span) } : null);

    /// <summary>One repair unit, or the mean of some in an array.</summary>
    public static readonly MeasureArgument UnitArgument = new("repair unit", (evaluator, node, measure) =>
        Named<RepairUnitChecker, Quantity>(evaluator, node, RepairUnitChecker.Kind, (owner, index) => owner.Utilisation(index)) is { } shares
            ? measure with { Reward = new Reward(new Quantity.Binary(BinaryOperation.Divide, Sum([.. shares]), new Quantity.Number(Math.Max(1, shares.Count))), [], node.Span) }
            : null);

    private readonly List<Reward> _rewards = [];

    public override IReadOnlyCollection<string> EventNames(int index) => [];

    public override SystemModel AddTo(SystemModel model)
    {
        _rewards.AddRange(Instances.Select(Build));
        return model with { Rewards = [.. Instances.Zip(_rewards, (instance, reward) => (instance.Name, reward))] };
    }

    private static List<T>? Named<TChecker, T>(Evaluator evaluator, Node node, BlockKind kind, Func<TChecker, int, T> read)
        where TChecker : BlockChecker =>
        evaluator.Members([node], Scope.Empty, kind)?.ConvertAll(member => read((TChecker)evaluator.CheckerOf(kind), member.Index));

    private static Quantity Sum(ReadOnlySpan<Quantity> terms) =>
        terms.Length <= 1 ? terms.IsEmpty ? Nothing : terms[0] : new Quantity.Binary(BinaryOperation.Add, Sum(terms[..(terms.Length / 2)]), Sum(terms[(terms.Length / 2)..]));

    private Reward Build(Instance instance)
    {
        if (instance[Impulses] is null) Required(instance, Rate, "if system.down then 200 else 0");
        List<Impulse> impulses = [];
        foreach (var field in instance.Symbol.Block.Fields.Where(field => field.Key == Impulses)) Evaluator.ForEach(field.Items, instance.Scope, Add);
        return new Reward(Evaluator.AsRate(ValueOf(instance, Rate)) ?? Nothing, [.. impulses], instance[Rate]?.Entry.Value ?? instance.Symbol.Declaration);

        bool Add(Node node, Scope scope)
        {
            var (_, written, items) = (ImpulseNode)node;
            var amount = Evaluator.AsConstant(Evaluator.Evaluate(written, scope), Units.Plain);
            if (Evaluator.Events(items, scope) is not { } events || amount is null) return false;
            impulses.AddRange(events.Select(each => new Impulse(amount.Value, each)));
            return true;
        }
    }
}
