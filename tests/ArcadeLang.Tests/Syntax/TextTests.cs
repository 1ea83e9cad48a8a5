using System.Text;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;
using ArcadeLang.Tests.Semantics;

namespace ArcadeLang.Tests.Syntax;

public class TextTests
{
    private const string Clean = """
        # Kühlung
        COMPONENT: kühler
        TIME-TO-FAILURE: exp(1e-3)
        COMPONENT: s
        TIME-TO-FAILURE: erlang(2, mean = 2 * 5 h)
        REPAIR UNIT: crew
        COMPONENTS: kühler, s
        STRATEGY: PP
        PRIORITIES: 2, 1
        SYSTEM DOWN: kühler.down and s.down
        """;

    private const string Meaning = "kühler 1 | end:0.001; s 1,0 | 1:0.2 | end:0.2; crew PreemptivePriority 0,1 2,1; needs 2";

    public static TheoryData<string, bool> Encodings => new()
    {
        { "utf-8", false }, { "utf-8", true }, { "utf-16", false }, { "utf-16", true }, { "utf-16BE", false }, { "utf-16BE", true },
        { "utf-32", true }, { "utf-32BE", true }, { "windows-1252", false },
    };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void The_encoding_does_not_matter(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var text = Clean.Replace("TIME-TO", "TIME–TO", StringComparison.Ordinal);
        Assert.Equal(Meaning, Describe(SourceDecoder.Decode([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)])));
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", "\u2028")]
    [InlineData("\n", " // remark: (\n\n\t")]
    [InlineData("\n", "\n/* COMPONENT: x\n * more **/ ")]
    [InlineData(" ", "\u00A0")]
    [InlineData("-", "−")]
    [InlineData("*", "×")]
    [InlineData(":", " :\n  ")]
    [InlineData(", s", ",\n s,")]
    [InlineData("kühler", "“kühler”")]
    [InlineData("TIME-TO-FAILURE", "times_to failures")]
    [InlineData("REPAIR UNIT", "ru")]
    [InlineData("PRIORITIES", "Priority")]
    [InlineData("STRATEGY: PP", "repair-strategy: pp")]
    [InlineData("SYSTEM DOWN:", "system down")]
    [InlineData("SYSTEM DOWN:", "System_Down\n")]
    [InlineData("SYSTEM DOWN:", "SYSTEM-DOWN")]
    [InlineData("down and", "Down\nAND")]
    [InlineData("mean = 2 * 5 h", "MEAN=2*5H")]
    public void Another_way_to_type_it_means_the_same(string usual, string other) => Assert.Equal(Meaning, Describe(Clean.Replace(usual, other, StringComparison.Ordinal)));

    [Theory]
    [InlineData("h")]
    [InlineData("repair")]
    [InlineData("per")]
    [InlineData("without")]
    [InlineData("down")]
    [InlineData("exp")]
    [InlineData("system_down")]
    [InlineData("насос_1")]
    [InlineData("泵")]
    [InlineData("𠀀")]
    [InlineData("\"system\"")]
    [InlineData("\"<b> # and: (\"")]
    public void Almost_anything_is_a_name(string name)
    {
        var model = Front.Model($"COMPONENT: {name}\nSYSTEM UP: series(\n{name}\n)\nMEASURE: probability({name}.down) without repair");
        Assert.Equal(name.Trim('"'), model.Components[0].Name);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Lines_are_counted_alike_with_any_line_end(string end) =>
        Assert.Equal(new Location("model.arc", 3, 14, 1, "SYSTEM DOWN: b.down"), Assert.Single(Front.Check($"COMPONENT: a{end}{end}SYSTEM DOWN: b.down{end}").Diagnostics).Location);

    [Fact]
    public void Comments_and_entries_keep_their_places()
    {
        var document = EntrySplitter.Split(new SourceText("model.arc", "# title\nRU : a /* x */ b // y\n  c\nsystem up d"));
        Assert.Equal(["# title", "/* x */", "// y"], document.Comments.Select(comment => comment.Text));
        Assert.Equal([("RU", "a /* x */ b // y\n  c"), ("system up", "d")], document.Entries.Select(entry => (entry.Key.Text, entry.Value.Text)));
    }

    private static string Describe(string text)
    {
        var model = Front.Model(text);
        var unit = Assert.Single(model.RepairUnits);
        return string.Join("; ", model.Components.Select(component => $"{component.Name} {Front.Describe(component.FailureTimes[0])}"))
            + $"; {unit.Name} {unit.Strategy} {string.Join(',', unit.Components)} {string.Join(',', unit.Priorities)}; needs {((Condition.AtLeast)model.Down).Needed}";
    }
}
