using System.Text.RegularExpressions;

namespace ArcadeLang.Tests;

public partial class LayoutTests
{
    private const string Root = "the root namespace";

    private static readonly string Library = Repository.PathOf("src", "ArcadeLang");

    [Fact]
    public void No_folders_of_the_library_use_each_other()
    {
        var uses = FolderUses();
        Assert.Contains("Syntax", uses["Semantics"]);

        // Whatever is left after taking away, again and again, the folders that use no other is a loop or leads to one.
        while (uses.FirstOrDefault(folder => !folder.Value.Any(uses.ContainsKey)).Key is { } leaf) uses.Remove(leaf);
        Assert.Empty(uses.Select(folder => $"{folder.Key} uses {string.Join(", ", folder.Value.Where(uses.ContainsKey))}"));
    }

    [Theory]
    [InlineData("Markov")]
    [InlineData("Logic")]
    public void The_mathematics_knows_nothing_of_Arcade(string folder) =>
        Assert.Empty(FolderUses().GetValueOrDefault(folder, []).Except(["Diagnostics", "Markov"]));

    [Fact]
    public void Each_file_is_in_the_namespace_of_its_folder() =>
        Assert.All(Repository.Sources(Library), file =>
            Assert.Matches(FolderOf(file) == Root ? "namespace ArcadeLang;" : $@"namespace ArcadeLang\.{FolderOf(file)}\b", File.ReadAllText(file)));

    private static string FolderOf(string file) => Path.GetRelativePath(Library, file).Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : Root;

    private static Dictionary<string, HashSet<string>> FolderUses()
    {
        var types = typeof(ArcadeModel).Assembly.GetTypes().Where(type => !type.IsNested).Select(type => $"{type.Namespace}.{type.Name}").ToHashSet();
        return Repository.Sources(Library).GroupBy(FolderOf).ToDictionary(
            folder => folder.Key,
            folder => folder.SelectMany(file => Used(Comment().Replace(File.ReadAllText(file), ""))).Where(used => used != folder.Key).ToHashSet());

        // Within namespace ArcadeLang, `Syntax.Node` and `ArcadeModel` need no using directive.
        IEnumerable<string> Used(string code) => DottedName().Matches(code).Select(match => match.Value.Split('.') switch
        {
            ["ArcadeLang", var folder, ..] => types.Contains($"ArcadeLang.{folder}") ? Root : folder,
            [var folder, var type, ..] when types.Contains($"ArcadeLang.{folder}.{type}") => folder,
            [var type, ..] when types.Contains($"ArcadeLang.{type}") => Root,
            _ => null,
        }).OfType<string>();
    }

    [GeneratedRegex(@"//.*|InternalsVisibleTo.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*(\.\w+)*")]
    private static partial Regex DottedName();
}
