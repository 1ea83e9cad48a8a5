using System.Text;
using System.Text.RegularExpressions;
using ArcadeLang.LanguageServer.Formatting;
using ArcadeLang.Tests.Cli;
using CsCheck;

namespace ArcadeLang.Tests.LanguageServer;

public sealed partial class FormatterTests : IDisposable
{
    private const string Untidy = """


           // The plant.
        parameter:n=2 ,rate=1 / 2000,slow=10 ^ - 3*( - n+4 )
        # Two alike.
        component : pump [ 1 .. n ]# trailing
          time_to_failures :exp ( rate )


          Time to repair /* why */ : erlang(2,mean=8 h)
        ru:p . crew
        components:pump[1..n],
        repair strategy:FCFS
        petri net:pool
        places:a=2,b
        transition:a->2*b at(1-rate)*a
        transition:2*b->a at 1
        network:net
        link:s--t by pump[1],t-u,u->v
        terminals:s,v
        system down(2of2 pump[1].down,! pump[2].up)
                # Or the pool.
        or any(i in 1..n:
        not(pump[i].up)∧ pool.a=0
               )
        measure:reliability( 5 weeks )without repair
        """;

    private const string Tidy = """
        // The plant.
        PARAMETER: n = 2, rate = 1/2000, slow = 10^-3 * (-n + 4)

        # Two alike.
        COMPONENT: pump[1..n]  # trailing
        TIME-TO-FAILURE: exp(rate)

        TIME-TO-REPAIR: /* why */ erlang(2, mean = 8 h)

        REPAIR UNIT: p.crew
        COMPONENTS: pump[1..n],
        STRATEGY: FCFS

        PETRI NET: pool
        PLACES: a = 2, b
        TRANSITION: a -> 2 * b at (1 - rate) * a
        TRANSITION: 2 * b -> a at 1

        NETWORK: net
        LINK: s -- t by pump[1], t - u, u -> v
        TERMINALS: s, v

        SYSTEM DOWN: (2of2 pump[1].down, !pump[2].up)
          # Or the pool.
          or any(i in 1..n:
            not (pump[i].up) ∧ pool.a = 0
          )
        MEASURE: reliability(5 weeks) without repair

        """;

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void The_layout_is_canonical_and_keeps_comments_and_line_ends(string lineEnd)
    {
        Assert.Equal(Tidy.ReplaceLineEndings(lineEnd), Format(Untidy.ReplaceLineEndings(lineEnd)));
        Assert.Equal(Tidy.ReplaceLineEndings(lineEnd), Format(Tidy.ReplaceLineEndings(lineEnd)));
    }

    [Fact]
    public void No_result_changes() => Assert.Equal(
        ArcadeModel.FromText(Untidy).Analyze().Results.Single().Value!.Value, ArcadeModel.FromText(Format(Untidy)).Analyze().Results.Single().Value!.Value);

    [Fact]
    public void Spaces_make_no_difference_and_comments_anywhere_survive()
    {
        var models = Repository.Examples().Select(path => Format(File.ReadAllText(path))).Append(Tidy).ToArray();
        Gen.Select(Gen.Int[0, models.Length - 1].Select(index => models[index]), Gen.Int).Sample((model, seed) =>
        {
            var random = new Random(seed);
            Assert.Equal(model, Format(Gap().Replace(model, gap => gap.Length > 0 ? gap.Value : new string(' ', random.Next(3)))));
            string[] comments = ["", "", "", "", "/* § */", " # §\n", "/* §\n */", "\n\n  // §\n"];
            var commented = Gap().Replace(model, gap => gap.Length > 0 ? gap.Value : comments[random.Next(comments.Length)]);
            var once = Format(commented);
            Assert.Equal((once, commented.Count('§'.Equals)), (Format(once), once.Count('§'.Equals)));
        }, seed: "0000Editor00", iter: 60, threads: 1);
    }

    [Fact]
    public void The_command_rewrites_what_is_untidy_and_leaves_errors_alone()
    {
        string good = _scratch.PathOf("good.arc"), bad = _scratch.PathOf("bad.arc");
        Assert.Contains("ARC0850", Invocation.Of($"fmt \"{_scratch.Folder}\"").Error, StringComparison.Ordinal);
        File.WriteAllText(good, Untidy, Encoding.Unicode);
        Assert.Equal((1, Untidy), (Invocation.Of($"fmt --check \"{good}\"").Status, File.ReadAllText(good)));
        File.WriteAllText(bad, Untidy + ", nonsense");
        Assert.Equal((2, Tidy, Untidy + ", nonsense"), (Invocation.Of($"fmt \"{_scratch.Folder}\"").Status, File.ReadAllText(good), File.ReadAllText(bad)));
        Assert.Equal(new(0, "", ""), Invocation.Of($"fmt --check \"{good}\""));
        Assert.Equal(new(0, Tidy, ""), Invocation.Of("fmt -", Untidy));
    }

    public void Dispose() => _scratch.Dispose();

    private static string Format(string text)
    {
        var file = FormattedFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), Repository.PathOf("examples", "model.arc"), default);
        Assert.Empty(file.Errors);
        return file.Text!;
    }

    /// <summary>A comment or a quoted name, to be kept; or an empty match beside a bracket or a comma.</summary>
    [GeneratedRegex("""(#|//).*|/\*(?s:.*?)\*/|".*?"|(?<=[(\[])|(?=[)\],])""")]
    private static partial Regex Gap();
}
