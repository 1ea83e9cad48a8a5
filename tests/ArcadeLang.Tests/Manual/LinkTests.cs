using System.Text.RegularExpressions;

namespace ArcadeLang.Tests.Manual;

public partial class LinkTests
{
    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading()
    {
        var links = Directory.GetFiles(Repository.PathOf("spec"), "*.md").Append(Repository.PathOf("README.md"))
            .SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (Page: page, File: link.Groups["file"].Value, Anchor: link.Groups["anchor"].Value))).ToList();
        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var target = link.File == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page)!, link.File);
            Assert.True(Path.Exists(target) && (link.Anchor == "" || File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf).Contains(link.Anchor)));
        });
    }

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(character => char.IsLetterOrDigit(character) || character is '-' or '_'));

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();
}
