namespace ArcadeLang.Simulation;

/// <summary>The outcome of a walk. What it has earned counts with its weight.</summary>
internal record struct Trip(double Earned, double Weight, double Time, int ShortOutages, bool CameHome)
{
    public readonly double Score => Earned == 0 ? 0 : Earned * Weight;
}

/// <summary>Takes a model through its events, from where it is until its goal stops it or it comes home. One thread uses it.</summary>
internal sealed class Walker
{
    /// <summary>After so many events a walk that has got nowhere is left to itself, so that it ends.</summary>
    private const int MostBiased = 400, MostGuided = 5_000;

    private const double EveningOfAStep = 0.5, UnusualStarts = 6;

    private readonly Tilt _tilt = new();
    private readonly TiltedRace _race;
    private readonly Atlas _atlas;
    private readonly Meter _meter;
    private readonly double _eveningOfTheStart;
    private Situation? _here;

    public Walker(Stage stage, Atlas atlas, Meter meter)
    {
        (_atlas, _meter, Player) = (atlas, meter, new Player(stage, _tilt));
        _race = new TiltedRace(Player, _tilt, atlas, new Focus(stage));
        _eveningOfTheStart = Math.Min(1, UnusualStarts / Math.Max(1, stage.Starts.Count(start => start.Values.Length > 1)));
    }

    public Player Player { get; }

    public Dice Dice
    {
        get => _tilt.Dice;
        set => _tilt.Dice = value;
    }

    /// <summary>Puts the player into a state at time 0, drawn naturally.</summary>
    public void Start()
    {
        _tilt.Begin(Mixture.Natural);
        Player.TryStart();
        Player.Keep();
    }

    /// <summary>Walks from time 0.</summary>
    public Trip WalkFromTheStart(Goal goal, Home home, Mixture mixture)
    {
        Begin(mixture);
        _tilt.Evening = _eveningOfTheStart;
        if (!mixture.IsNatural) _race.ChooseOutcome(Atlas.Origin, 0, 0);
        Player.TryStart();
        Player.Keep();
        return Go(goal, home, goal.Horizon, long.MaxValue);
    }

    /// <summary>Walks on from the player's state, for at most some time and some number of events.</summary>
    public Trip Walk(Goal goal, Home home, Mixture mixture, double timeLeft = double.PositiveInfinity, long mostEvents = long.MaxValue)
    {
        Begin(mixture);
        return Go(goal, home, timeLeft, mostEvents);
    }

    private void Begin(Mixture mixture)
    {
        _tilt.Begin(mixture);
        _race.Begin();
    }

    private Trip Go(Goal goal, Home home, double timeLeft, long mostEvents)
    {
        var (player, trip, outage) = (Player, default(Trip), 0.0);
        var (isTilted, wantsMeans) = (!_tilt.Mixture.IsNatural, !goal.NeedsTrueWaits);
        var (held, wasHome, hasLeft, hasPaused) = (player.Holds, home.Contains(player), false, false);
        _tilt.Evening = EveningOfAStep;
        for (var events = 0L; ; events++)
        {
            _meter.Count();
            var state = (isTilted && _tilt.Mixture.Guide is not null) || goal.States is not null ? _atlas.Find(player.Hash) : Atlas.Unknown;
            var counts = goal.Counts(player.Holds, state);
            if (!hasPaused && !Race.IsFleeting(player))
            {
                if (player.Holds != held)
                {
                    if (!held && goal.Payoff == Payoff.Gains) trip.Earned++;
                    if (held && outage <= goal.ShortOutage * (1 + Race.Tie)) trip.ShortOutages++;
                    (held, outage) = (player.Holds, 0);
                }

                if (goal.Stops(held, state)) return End(trip, goal, counts);
                var isHome = home.Contains(player);
                if (isHome && !wasHome) return trip with { Weight = _tilt.Weight, CameHome = true };
                (wasHome, hasLeft) = (isHome, hasLeft || !isHome);
                if (events >= mostEvents) return trip with { Weight = _tilt.Weight };
            }

            isTilted &= events < MostGuided;
            _tilt.Biases &= isTilted && events < MostBiased && trip.Earned == 0 && !(counts && goal.Payoff is (Payoff.AtTheEnd or Payoff.Time));
            var move = isTilted ? Tilted(goal, state, counts, trip.Earned, timeLeft, isFirst: !hasLeft) : Race.Next(player, Dice, timeLeft, wantsMeans);
            if (counts && goal.Payoff == Payoff.Time) trip.Earned += move.Wait;
            if (goal.Payoff == Payoff.Gains && player.Steps.Earning > 0) trip.Earned += move.Wait * player.Steps.Earning;
            (trip.Time, outage) = (trip.Time + move.Wait, outage + move.Wait);
            if (double.IsInfinity(move.Wait)) return End(trip, goal, counts);

            player.Pass(move.Wait);
            timeLeft = Math.Max(0, timeLeft - move.Wait);
            if (move.Step == Move.End) return End(trip, goal, counts);
            hasPaused = move.Step == Move.Pause;
            if (hasPaused) continue;
            if (isTilted) _race.ChooseOutcome(state, move.Step, trip.Earned);
            player.Take(move.Step);
            if (goal.Payoff == Payoff.Gains) trip.Earned += player.Earned;
        }
    }

    private Move Tilted(Goal goal, int state, bool counts, double earned, double timeLeft, bool isFirst)
    {
        var earning = goal.Payoff == Payoff.Gains ? Player.Steps.Earning : counts && goal.Payoff == Payoff.Time ? 1 : 0;
        if (earning > 0 && state != Atlas.Unknown && _atlas[state].Exit > 0) earned += earning * Math.Min(timeLeft, 1 / _atlas[state].Exit);
        var atTheEnd = !counts || !goal.IsAboutTheEnd ? 0 : goal.Payoff == Payoff.AtTheEnd ? 1 : state == Atlas.Unknown ? 0 : _atlas.RateOfGains(state);
        var aimsAtTheEnd = isFirst && goal.IsAboutTheEnd && (!goal.StopsAtOutput || goal.Payoff == Payoff.RateAtTheEnd);
        return _race.Next(state, timeLeft, earned, atTheEnd, wantsMeans: !goal.NeedsTrueWaits && Player.Steps.Timers.IsEmpty, aimsAtTheEnd);
    }

    private Trip End(Trip trip, Goal goal, bool counts) =>
        trip with { Weight = _tilt.Weight, Earned = !goal.IsAboutTheEnd ? trip.Earned : !counts ? 0 : goal.Payoff == Payoff.RateAtTheEnd ? RateOfGains() : 1 };

    /// <summary>Takes each step once, and goes back.</summary>
    private double RateOfGains()
    {
        var (rate, here) = (Player.Steps.Earning, _here ??= new Situation(new int[Player.Now.Variables.Length]));
        _tilt.Biases = false;
        Player.SaveTo(here);
        for (var step = 0; step < Player.StepCount; step++)
        {
            var hazard = Player.RateNow(step);
            Player.Take(step);
            if (Player.Holds || Player.Earned > 0) rate += hazard * (Player.Holds ? 1 : Player.Earned);
            Player.Restore(here);
        }

        return rate;
    }
}
