using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Composition;

public sealed class WeightedSumTests
{
    /// <summary>Each module shows the rest a sum that goes into the millions, but takes only four values.</summary>
    [Fact]
    public void Capacities_in_watts_cost_no_more_than_in_megawatts()
    {
        const string Plant = """
            COMPONENT: g[1..2][1..2]
            TIME-TO-FAILURE: exp(0.1)
            TIME-TO-REPAIR: exp(1)
            REPAIR UNIT: crew[i in 1..2]
            COMPONENTS: g[i][1..2]
            STRATEGY: FCFS
            SYSTEM DOWN: 25000001 * count(g[1][1].up) + 40000000 * count(g[1][2].up) + 30000000 * count(g[2][1].up) + 15000000 * count(g[2][2].up) < 60000000
            """;

        // Two equal machines with one crew: the chances that both work, that a given one does, and that neither does.
        double both = 1 / 1.22, one = 0.1 / 1.22, neither = 0.02 / 1.22;
        (double Power, double Chance)[] first = [(65, both), (25, one), (40, one), (0, neither)], second = [(45, both), (30, one), (15, one), (0, neither)];
        Gives(first.Sum(a => second.Where(b => a.Power + b.Power < 60).Sum(b => a.Chance * b.Chance)), Plant, "unavailability");
    }
}
