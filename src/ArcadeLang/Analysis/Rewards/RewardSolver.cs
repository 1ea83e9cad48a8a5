using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>
/// Solves rewards by linearity. A term that is one condition over several independent modules goes over their decision
/// diagram. All others are earned by automata, in a network that is then cut into its independent pieces.
/// </summary>
internal sealed class RewardSolver(SystemModel model, Router router, AnalysisOptions options, Journal journal)
{
    /// <summary>The relative rounding of the amounts, which shows where gains and losses cancel.</summary>
    private const double Rounding = Lumping.Tolerance;

    /// <summary>A balance that cannot be told from 0, and is this small beside the gains, is taken for 0.</summary>
    private const double BreakEven = 1e-12;

    private readonly Dictionary<(Reward, bool ByTerms), Account> _accounts = [];
    private readonly Dictionary<(Earnings, bool WithoutRepair), Plan> _plans = [];

    private bool UsesModules => options.Reductions.HasFlag(Reductions.Modules);

    public Answer Solve(Measure measure)
    {
        var answer = Balance(measure, byTerms: UsesModules);
        if (answer.Value!.Value.RelativeError <= options.Precision || answer.Resolution == 0 || !UsesModules || journal.Refinement is { IsApproximate: true }) return answer;
        try
        {
            // In `1 - count(x[1..2].up) / 2` the terms cancel, though no state loses anything.
            return Balance(measure, byTerms: false) is var whole && whole.Value!.Value.Narrower(answer.Value.Value) == whole.Value ? whole : answer;
        }
        catch (LimitException)
        {
            return answer;
        }
    }

    private Answer Balance(Measure measure, bool byTerms)
    {
        if (!_accounts.TryGetValue((measure.Reward!, byTerms), out var account)) _accounts[(measure.Reward!, byTerms)] = account = new Account(measure.Reward!, byTerms);
        Interval gains = Total(account.Gains, measure), losses = Total(account.Losses, measure);
        if (!double.IsFinite(journal.Refinement is { IsApproximate: true } ? gains.Lower + losses.Lower : gains.Upper + losses.Upper)) throw new LimitException(Limit.Work, $"{measure.Text} is too large for a number");
        if (measure.Kind == MeasureKind.Utilisation) gains = gains.AtMost(1);
        return new Answer(Signed.Difference(gains, losses)) { Resolution = BreakEven * Math.Min(gains.Upper, losses.Upper) };
    }

    private Interval Total(Earnings earnings, Measure measure)
    {
        if (!_plans.TryGetValue((earnings, measure.WithoutRepair), out var plan)) _plans[(earnings, measure.WithoutRepair)] = plan = PlanFor(earnings, measure.WithoutRepair);
        Interval[] parts =
        [
            Interval.Exactly(plan.Constant) * (measure.Kind == MeasureKind.Accumulated ? measure.Time!.Value : 1),
            .. plan.Conditions.Select(term => OverModules(term, measure)),
            .. plan.Pieces.Networks.Select((piece, kind) => Earned(piece, measure) * plan.Pieces.Copies[kind]),
        ];
        if (plan.Pieces.Copies.Sum() is > 1 and var pieces) journal.Joined(pieces, "summed");
        return Interval.Sum(parts).Widened(Rounding);
    }

    private Interval Earned(Network network, Measure measure) =>
        measure.Kind == MeasureKind.Accumulated ? router.EarningsOf(network).EarnedBy(measure.Time!.Value) : router.EarningsOf(network).Earning(measure.Time);

