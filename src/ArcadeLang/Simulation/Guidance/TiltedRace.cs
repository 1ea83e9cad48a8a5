using ArcadeLang.Automata;
using ArcadeLang.Model;
using MathNet.Numerics;

namespace ArcadeLang.Simulation;

/// <summary>
/// The race of the steps of a state, under importance sampling. Repairs that are not Markov are drawn first, and with the
/// horizon they leave a window. The chance of each step within that window is known exactly, so the choice among them
/// can be tilted; the time is then drawn given the choice. That is failure biasing and forcing in one, for any law.
/// </summary>
internal sealed class TiltedRace(Player player, Tilt tilt, Atlas atlas, Focus focus)
{
    /// <summary>Where ages matter, a window holds so many failures on average at most. In a longer one the first listed would always be chosen.</summary>
    private const double FailuresInAWindow = 0.4;

    // A long repair makes a second failure likely, so some of the first times of a walk are drawn far out in their tails.
    private const int StretchedTimes = 3;
    private const double StretchedShare = 0.3, Stretch = 5, Skewed = 0.6;

    private readonly double _slow = atlas.Slow, _pace = atlas.Pace;
    private double[] _hazards = new double[16];
    private int _stretched;

    public void Begin() => _stretched = 0;

    /// <param name="state">In the atlas, if it is there.</param>
    /// <param name="timeLeft">Until the horizon.</param>
    /// <param name="earned">What the walk has earned, this state included.</param>
    /// <param name="atTheEnd">What it would earn more if its time were up in this state.</param>
    /// <param name="wantsMeans">As for <see cref="Race.Next"/>.</param>
    /// <param name="aimsAtTheEnd">Only the state at the horizon matters, and a step long before it would be undone.</param>
    public Move Next(int state, double timeLeft, double earned, double atTheEnd, bool wantsMeans, bool aimsAtTheEnd)
    {
        var (count, total) = (player.StepCount, Race.TotalRate(player.Steps.Items));
        var closer = Window(timeLeft, out var ageing);
        if (total == 0 && ageing == 0) return closer;

        var options = tilt.Options(count + 1);
        for (var step = 0; step < count; step++) options[step] = new Option(0, earned, Wears(step), 0);
        if (ageing > 0) closer = ChancesByAge(options, closer, ageing);
        else ChancesByRate(options, total, closer.Wait);

        if (tilt.Biases) Weigh(options[..count], timeLeft);
        if (tilt.Mixture.Guide is { } guide && state != Atlas.Unknown)
        {
            foreach (ref readonly var edge in atlas.EdgesOf(state)) options[edge.Step].Value += edge.Chance * guide.ValueOf(state, edge);
        }

        options[count].Value = closer.Step >= 0 ? options[closer.Step].Value
            : closer.Step == Move.End ? earned + atTheEnd
            : earned + (state == Atlas.Unknown ? 0 : tilt.Mixture.Guide?[state] ?? 0);
        var pick = tilt.Pick(options, areOutcomes: false);
        if (pick == count) return closer;
        if (ageing > 0) return FirstToEnd(pick, closer.Wait, count);
        if (double.IsInfinity(closer.Wait)) return new Move(pick, (wantsMeans ? 1 : tilt.Dice.Exponential()) / total);
        return new Move(pick, aimsAtTheEnd && closer.Step == Move.End ? LateWait(total, closer.Wait) : Within(total * closer.Wait) / total);
    }

    /// <summary>Chooses among the outcomes of a step, where the atlas has them all.</summary>
    public void ChooseOutcome(int state, int step, double earned)
    {
        var edges = state == Atlas.Unknown ? [] : atlas.EdgesOf(state);
        int first = 0, count = 0;
        while (first < edges.Length && edges[first].Step < step) first++;
        while (first + count < edges.Length && edges[first + count].Step == step) count++;
        if (count is < 2 or Atlas.MostOutcomes) return;

        var options = tilt.Options(count);
        for (var i = 0; i < count; i++) options[i] = new Option(edges[first + i].Chance, earned + (tilt.Mixture.Guide?.ValueOf(state, edges[first + i]) ?? 0), false, 0);
        tilt.Follow(edges[first + tilt.Pick(options, areOutcomes: true)].Picks);
    }

    private bool Wears(int step)
    {
        var (automaton, _, _, rate) = player.StepAt(step);
        return player.HealthOf(automaton) is var health && (health == Health.Working || (health == Health.Unknown && rate <= _slow));
    }

    private bool Ages(int step, Law law) => law is not Law.Fixed && Wears(step);

