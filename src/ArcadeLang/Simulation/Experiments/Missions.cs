namespace ArcadeLang.Simulation;

/// <summary>
/// What a goal earns from time 0. Tilting a long mission from end to end would spread the weights without limit. So the
/// mission runs naturally, and each time that it comes home a scout samples what the next cycle earns.
/// </summary>
internal sealed class Missions(Goal goal, Home home, Mixture mixture) : Experiment(mixture)
{
    public const int Count = 1;

    public override string Name => "missions";

    public override void Sample(Crew crew, Tally tally)
    {
        var score = crew.Scout.WalkFromTheStart(goal, home, Mixture).Score;
        if (home != Home.None)
        {
            var timeLeft = goal.Horizon;
            for (var trip = crew.Main.WalkFromTheStart(goal, home, Mixture.Natural); trip.CameHome; trip = crew.Main.Walk(goal, home, Mixture.Natural, timeLeft))
            {
                tally.Add(Tally.Rare, score);
                timeLeft = Math.Max(0, timeLeft - trip.Time);
                crew.Scout.Player.Restore(crew.Main.Player.Now);
                score = crew.Scout.Walk(goal, home, Mixture, timeLeft).Score;
            }
        }

        tally.Add(Tally.Rare, score);
        tally.Add(Count, 1);
    }

    protected override double Value(double[] sums) => sums[Tally.Rare] / sums[Count];

    protected override double LargestEarning(Tally all) => goal.MostIn(goal.Horizon);

    protected override bool IsCount(int column) => column == Count;
}
