using ArcadeLang.Model;

namespace ArcadeLang.Semantics;

/// <summary>The times that are not Markov, and the phase-type times that are fitted to them.</summary>
internal static class GeneralTimes
{
    /// <summary>A squared variation this close to 1/k is that of k equal phases.</summary>
    private const double Rounding = 1e-12;

    public static PhaseType? Weibull(TimeArguments arguments) =>
        Pair(arguments, ("shape", Units.Plain), ("scale", Units.Time)) is var (shape, scale) ? Checked(arguments, new Law.Weibull(shape, scale)) : null;

    public static PhaseType? Lognormal(TimeArguments arguments) =>
        Pair(arguments, ("mean", Units.Time), ("cv", Units.Plain)) is var (mean, variation) ? Checked(arguments, new Law.Lognormal(mean, variation)) : null;

    public static PhaseType? Fixed(TimeArguments arguments) =>
        arguments.Nodes is not [var only] || TimeArguments.Named(only) is not null ? arguments.Misfit()
        : arguments.Evaluator.AsPositive(arguments.Evaluate(only), Units.Time, "a fixed time") is { } time ? Checked(arguments, new Law.Fixed(time))
        : null;

    public static PhaseType? Fit(TimeArguments arguments)
    {
        if (arguments.Nodes is not [var only] || TimeArguments.Named(only) is not null)
        {
            return Pair(arguments, ("mean", Units.Time), ("cv", Units.Plain)) is var (mean, variation) ? Fit(arguments, mean, variation) : null;
        }

        var time = arguments.Evaluator.Time(only, arguments.Scope);
        return time?.Law is { } law ? Fit(arguments, law.Mean, law.Variation) : time;
    }

    /// <summary>Beside a time that has an age, an exponential one must keep the age running too.</summary>
    public static ImmutableArray<PhaseType> SharingAnAge(PhaseType[] times) => Array.TrueForAll(times, time => time.Law is null)
        ? [.. times]
        : [.. times.Select(time => time is { Law: null, Moves: [[var end]] } ? PhaseType.Of(new Law.Weibull(1, 1 / end.Rate)) : time)];

    /// <summary>The two-moment fits of Tijms, Stochastic Models: An Algorithmic Approach (1994), appendix B.</summary>
    private static PhaseType? Fit(TimeArguments arguments, double mean, double variation)
    {
        var square = variation * variation;
        var phases = Math.Ceiling((1 - Rounding) / square);
        if (phases > Diagnostics.InputLimits.Phases)
        {
            arguments.Evaluator.Report.TooRegularToFit(arguments.Span);
            return null;
        }

        if (!arguments.AllowsPhases((int)phases)) return null;
        var time = square > 1 + Rounding ? BalancedHyperexponential(mean, square) : MixedErlang(mean, square, (int)phases);
        if (time.Moves.All(moves => moves.All(move => double.IsNormal(move.Rate)))) return time;
        arguments.Evaluator.Report.NotFinite(arguments.Span);
        return null;
    }

    private static PhaseType MixedErlang(double mean, double square, int phases)
    {
        var isErlang = phases * square < 1 + 2 * Rounding;
        var oneFewer = isErlang ? 0 : (phases * square - Math.Sqrt(phases * (1 - (phases - 1) * square))) / (1 + square);
        return TimeForms.Series([.. Enumerable.Repeat((phases - oneFewer) / mean, phases)], phase => phase == phases - 2 ? 1 - oneFewer : 1);
    }

    private static PhaseType BalancedHyperexponential(double mean, double square)
    {
        var slow = 1 / ((square + 1) * (1 + Math.Sqrt((square - 1) / (square + 1))));
        return new PhaseType([1 - slow, slow], [[new(PhaseType.End, 2 * (1 - slow) / mean)], [new(PhaseType.End, 2 * slow / mean)]]);
    }

    private static PhaseType? Checked(TimeArguments arguments, Law law)
    {
        if (double.IsNormal(law.Mean) && double.IsNormal(1 / law.Mean) && double.IsFinite(law.Variation) && double.IsNormal(law.TimeAt(1))) return PhaseType.Of(law);
        arguments.Evaluator.Report.NotFinite(arguments.Span);
        return null;
    }

    /// <summary>Two positive arguments by name, in either order. Books disagree on the order, so it is never guessed.</summary>
    private static (double, double)? Pair(TimeArguments arguments, (string Name, Units Units) first, (string Name, Units Units) second)
    {
        var named = arguments.Nodes.Select(TimeArguments.Named).ToList();
        var nodes = Array.ConvertAll([first, second], wanted => named.Find(argument => argument?.Name.Is(wanted.Name) == true)?.Value);
        if (named.Count != 2 || nodes is not [{ } one, { } other])
        {
            arguments.Misfit();
            return null;
        }

        var values = (
            arguments.Evaluator.AsPositive(arguments.Evaluate(one), first.Units, $"the {first.Name}"),
            arguments.Evaluator.AsPositive(arguments.Evaluate(other), second.Units, $"the {second.Name}"));
        return values is ({ } a, { } b) ? (a, b) : null;
    }
}