    /// <summary>The first of the timers that are drawn ahead. The others count towards <paramref name="ageing"/>, their rate on average.</summary>
    private Move Window(double timeLeft, out double ageing)
    {
        var closer = new Move(Move.End, timeLeft);
        ageing = 0;
        foreach (var (step, timer) in new Race.Timers(player))
        {
            if (Ages(step, timer.Law))
            {
                player.Now.DrawnUnder[player.SlotOf(timer)] = null;
                ageing += timer.Step.Rate;
                continue;
            }

            if (!player.IsDrawn(timer)) player.Draw(timer, timer.Law.Variation > Skewed && _stretched++ < StretchedTimes ? StretchedHazard() : tilt.Dice.Exponential());
            closer = Race.Earlier(closer, step, player.TimeLeft(timer), timer.Law);
        }

        return closer;
    }

    private double StretchedHazard()
    {
        var hazard = tilt.Dice.Exponential() * (tilt.Dice.Uniform() < StretchedShare ? Stretch : 1);
        tilt.Weigh(1 / (1 - StretchedShare + StretchedShare / Stretch * Math.Exp(hazard - hazard / Stretch)));
        return hazard;
    }

    private void ChancesByRate(Span<Option> options, double total, double window)
    {
        var steps = player.Steps.Items;
        var some = Law.ChanceOf(total * window);
        for (var step = 0; step < steps.Length; step++) options[step].Chance = steps[step].Rate / total * some;
        options[^1] = new Option(Math.Exp(-total * window), 0, false, 0);
    }

    /// <summary>Here an option is that its clock is the first listed of those that end within the window.</summary>
    private Move ChancesByAge(Span<Option> options, Move closer, double ageing)
    {
        if (_hazards.Length < options.Length) _hazards = new double[2 * options.Length];
        var steps = player.Steps.Items;
        for (var step = 0; step < steps.Length; step++)
        {
            if (options[step].Wears) ageing += steps[step].Rate;
            else if (tilt.Dice.Exponential() / steps[step].Rate is var wait && wait < closer.Wait) closer = new Move(step, wait);
        }

        if (FailuresInAWindow / ageing < closer.Wait) closer = new Move(Move.Pause, FailuresInAWindow / ageing);
        for (var step = 0; step < steps.Length; step++) _hazards[step] = options[step].Wears ? steps[step].Rate * closer.Wait : 0;
        foreach (var (step, timer) in new Race.Timers(player))
        {
            var age = player.Now.Ages[player.SlotOf(timer)];
            _hazards[step] = Ages(step, timer.Law) ? Math.Max(0, timer.Law.CumulativeHazard(age + closer.Wait) - timer.Law.CumulativeHazard(age)) : 0;
        }

        var none = 1.0;
        for (var step = 0; step < options.Length - 1; step++)
        {
            if (_hazards[step] == 0) continue;
            var chance = Law.ChanceOf(_hazards[step]);
            options[step].Chance = none * chance;
            none *= chance < 0.5 ? 1 - chance : Math.Exp(-_hazards[step]);
        }

        options[^1] = new Option(none, 0, false, 0);
        return closer;
    }

    private Move FirstToEnd(int pick, double window, int count)
    {
        var first = new Move(pick, Math.Min(window, WaitOf(pick, Within(_hazards[pick]))));
        for (var step = pick + 1; step < count; step++)
        {
            if (_hazards[step] > 0 && tilt.Dice.Exponential() is var hazard && hazard < _hazards[step] && WaitOf(step, hazard) is var wait && wait < first.Wait) first = new Move(step, wait);
        }

        return first;
    }

    private double WaitOf(int step, double hazard) =>
        step < player.Steps.Items.Length ? hazard / player.Steps.Items[step].Rate : player.TimeToAccumulate(player.Steps.Timers[step - player.Steps.Items.Length], hazard);

    /// <summary>An exponential number, given that it is below a limit.</summary>
    private double Within(double limit) => Math.Min(limit, -SpecialFunctions.Log1p(-tilt.Dice.Uniform() * Law.ChanceOf(limit)));

    /// <summary>Half of the waits end at a distance from the horizon whose logarithm is uniform.</summary>
    private double LateWait(double rate, double window)
    {
        var shortest = 1 / atlas.Fastest;
        var span = SpecialFunctions.Log1p(window / shortest);
        var wait = tilt.Dice.Uniform() < 0.5 ? Within(rate * window) / rate : Math.Max(0, window + shortest * Law.ChanceOf(-span * tilt.Dice.Uniform()));
        var natural = rate * Math.Exp(-rate * wait) / Law.ChanceOf(rate * window);
        tilt.Weigh(2 * natural / (natural + 1 / ((window - wait + shortest) * span)));
        return wait;
    }

    private void Weigh(Span<Option> options, double timeLeft)
    {
        var soon = Math.Min(timeLeft, 1 / _pace);
        focus.Clear();
        for (var step = 0; step < options.Length; step++)
        {
            if (options[step].Wears) focus.Add(player.StepAt(step).Automaton, options[step].Importance = Math.Min(0.5, player.StepAt(step).Rate * soon));
        }

        focus.Evaluate(player.Values);
        for (var step = 0; step < options.Length; step++)
        {
            if (options[step].Wears) options[step].Importance = focus.ShareOf(player.StepAt(step).Automaton, options[step].Importance);
        }
    }
}
