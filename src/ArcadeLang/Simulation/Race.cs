using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Simulation;

/// <summary>What happens next, and after how long.</summary>
internal readonly record struct Move(int Step, double Wait)
{
    /// <summary>In place of a step: the time is up, or nothing will ever happen again.</summary>
    public const int End = -1;

    /// <summary>In place of a step: time passes, and the race begins again.</summary>
    public const int Pause = -2;
}

/// <summary>The race of the steps of a state, as the model has it.</summary>
internal static class Race
{
    /// <summary>Fixed times that end within this share of each other end together.</summary>
    public const double Tie = 1e-12;

    /// <param name="player">The state.</param>
    /// <param name="dice">The source of chance.</param>
    /// <param name="timeLeft">Until the horizon.</param>
    /// <param name="wantsMeans">Only sums of waits matter, so a wait that nothing depends on may be replaced by its mean.</param>
    public static Move Next(Player player, Dice dice, double timeLeft, bool wantsMeans)
    {
        var steps = player.Steps.Items;
        var total = TotalRate(steps);
        var first = new Move(Move.End, timeLeft);
        if (player.Steps.Timers.IsEmpty && wantsMeans && total > 0 && double.IsInfinity(timeLeft)) return new Move(Pick(steps, total * dice.Uniform()), 1 / total);
        foreach (var (index, timer) in new Timers(player))
        {
            if (!player.IsDrawn(timer)) player.Draw(timer, dice.Exponential());
            first = Earlier(first, index, player.TimeLeft(timer), timer.Law);
        }

        return total > 0 && dice.Exponential() / total is var wait && wait < first.Wait ? new Move(Pick(steps, total * dice.Uniform()), wait) : first;
    }

    /// <summary>Of timers that end together the first listed goes first; one that ends at the horizon still ends.</summary>
    public static Move Earlier(Move first, int step, double wait, Law law)
    {
        var tie = law is Law.Fixed ? Tie * law.Mean : 0;
        return wait < first.Wait - tie || (first.Step == Move.End && wait <= first.Wait + tie) ? new Move(step, Math.Min(wait, first.Wait)) : first;
    }

    /// <summary>Whether a fixed time ends in the present instant, so that this state lasts no time and does not count.</summary>
    public static bool IsFleeting(Player player)
    {
        foreach (ref readonly var timer in player.Steps.Timers)
        {
            if (timer.Law is Law.Fixed && player.TimeLeft(timer) <= Tie * timer.Law.Mean) return true;
        }

        return false;
    }

    public static double TotalRate(ReadOnlySpan<Step> steps)
    {
        var total = 0.0;
        foreach (ref readonly var step in steps) total += step.Rate;
        return total;
    }

    private static int Pick(ReadOnlySpan<Step> steps, double rate)
    {
        for (var step = 0; step < steps.Length - 1; step++)
        {
            if ((rate -= steps[step].Rate) < 0) return step;
        }

        return steps.Length - 1;
    }

    /// <summary>The timers of a state, with their numbers as steps.</summary>
    public ref struct Timers(Player player)
    {
        private readonly ReadOnlySpan<RunningTime> _timers = player.Steps.Timers;
        private readonly int _first = player.Steps.Items.Length;
        private int _index = -1;

        public readonly (int Step, RunningTime Timer) Current => (_first + _index, _timers[_index]);

        public readonly Timers GetEnumerator() => this;

        public bool MoveNext() => ++_index < _timers.Length;
    }
}
