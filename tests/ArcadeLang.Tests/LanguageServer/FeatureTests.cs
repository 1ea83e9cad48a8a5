using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Features;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Model;
using ArcadeLang.Syntax;
using CsCheck;

namespace ArcadeLang.Tests.LanguageServer;

/// <summary>In the models, ‸ is the cursor and ; ends a line.</summary>
public class FeatureTests
{
    private const string Base = "PARAMETER: life = 999 h, n = 2;COMPONENT: pump[1..n];FAILURE MODES: leak, jam;FAILURE MODE PROBABILITIES: 0.5, 0.5;";
    private const string Timed = "TIME-TO-FAILURE: erlang(3, mean = life);TIME-TO-REPAIR: exp(1);";
    private const string Net = "PETRI NET: pool;PLACES: ok = 2, bad;TRANSITION: fail = ok -> bad at ok;DOWN: ok = 0;";
    private const string Down = "SYSTEM DOWN: all(pump[1..n].down);";

    private static readonly TextRange Everywhere = new(new(0, 0), new(int.MaxValue, 0));

    [Theory]
    [InlineData("‸", "TIME-TO-FAILURES:,REPAIR UNIT:,MEASURE:", "FAILURE MODES:,STRATEGY:,exp")]
    [InlineData("RU: crew;STRA‸", "STRATEGY:", "TIME-TO-FAILURES:")]
    [InlineData("RU: crew;STRATEGY: ‸", "FCFS,PNP", "pump,exp")]
    [InlineData("RU: crew;COMPONENTS: pump[1], ‸", "pump", "life,crew")]
    [InlineData("TIME-TO-FAILURE: e‸", "exp,erlang,never,weibull,lognormal,det,fit", "pump,life,any")]
    [InlineData("TIME-TO-FAILURE: exp(‸", "mean =,life,sqrt", "pump,exp,any")]
    [InlineData("TIME-TO-FAILURE: exp(mean = 5 ‸)", "hours,years,per", "life")]
    [InlineData("OPERATIONAL MODES: (‸", "inactive,on", "pump")]
    [InlineData("SYSTEM DOWN: ‸", "pump,any,not,pand,por", "exp,series,MEASURE:")]
    [InlineData("SYSTEM UP: ‸", "series", "exp")]
    [InlineData("SYSTEM DOWN: pump[1].down or;  p‸", "pump", "MEASURE:")]
    [InlineData("SYSTEM DOWN: pump[1].down ‸", "and,or", "pump")]
    [InlineData("SYSTEM DOWN: any(k in 1..n: pump[‸", "k,n", "pump")]
    [InlineData("SYSTEM DOWN: pump[n - 1].‸", "down,up", "leak,pump")]
    [InlineData("SYSTEM DOWN: pump[1].down.‸", "leak,jam", "up")]
    [InlineData("MEASURE: mttf, ‸", "reliability,nines", "pump,exp")]
    [InlineData("MEASURE: probability(‸", "pump", "mttf")]
    [InlineData("MEASURE: mttf ‸", "without repair", "within")]
    [InlineData("TIME UNIT: ‸", "days", "FIT")]
    [InlineData(Net + "TRANSITION: bad -> ‸", "ok", "fail")]
    [InlineData(Net + "TRANSITION: bad -> ok after ‸", "exp", "ok")]
    [InlineData(Net + "SYSTEM DOWN: pool.‸", "ok,bad,down", "pump")]
    [InlineData(Net + "REWARD: r;IMPULSE: 5 on pump[1].repair, pool.‸", "fail", "ok,down")]
    [InlineData("REWARD: cost;RATE: 1;MEASURE: reward(‸", "cost", "pump")]
    [InlineData("MEASURE: throughput(pump[1].‸", "failure,repair", "down")]
    [InlineData("MEASURE: sensitivity(‸", "mttf", "pump")]
    [InlineData("NETWORK: net;LINK: east -- west;LINK: west -> ‸", "east,pump", "life")]
    [InlineData("NETWORK: net;LINK: east -- west by ‸", "pump", "east")]
    [InlineData("# ‸", "", "MEASURE:,pump")]
    public void Completion_fits_the_place(string text, string offered, string withheld)
    {
        var (snapshot, offset) = Open(Base + text);
        var labels = new Completion(snapshot, offset).Items(withSnippets: true).Select(item => item.Label).ToHashSet();
        Assert.Superset(offered.Split(',', StringSplitOptions.RemoveEmptyEntries).ToHashSet(), labels);
        Assert.Empty(labels.Intersect(withheld.Split(',')));
    }

