using System.Globalization;
using System.Text.RegularExpressions;
using ArcadeLang.Cli;

namespace ArcadeLang.Tests.Manual;

/// <summary>Runs the models and commands of the README and spec/, by the rules in spec/architecture.md. It runs alone, since it changes the current folder.</summary>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public sealed partial class ManualTests : IDisposable
{
    private const string FromSource = "dotnet run --project src/ArcadeLang.Cli --";

    private readonly string _home = Environment.CurrentDirectory;
    private readonly Scratch _scratch = new();

    public ManualTests()
    {
        foreach (var file in Directory.EnumerateFiles(Repository.PathOf("examples"), "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(_scratch.PathOf(Path.GetRelativePath(Repository.Root, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }
        Environment.CurrentDirectory = _scratch.Folder;
    }

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Repository.PathOf("spec"), "*.md").Select(page => $"spec/{Path.GetFileName(page)}").Append("README.md").Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_model_and_command_of_a_page_does_what_it_says(string page)
    {
        var faults = Faults(File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n")).ToList();
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Select(fault => $"{page}:{fault}")));
    }

    [Theory]
    [InlineData("```arc\nCOMPONENT: a\n```")]
    [InlineData("```sh\narcade chekc examples/tmr.arc\n```")]
    [InlineData("```\narcade check examples/tmr.arc\n```")]
    [InlineData("```console\n$ arcade check examples/tmr.arc\nOK: 1000 components, 0 warnings.\n```")]
    [InlineData("```console\n$ arcade check examples/tmr.arc\n...\n$ echo $?\n2\n```")]
    public void A_page_that_is_wrong_is_found_out(string page) => Assert.Single(Faults(page));

    public void Dispose()
    {
        Environment.CurrentDirectory = _home;
        _scratch.Dispose();
    }

    private static IEnumerable<string> Faults(string page)
    {
        foreach (var block in CodeBlock.In(page))
        {
            var file = block.File == "" && block.Language == "arc" ? "unnamed.arc" : block.File.TrimStart('+');
            if (block.File.StartsWith('+')) File.AppendAllText(file, "\n" + block.Text);
            else if (file != "") File.WriteAllText(file, block.Text);

            var commands = block.Language == "arc" ? [($"arcade analyze {file}", ["..."])] : block.Commands();
            if (commands.Count == 0 && block.Language is "" or "bash" or "shell" && block.Text.Split('\n').Any(line => line.TrimStart('$', ' ').StartsWith("arcade ", StringComparison.Ordinal)))
            {
                yield return $"{block.Line}: commands belong in an sh or a console block";
            }
            foreach (var (index, (command, shown)) in commands.Index())
            {
                if (Run(command) is not var (status, output)) continue;
                var expected = commands.ElementAtOrDefault(index + 1) is ("echo $?", [var said, ..]) ? int.Parse(said, CultureInfo.InvariantCulture) : 0;
                if (status != expected || !ShownOutput.Matches(shown, output)) yield return $"{block.Line}: `{command}` exits with {status}, and prints:\n{output}";
            }
        }
    }

    /// <summary>Null for a command of another program. Of a pipe, only the first command runs.</summary>
    private static (int Status, string Output)? Run(string command)
    {
        var words = ShellWord().Matches(command.Replace(FromSource, "arcade", StringComparison.Ordinal)).Select(match => match.Value).TakeWhile(word => word is not ("|" or ['#', ..])).ToList();
        if (words is not ["arcade", ..]) return null;
        var target = words is [.., ">", var name] ? name : null;
        using StringWriter screen = new(), redirected = new();
        string[] arguments = [.. words.Skip(1).SkipLast(target is null ? 0 : 2).Select(word => Quoted().Replace(word, "$2"))];
        var status = CommandLine.Run(arguments, new Terminal(() => Stream.Null, target is null ? screen : redirected, screen), CancellationToken.None);
        if (target is not null) File.WriteAllText(target, redirected.ToString());
        return ((int)status, screen.ToString());
    }

    [GeneratedRegex("""("[^"]*"|'[^']*'|\S)+""")]
    private static partial Regex ShellWord();

    [GeneratedRegex("""(["'])(.*?)\1""")]
    private static partial Regex Quoted();
}