    private Interval OverModules(ConditionTerm term, Measure measure)
    {
        var accumulates = measure.Kind == MeasureKind.Accumulated;
        var indicator = accumulates ? router.IndicatorPreferringOneChain(measure.WithoutRepair, term.Condition) : router.IndicatorOf(term.Condition, measure.WithoutRepair);
        Interval At(double time) => term.IsOnset ? indicator.OnsetsAt(time) : indicator.At(time).Yes;
        if (measure.Time is not { } end) return (term.IsOnset ? indicator.OnsetsInTheLongRun() : indicator.InTheLongRun().Yes) * term.Amount;
        if (term.IsOnset && !indicator.IsExactOverTime) return Earned(term.Alone.Value, measure);
        if (!accumulates) return At(end) * term.Amount;
        if (end == 0) return Interval.Zero;
        if (indicator.IsOneChain && !term.IsOnset) return indicator.Over(end).Yes * end * term.Amount;
        if (indicator.IsOneChain || (term.IsOnset && router.Jumps.Count > 0)) return Earned(term.Alone.Value, measure);

        journal.Applied("quadrature", isEstimate: true);
        return Quadrature.Mean(At, end, router.Jumps, options.Precision) * end * term.Amount;
    }

    private Plan PlanFor(Earnings earnings, bool withoutRepair)
    {
        var viewpoint = new Viewpoint(withoutRepair, KeepUnseen: !options.Reductions.HasFlag(Reductions.Slicing));
        Network Build(IEnumerable<RateTerm> rates, IEnumerable<Impulse> impulses) =>
            NetworkBuilder.BuildEarning(model, earnings with { Rates = [.. rates], Impulses = [.. impulses] }, viewpoint);

        var apart = SolvedApart([.. earnings.Rates.Select(ConditionOf).Concat(earnings.Impulses.Select(ConditionOf)).OfType<Condition>().Distinct()], viewpoint);
        var rates = earnings.Rates.Where(term => term.Quantity is not Quantity.Number).ToLookup(term => ConditionOf(term) is { } condition && apart.Contains(condition));
        var impulses = earnings.Impulses.ToLookup(impulse => ConditionOf(impulse) is { } condition && apart.Contains(condition));

        var pieces = new DistinctNetworks();
        if ((rates[false].Any() || impulses[false].Any()) && Build(rates[false], impulses[false]) is { Automata.Length: > 0 } network)
        {
            if (UsesModules) pieces = EarningSplit.Of(network);
            else pieces.Add(network);
        }

        return new Plan(
            Interval.Sum(earnings.Rates.Select(term => Interval.Exactly(term.Quantity is Quantity.Number number ? term.Factor * number.Value : 0))).Middle,
            [
                .. rates[true].Select(term => new ConditionTerm(term.Factor, ConditionOf(term)!, false, new(() => Build([term], [])))),
                .. impulses[true].Select(impulse => new ConditionTerm(impulse.Amount, ConditionOf(impulse)!, true, new(() => Build([], [impulse])))),
            ],
            pieces);
    }

    private static Condition? ConditionOf(RateTerm term) => term.Quantity is Quantity.Count { Operands: [var only] } ? only : null;

    private static Condition? ConditionOf(Impulse impulse) => (impulse.On as Happening.Onset)?.Condition;

    /// <summary>Those that span modules, and those of a component that has a closed form but no chain.</summary>
    private HashSet<Condition> SolvedApart(Condition[] conditions, Viewpoint viewpoint)
    {
        if (!UsesModules || conditions.Length == 0) return [];
        var network = NetworkBuilder.BuildAll(model, conditions, viewpoint);
        var split = new ModuleSplit(network);
        HashSet<int> signals =
        [
            .. split.Gates.Where(gate => gate.Inputs.Length > 0).Select(gate => gate.Outputs[0]),
            .. split.Modules.Where(module => LoneComponent.Of(split.Kinds[module.Kind]) is not null).SelectMany(module => module.Signals),
        ];
        return [.. conditions.Where((_, output) => signals.Contains(network.Outputs[output]))];
    }

    /// <summary>An amount that is earned while a condition holds, or at each onset. <paramref name="Alone"/> earns just that.</summary>
    private sealed record ConditionTerm(double Amount, Condition Condition, bool IsOnset, Lazy<Network> Alone);

    private sealed record Plan(double Constant, ConditionTerm[] Conditions, DistinctNetworks Pieces);
}