    [Theory]
    [InlineData("TIME-TO-FAILRE: exp(1)", "TIME-TO-FAILURES: exp(1)")]
    [InlineData("TIME-TO-FAILURE: exp(2000 h)", "TIME-TO-FAILURE: exp(mean = 2000 h)")]
    [InlineData("TIME-TO-FAILURE: exp(0,001)", "TIME-TO-FAILURE: exp(0.001)")]
    [InlineData("TIME-TO-FAILURE: 0.5", "TIME-TO-FAILURE: exp(0.5)")]
    [InlineData("TIME-TO-FAILURE: exp(mean = lfie)", "TIME-TO-FAILURE: exp(mean = life)")]
    [InlineData("TIME-TO-FAILURE: exp(1 # why", "TIME-TO-FAILURE: exp(1) # why")]
    [InlineData("CONDITION: c = pump[1]", "CONDITION: c = pump[1].down")]
    [InlineData("CONDITION: c = 1of3(pump[1..2].down)", "CONDITION: c = 1of2(pump[1..2].down)")]
    [InlineData("RU: crew;COMPONENTS: pump[1] # one", "RU: crew;COMPONENTS: pump[1] # one;STRATEGY: FCFS")]
    public void A_quick_fix_mends_the_fault(string wrong, string right)
    {
        var (snapshot, _) = Open($"{Base}{wrong};{Down}");
        var edit = QuickFixes.Within(snapshot, Everywhere, new Workspace(), default)[0].Edit.Changes.Single().Value.Single();
        Assert.Equal($"{Base}{right};{Down}".Replace(';', '\n'), snapshot.Lines.Apply(new(edit.NewText, edit.Range)));
    }

