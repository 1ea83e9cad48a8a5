namespace ArcadeLang.Tests.Cli;

/// <summary><c>new</c>, <c>explain</c> and <c>completion</c>.</summary>
public sealed class HelpingCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void The_starter_model_is_sound_and_tidy_and_overwrites_nothing()
    {
        var path = _scratch.PathOf("service.arc");
        Assert.Equal(0, Invocation.Of($"new \"{path[..^4]}\"").Status);
        Assert.Empty(ArcadeModel.Load(path).Check().Diagnostics);
        Assert.Equal(0, Invocation.Of($"fmt --check \"{path}\"").Status);
        Assert.Equal(0, Invocation.Of($"test \"{path}\"").Status);
        File.WriteAllText(path, "mine");
        Assert.Equal((2, "mine"), (Invocation.Of($"new \"{path}\"").Status, File.ReadAllText(path)));
    }

    [Fact]
    public void Every_code_of_the_manual_is_explained()
    {
        Assert.Equal(Repository.CodesInTheManual(), Invocation.Of("explain").Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line[..7]));
        Assert.StartsWith("ARC0852: The file already exists.", Invocation.Of("explain 852").Output, StringComparison.Ordinal);
        Assert.Contains("never overwrites", Invocation.Of("explain arc0852").Output, StringComparison.Ordinal);
        Assert.Equal(2, Invocation.Of("explain ARC9999").Status);
    }

    [Theory]
    [InlineData("ana", "analyze")]
    [InlineData("fmt --ch", "--check")]
    [InlineData("check model.arc --format j", "json")]
    [InlineData("explain ARC085", "ARC0850 ARC0851 ARC0852 ARC0853")]
    [InlineData("completion z", "zsh")]
    [InlineData("check mod", "")]
    public void The_shell_is_told_what_can_follow(string typed, string offered) => Assert.Equal(
        offered, string.Join(' ', Invocation.Of($"completion words -- {typed}").Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')[0])));

    public void Dispose() => _scratch.Dispose();
}
