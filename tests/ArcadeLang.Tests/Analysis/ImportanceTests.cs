using System.Globalization;
using ArcadeLang.Analysis;
using CsCheck;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class ImportanceTests
{
    private static readonly string[] Conditions =
    [
        "c0.down or (c1.down and c2.down) or (c3.down and c4.down)",
        "2of5(c0.down, c1.down, c2.down, c3.down, c4.down)",
        "(c0.down and c3.down) or (c1.down and c4.down) or (c2.down and c0.down and c4.down)",
        "(c0.down and c1.up) or (c2.down and c3.down and c4.up)",
        "c0.down and c2.down and (c3.down or c4.down)",
    ];

    [Fact]
    public void Importance_is_what_the_altered_models_give_with_crews_spares_and_dependencies() => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            var (rates, dependant) = (Enumerable.Range(0, 5).Select(_ => 0.01 * random.Next(1, 4)).ToArray(), random.Next(-2, 4));
            var rest = $"SYSTEM DOWN: {random.GetItems(Conditions, 1)[0]}\n" + (random.Next(2) == 0 ? $"RU: r\nSTRATEGY: FCFS\nCOMPONENTS: c0, c1{(random.Next(2) == 0 ? ", c2" : "")}\n" : "");
            var hasSpare = random.Next(3) == 0;
            string Model(int altered = -1, string how = "") => rest + (hasSpare ? "SMU: s\nCOMPONENTS: c2, c3\n" : "") + string.Concat(rates.Select((rate, i) => i == altered
                ? $"COMPONENT: c{i}\n{how}\n"
                : Repairable($"c{i}", string.Create(CultureInfo.InvariantCulture, $"{(hasSpare && i == 3 ? "exp(0.001), " : "")}exp({rate})"), "erlang(2, 0.5)")
                    + (hasSpare && i == 3 ? "OPERATIONAL MODES: (inactive, active)\n" : "") + (i == dependant ? "DESTRUCTIVE FDEP: c4.down\n" : "")));

            var (x, time) = (random.Next(5), random.Next(2) == 0 ? null : "7");
            double Plainly(string model, string condition) => One(model, $"probability({condition}{(time is null ? "" : ", 7")})", Reductions.None).Value!.Value;
            double now = Plainly(Model(), "system.down"), failed = Plainly(Model(x, "FAILURE PROBABILITY: 1"), "system.down"), perfect = Plainly(Model(x), "system.down");
            var row = ArcadeModel.FromText(Model()).RankComponents(new Moment { Time = time }).Components.Single(each => each.Component == $"c{x}");
            var down = Plainly(Model(), $"c{x}.down");
            Assert.Equal(failed - perfect, row.Birnbaum.Value!.Value, 1e-9 * (failed + perfect));
            Assert.Equal((failed - perfect) * down / now, row.Criticality.Value!.Value, 1e-9 * (failed + perfect) * down / now);
            Assert.Equal(1 - perfect / now, row.FussellVesely.Value!.Value, 1e-9 * (1 + perfect / now));
            Assert.Equal(failed / now, row.Raw.Value!.Value, 1e-9 * failed / now);
            Assert.Equal(perfect / now, 1 / row.Rrw.Value!.Value, 1e-9 * perfect / now);
        },
        seed: "0000000000S5",
        iter: 60,
        threads: 1);

    [Fact]
    public void A_faint_component_beside_a_single_point_of_failure_keeps_its_digits()
    {
        const string Model = "COMPONENT: a\nFAILURE PROBABILITY: 0.25\nCOMPONENT: b[1..3]\nFAILURE PROBABILITY: 1e-20\nSYSTEM DOWN: a.down or all(b[1..3].down)";
        Encloses(0.75e-40, One(Model, "birnbaum(b[1])"));
        Encloses(3e-60, One(Model, "fussell_vesely(b[1])"));
    }

    [Fact]
    public void What_is_infinite_undefined_negative_or_zero_is_shown_as_such()
    {
        const string Parts = "COMPONENT: a\nFAILURE PROBABILITY: 0.1\nCOMPONENT: b\nFAILURE PROBABILITY: 0.2\nCOMPONENT: sound\n";
        Assert.Equal(double.PositiveInfinity, One(Parts + "SYSTEM DOWN: a.down and b.down", "rrw(a)").Value);
        Assert.Equal(double.PositiveInfinity, One(Parts + "SYSTEM DOWN: a.down and sound.down", "raw(sound)").Value);
        Assert.Equal(ResultStatus.Undefined, One(Parts + "SYSTEM DOWN: a.down and sound.down", "criticality(a)").Status);
        Assert.Equal(ResultStatus.Undefined, One(Parts + "SYSTEM DOWN: a.down and sound.down", "rrw(a)").Status);
        Assert.Equal(-0.1, One(Parts + "SYSTEM DOWN: a.down and b.up", "birnbaum(b)").Value!.Value, 1e-14);
        Assert.Equal((0, 0), One(Parts + "SYSTEM DOWN: a.down or (a.down and b.down)", "birnbaum(b)") is var none ? (none.Lower, none.Upper) : default);
    }

    [Fact]
    public void A_component_that_never_fails_is_spared_by_the_shock_and_the_others_are_not()
    {
        var model = Unrepaired("c[1..3]", "exp(0.1)") + "COMMON CAUSE: shock\nCOMPONENTS: c[1..3]\nBETA: 0.2\nSYSTEM UP: 2of3(c[1..3])";
        var (alone, spared) = (1 - Math.Exp(-0.08), Math.Exp(-0.02));
        Gives(spared * 2 * alone * (1 - alone), model, "birnbaum(c[1], 1)");
    }
}