    [Theory]
    [InlineData("TIME-TO-DE‸TECT: exp(1)", "The delay between")]
    [InlineData("TIME-TO-DETECT: er‸lang(2, 1)", "erlang(k, rate)")]
    [InlineData("PARAMETER: r‸ate = 2 / (life + 1 h)", "rate = 0.002 per hour")]
    [InlineData("CONDITION: c = pu‸mp[2].down", "**pump[2]**\n\nMean time to failure: 999 hours\n\nMean time to repair: 1 hour\n")]
    [InlineData("MEASURE: mt‸tf", "first system failure")]
    public async Task Hover_explains(string text, string expected)
    {
        using var analysis = new QuickAnalysis(Timeout.InfiniteTimeSpan);
        var (snapshot, offset) = Open($"{Base}{Timed}{text};{Down}");
        Assert.Contains(expected, (await new Hovers(analysis).AtAsync(snapshot, offset, default))!.Contents.Value, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Results_stand_in_the_text()
    {
        // Each pump is up for 999 of 1,000 hours, on its own.
        using var analysis = new QuickAnalysis(Timeout.InfiniteTimeSpan);
        var (snapshot, offset) = Open($"{Base}{Timed}SYSTEM DOWN: all(pu‸mp[1..n].down);MEASURE: nines, mdt;EXPECT: nines > 5");
        var hints = await new InlineMeasures(analysis).HintsAsync(snapshot, Everywhere, default);
        Assert.Equal([new(7, 14), new(7, 19), new Position(8, 17)], hints.Select(hint => hint.Position));
        Assert.Matches(@"^= 6(\.0+)?;= 0\.50* hours \(30(\.0)? minutes\);is 6(\.0+)?$", string.Join(';', hints.Select(hint => hint.Label)));
        Assert.Matches(@"^availability 0\.9999990*$", (await new InlineMeasures(analysis).LensesAsync(snapshot, default))[0].Command.Title);
        Assert.Matches(@"Availability in this system: 0\.9990* ", (await new Hovers(analysis).AtAsync(snapshot, offset, default))!.Contents.Value);
    }

    [Fact]
    public async Task A_dear_measure_is_left_out_and_an_edit_stops_the_work()
    {
        using var analysis = new QuickAnalysis(Timeout.InfiniteTimeSpan);
        var (snapshot, _) = Open("COMPONENT: m[i in 1..12];TIME-TO-FAILURE: exp(i/1000);TIME-TO-REPAIR: exp(i);RU: r;COMPONENTS: m[1..12];STRATEGY: FCFS;SYSTEM DOWN: all(m[1..12].down)");
        Measure[] measures = [new("availability", MeasureKind.Availability)];
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => analysis.SolveAsync(snapshot, measures, new CancellationToken(canceled: true)));
        Assert.Null(Assert.Single(await analysis.SolveAsync(snapshot, measures, default)));
    }

    [Theory]
    [InlineData("CONDITION: c = pump[1].down.le‸ak or pump[2].down.leak", 3)]
    [InlineData("CONDITION: c[i‸ in 1..2] = pump[i].down, d[i in 1..2] = c[i]", 2)]
    [InlineData(Net + "CONDITION: c = pool.o‸k > 0", 5)]
    [InlineData("CONDITION: c = (if n > 5 then li‸fe else 1) > 0", 3)]
    public void Rename_finds_every_use_and_no_namesake(string text, int places)
    {
        var (snapshot, offset) = Open($"{Base}{Timed}{text};{Down}");
        Assert.Equal(places, new Navigation(new Workspace()).Rename(snapshot, offset, "fresh", default).Changes.Single().Value.Length);
    }

    [Theory]
    [InlineData(Net + "CONDITION: c = pool.ba‸d > 0;PETRI NET: other;PLACES: p;TRANSITION: -> p at n when p = 0", "ok")]
    [InlineData("PARAMETER: ra‸te = 1;" + Net + "TRANSITION: bad -> ok at rate", "bad")]
    [InlineData("PARAMETER: ra‸te = 1, other = rate +", "fresh")]
    public void Rename_refuses_what_could_change_the_model(string text, string name)
    {
        var (snapshot, offset) = Open($"{Base}{Timed}{text};{Down}");
        Assert.Throws<RefusalException>(() => new Navigation(new Workspace()).Rename(snapshot, offset, name, default));
    }

    [Fact]
    public void The_outline_has_blocks_and_definitions_in_order() =>
        Assert.Equal(["life", "n", "pump[1..n]", "pool", "SYSTEM DOWN"], DocumentOutline.Of(Open(Base + Net + Down).Snapshot).Select(symbol => symbol.Name));

    [Fact]
    public void Lines_are_counted_as_the_editor_counts_them()
    {
        var problem = Problems.Of(Open("COMPONENT: a\u2028SYSTEM DOWN: a.down\r\n  or nothing.down").Snapshot, new Workspace())[0];
        Assert.Equal(new TextRange(new(1, 5), new(1, 12)), problem.Range);
    }

    [Fact]
    public void Every_feature_copes_with_a_half_written_model()
    {
        string[] models = [.. Repository.Examples().Select(File.ReadAllText), (Base + Net + "/* é\n𝒫 */ " + Down).Replace(';', '\n')];
        Gen.Select(Gen.Int[0, models.Length - 1].Select(index => models[index]), Gen.Double[0, 1], Gen.Int[0, 2000]).Sample((model, share, removed) =>
        {
            var offset = (int)(share * model.Length);
            var text = model.Remove(offset, Math.Min(removed % 2 == 0 ? removed : removed % 7, model.Length - offset));
            var snapshot = new CheckedText(new SourceText(Repository.PathOf("examples", "model.arc"), text), SourceFile.Read, default);
            using var analysis = new QuickAnalysis(TimeSpan.Zero);
            var cursor = snapshot.Lines.PositionOf(offset);
            Assert.All(new Completion(snapshot, offset).Items(withSnippets: true), item => Assert.Equal(cursor.Line, item.TextEdit!.Range.Start.Line));
            Assert.DoesNotContain(Highlighting.Of(snapshot).Data, number => number < 0);
            Assert.DoesNotContain(DocumentOutline.Of(snapshot), symbol => symbol.Name == "");
            Assert.InRange(new Navigation(new Workspace()).Definition(snapshot, offset).Length, 0, 1);
            Assert.All(QuickFixes.Within(snapshot, new(cursor, cursor), new Workspace(), default), fix => Assert.Single(fix.Diagnostics));
            Assert.NotEqual("", new Hovers(analysis).AtAsync(snapshot, offset, default).Result?.Contents.Value);
        }, seed: "0000Editor00", iter: 300, threads: 1);
    }

    private static (CheckedText Snapshot, int Offset) Open(string marked) =>
        (new(new SourceText("untitled:1", marked.Replace(';', '\n').Replace("‸", "", StringComparison.Ordinal)), SourceFile.Read, default), marked.IndexOf('‸', StringComparison.Ordinal));
}
