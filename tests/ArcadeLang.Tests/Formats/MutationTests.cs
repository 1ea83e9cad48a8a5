using System.Text.RegularExpressions;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using static ArcadeLang.Tests.Formats.Trees;

namespace ArcadeLang.Tests.Formats;

/// <summary>Whatever is done to a file, it is read as a model or refused with a diagnostic that has a place.</summary>
public sealed partial class MutationTests
{
    private const int Mutants = 400;

    private static readonly string[] Intruders = ["\"", ";", "=", "(", "/*", "<", ">", "&", "-1", "1e999", "0", "NaN", "99999999999", "\u2028", "\uD800", " ", "seq", "fdep", "wsp", "]]>", "<!DOCTYPE"];

    public static TheoryData<string, string> Files => new()
    {
        { "tree.dft", File.ReadAllText(Repository.PathOf("examples", "coolant-loop.dft")) },
        { "tree.dft", "toplevel t; t 2of3 x y p; x wsp a m; y csp b m; m or c d; p por a b; f pdep=1/2 p c m; s seq a y; n mutex c d; a lambda=1 phases=2; b prob=0.5; c lambda=2 dorm=3; d lambda=(1+1)^2;" },
        { "tree.xml", File.ReadAllText(Repository.PathOf("examples", "tank.xml")) },
        {
            "tree.xml",
            $"<opsa-mef>{Gate("top", $"<cardinality min='1' max='2'>{Events("a b c")}</cardinality>")}{Event("a", Of("periodic-test", "0.01 0.02 5 30 10 0.1 2 1 0.5 0 t"))}"
            + $"{Event("b", Of("Weibull", "200 2 0 t"))}{Event("c", $"<histogram>{Values("0")}{Of("bin", "0.2 1")}</histogram>")}</opsa-mef>"
        },
    };

    [Theory]
    [MemberData(nameof(Files))]
    public void A_mutated_or_truncated_file_never_crashes_or_hangs(string name, string text)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var (random, accepted) = (new Random(7), 0);
        for (var i = 0; i < Mutants; i++)
        {
            var mutant = i % 4 == 0 ? text[..random.Next(text.Length)] : Mutate(i % 4 == 1 ? Mutate(text, random) : text, random);
            var model = ArcadeModel.FromText(mutant, name).WithMeasures("unavailability(1)");
            var report = model.Check(patience.Token);
            Assert.All(report.Diagnostics, found => Assert.True(found is { Location.Line: > 0, Remedy.Length: > 0 } && found.Location.File == name, $"{found} in\n{mutant}"));
            if (report.HasErrors || accepted++ % 4 != 0) continue;
            Assert.Single(model.Analyze(new AnalysisOptions { MaxStates = 5000 }, patience.Token).Results);
            var conversion = model.ToArcade(patience.Token);
            Assert.NotEqual(conversion.Files.IsEmpty, conversion.Diagnostics.All(found => found.Severity != Severity.Error));
        }

        Assert.InRange(accepted, 1, Mutants * 3 / 4);
    }

    private static string Mutate(string text, Random random)
    {
        var words = Word().Matches(text);
        var (word, other) = (words[random.Next(words.Count)], words[random.Next(words.Count)]);
        var alike = words.Where(each => char.IsDigit(each.Value[0]) == char.IsDigit(word.Value[0]) && (each.Length > 1) == (word.Length > 1)).ToList();
        var replacement = random.Next(5) switch
        {
            0 => "",
            1 => $"{word.Value} {other.Value}",
            2 => Intruders[random.Next(Intruders.Length)],
            _ => alike[random.Next(alike.Count)].Value,
        };
        return text.Remove(word.Index, word.Length).Insert(word.Index, replacement);
    }

    [GeneratedRegex(@"[\w.-]+|\S")]
    private static partial Regex Word();
}
