using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public sealed class SubsystemTests : IDisposable
{
    private readonly Scratch _folder = new();

    public SubsystemTests() => _folder.Model("parts/unit.arc", $"""
        PARAMETER: lambda = 1, mu = 4 * lambda
        {Repairable("disk[1..2]", "exp(lambda)", "exp(mu)")}
        SYSTEM UP: parallel(disk[1..2])
        MEASURE: mttf
        EXPECT: mttf < 0
        """);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Copies_take_their_own_parameters_and_show_their_parts()
    {
        var model = _folder.Model("top.arc", """
            PARAMETER: lambda = 7, mu = 1
            SUBSYSTEM: u[i in 1..2]
            FILE: "parts/unit.arc"
            WITH: mu = i * mu
            SYSTEM UP: parallel(u[1..2])
            """);
        Gives(1.0 / 4 / 9, model, "unavailability");
        Gives(1 - 1.0 / 4 * 4 / 9, model, "probability(any(u[1..2].disk[1..2].down))");
        Gives(1.0 / 100 / 361, model.WithParameter("mu", 9), "unavailability");
        Assert.Equal(6, model.Analyze().Results.Length);
    }

    [Fact]
    public void An_outer_unit_repairs_inner_components() => Gives(2.0 / 26, _folder.Model("top.arc", """
        SUBSYSTEM: u
        FILE: "parts/unit.arc"
        REPAIR UNIT: crew
        COMPONENTS: u.disk[1..2]
        STRATEGY: FCFS
        SYSTEM DOWN: u.down
        """), "unavailability");

    [Fact]
    public void Inside_a_subsystem_the_system_is_that_subsystem()
    {
        _folder.Model("line.arc", Repairable("a[1..2]", "exp(1)", "exp(4)") + "OPERATIONAL MODES: (on, off)\nON-TO-OFF: system.down\nSYSTEM UP: all(a[1..2])");
        Gives(1.0 / 9, _folder.Model("top.arc", "SUBSYSTEM: s[1..2]\nFILE: \"line.arc\"\nSYSTEM DOWN: all(s[1..2].down)"), "unavailability");
    }

    [Theory]
    [InlineData("", 24 * (2 + 1.0 / 4 + 3))]
    [InlineData("WITH: life = 12 h, rate = 1 per day", 12 + 24 + 72)]
    [InlineData("WITH: life = 5", 24 * (5 + 1.0 / 4 + 3))]
    public void Each_file_keeps_its_time_unit(string with, double hours)
    {
        _folder.Model("days.arc", """
            TIME UNIT: days
            PARAMETER: life = 2, rate = 4
            PETRI NET: n
            PLACES: a = 1, b, c
            TRANSITION: a -> b after erlang(2, mean = life), b -> c at b * rate, c -> at 1 / (72 h)
            SYSTEM DOWN: n.a + n.b + n.c = 0
            """);
        Gives(hours, _folder.Model("top.arc", $"SUBSYSTEM: s\nFILE: \"days.arc\"\n{with}\nSYSTEM DOWN: s.down"), "mttf");
    }

    [Fact]
    public void Equal_copies_are_solved_once_at_any_depth()
    {
        _folder.Model("parts/rack.arc", "SUBSYSTEM: u[1..10]\nFILE: \"unit.arc\"\nWITH: mu = 999\nSYSTEM DOWN: any(u[1..10].down)");
        var model = _folder.Model("top.arc", "SUBSYSTEM: r[1..50]\nFILE: \"parts/rack.arc\"\nSYSTEM DOWN: any(r[1..50].down)");
        var report = model.WithMeasures("availability", "probability(r[3].u[7].disk[2].down)").Analyze();
        Encloses(Math.Pow(1 - 1e-6, 500), report.Results[0]);
        Encloses(1e-3, report.Results[1]);
        Assert.Equal(1, report.Chains);
    }

    [Fact]
    public void An_error_points_into_its_file_and_says_who_included_it()
    {
        _folder.Model("middle.arc", "SYSTEM DOWN: u.down\nSUBSYSTEM: u\nFILE: \"parts/unit.arc\"\nWITH: lambda = -1, mu = 1");
        var error = Assert.Single(_folder.Model("top.arc", "SUBSYSTEM: m[1..3]\nFILE: \"middle.arc\"\nSYSTEM DOWN: m[1].down").Check().Diagnostics);
        Assert.Equal(("ARC0207", "unit.arc", 3), (error.Code, Path.GetFileName(error.Location!.File), error.Location.Line));
        Assert.Matches(@"\(included from .*middle\.arc\(3,7\), from .*top\.arc\(2,7\)\)$", error.Message);
    }

    [Theory]
    [InlineData("WITH: lamda = 1\nSYSTEM DOWN: u.down", "ARC0114", "did you mean 'lambda'")]
    [InlineData("SYSTEM DOWN: u.disc[1].down", "ARC0116", "did you mean 'disk'")]
    [InlineData("SYSTEM DOWN: u.down\nRU: r\nSTRATEGY: FCFS\nCOMPONENTS: u.disc[1]", "ARC0116", "did you mean 'disk'")]
    [InlineData("SYSTEM DOWN: u", "ARC0115", "is a subsystem")]
    public void A_slip_in_an_inner_name_is_an_error(string rest, string code, string words)
    {
        var error = Assert.Single(_folder.Model("top.arc", "SUBSYSTEM: u\nFILE: \"parts/unit.arc\"\n" + rest).Check().Diagnostics);
        Assert.Equal(code, error.Code);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_loop_of_files_is_an_error_that_names_them()
    {
        _folder.Model("parts/b.arc", "SUBSYSTEM: s\nFILE: \"../a.arc\"\nSYSTEM DOWN: s.down");
        var error = Assert.Single(_folder.Model("a.arc", "SUBSYSTEM: s\nFILE: \"parts/b.arc\"\nSYSTEM DOWN: s.down").Check().Diagnostics);
        Assert.Equal("ARC0622", error.Code);
        Assert.Matches(@"loop of .*a\.arc, .*b\.arc", error.Message);
    }

    private static void Gives(double expected, ArcadeModel model, string measure) => Encloses(expected, model.WithMeasures(measure).Analyze().Results.Single());
}
