using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>The part of <paramref name="Factor"/> · <paramref name="Quantity"/> that is above 0, earned per unit of time.</summary>
internal readonly record struct RateTerm(double Factor, Quantity Quantity);

/// <summary>One side of a reward's account, or a part of it: nothing in it is negative. <paramref name="Source"/> is for messages.</summary>
internal sealed record Earnings(ImmutableArray<RateTerm> Rates, ImmutableArray<Impulse> Impulses, TextSpan Source);

/// <summary>Gives each rate and each onset an automaton that earns it. Components and nets earn their own events.</summary>
internal sealed class RewardLowering(NetworkBuilder builder)
{
    private readonly Dictionary<Happening, double> _amounts = [];

    public (double Failure, double Repair) OfComponent(int component) =>
        _amounts.Count == 0 ? default : (_amounts.GetValueOrDefault(new Happening.Failure(component)), _amounts.GetValueOrDefault(new Happening.Repair(component)));

    public double OfTransition(int net, string? name) => name is null ? 0 : _amounts.GetValueOrDefault(new Happening.Firing(net, name));

    /// <summary>Must come before anything is lowered.</summary>
    public void Add(Earnings earnings)
    {
        foreach (var (amount, on) in earnings.Impulses) _amounts[on] = _amounts.GetValueOrDefault(on) + amount;
        foreach (var (on, amount) in _amounts)
        {
            if (on is Happening.Firing firing) builder.Nets.Keep(firing.Net);
            if (on is Happening.Failure failure) builder.Conditions.Lower(new Condition.FailedInMode(failure.Component, 0));
            if (on is Happening.Repair repair) builder.Conditions.Lower(new Condition.FailedInMode(repair.Component, 0));
            if (on is not Happening.Onset onset) continue;
            var signal = builder.Wiring.SignalOf(builder.Conditions.Lower(onset.Condition));
            builder.Wiring.Add(new Automaton(null, new OnsetRewardBehaviour(amount), [signal], []));
        }

        foreach (var (factor, quantity) in earnings.Rates)
        {
            var formulas = new FormulaBuilder(builder, net: null);
            var rate = new Formula.Binary(BinaryOperation.Multiply, new Formula.Constant(factor), formulas.Of(quantity, InputUse.Rate));
            builder.Wiring.Add(new Automaton(null, new RateRewardBehaviour(rate, formulas.Signals.Count, earnings.Source), [.. formulas.Signals], []));
        }
    }
}
