using System.Text;
using System.Text.RegularExpressions;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;
using ArcadeLang.Tests.Diagnostics;

namespace ArcadeLang.Tests.Syntax;

/// <summary>Damaged models give a model or diagnostics that can be shown, and never an exception.</summary>
public partial class MutationTests
{
    private const int Mutants = 1000;

    private static readonly string[] Originals =
    [
        .. Repository.Examples().Select(File.ReadAllText),
        .. MarkedModels.Errors.Concat(MarkedModels.Warnings).Select(row => MarkedModels.Unmarked(row.Model)),
    ];

    private static readonly string[] Words = [.. Originals.SelectMany(Pieces).Distinct(), "0", "-1", "1e308", "never", "system", "\uD800", "\u001B"];

    [Fact]
    public void Truncated_at_any_place()
    {
        var text = Regex.Replace(File.ReadAllText(Repository.PathOf("examples", "pumps.arc")), "#.*\n", "");
        Assert.InRange(Accepted(Enumerable.Range(0, text.Length + 1).Select(length => (ArcadeModel.FromText(text[..length]), text[..length]))), 1, text.Length / 10);
    }

    [Fact]
    public void With_words_and_lines_changed()
    {
        var random = new Random(2008);
        var examples = Repository.Examples().Length;
        var mutants = Enumerable.Range(0, Mutants).Select(i =>
        {
            var text = Originals[random.Next(i % 2 == 0 ? examples : Originals.Length)];
            for (var changes = random.Next(1, 4); changes > 0; changes--) text = Mutate(text, random);
            return (ArcadeModel.FromText(text), text);
        });
        Assert.InRange(Accepted(mutants), Mutants / 50, Mutants / 2);
    }

    [Fact]
    public void With_bytes_changed()
    {
        var random = new Random(1252);
        var mutants = Enumerable.Range(0, Mutants / 10).Select(i =>
        {
            var bytes = (i % 2 == 0 ? Encoding.UTF8 : Encoding.Unicode).GetBytes(Originals[random.Next(Originals.Length)]);
            for (var changes = random.Next(1, 6); changes > 0; changes--) bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            return (ArcadeModel.FromBytes(bytes.AsSpan(random.Next(2))), Convert.ToHexString(bytes));
        });
        Assert.InRange(Accepted(mutants), 0, Mutants / 20);
    }

    /// <summary>All are checked on one large stack, which saves a thread for each.</summary>
    private static int Accepted(IEnumerable<(ArcadeModel Model, string Input)> mutants) =>
        LargeStack.Run(() => mutants.Count(mutant => AssertSurvives(mutant.Model, mutant.Input)));

    private static string Mutate(string text, Random random)
    {
        var byLine = random.Next(4) == 0;
        List<string> pieces = byLine ? [.. text.Split('\n')] : [.. Pieces(text), "\n"];
        int at = random.Next(pieces.Count), other = random.Next(pieces.Count);
        var stranger = byLine ? random.GetItems(Originals[random.Next(Originals.Length)].Split('\n'), 1)[0] : Words[random.Next(Words.Length)];
        switch (random.Next(5))
        {
            case 0: pieces.RemoveAt(at); break;
            case 1: pieces.Insert(at, pieces[other]); break;
            case 2: (pieces[at], pieces[other]) = (pieces[other], pieces[at]); break;
            case 3: pieces.Insert(at, stranger); break;
            default: pieces[at] = stranger; break;
        }
        return string.Join(byLine ? "\n" : "", pieces);
    }

    private static IEnumerable<string> Pieces(string text) => Piece().Matches(text).Select(match => match.Value);

    /// <summary>Whether the model was accepted.</summary>
    private static bool AssertSurvives(ArcadeModel model, string input)
    {
        CheckReport? report = null;
        var exception = Record.Exception(() => TextReport.WriteDiagnostics(TextWriter.Null, (report = model.Check()).Diagnostics));
        Assert.True(exception is null, $"{exception}\n{input}");
        Assert.All(report!.Diagnostics.Select(diagnostic => diagnostic.Location).OfType<Location>(), at => Assert.InRange(at.Column + at.Length, 1, at.LineText.Length + 1));
        return !report.HasErrors;
    }

    [GeneratedRegex(@"#.*|\w+ ?|\.\.|\W ?")]
    private static partial Regex Piece();
}
