using System.Text.RegularExpressions;
using ArcadeLang.Analysis;
using ArcadeLang.Cli;
using ArcadeLang.Cli.Commands;

namespace ArcadeLang.Tests.Cli;

public class CommandLineTests
{
    private const string Model = "PARAMETER: life = 100\nCOMPONENT: a\nTIME-TO-FAILURE: exp(mean = life)\nSYSTEM DOWN: a.down\nMEASURE: availability";
    private const string Queue = "COMPONENT: m[i in 1..6]\nTIME-TO-FAILURE: exp(i)\nTIME-TO-REPAIR: exp(9)\nRU: crew\nCOMPONENTS: m[1..6]\nSTRATEGY: FCFS\nSYSTEM DOWN: all(m[1..6].down)";

    [Theory]
    [InlineData("", "name a command")]
    [InlineData("anlyze -", "did you mean 'analyze'")]
    [InlineData("examples/tmr.arc", "did you mean 'analyze ")]
    [InlineData("check", "FILE is missing")]
    [InlineData("sweep -", "--vary NAME=VALUES is missing")]
    [InlineData("new a b", "'b' is one argument too many")]
    [InlineData("new tree.dft", "another format")]
    [InlineData("test -", "standard input")]
    [InlineData("compare - -", "standard input")]
    [InlineData("analyze - --set life=3 h", "in quotes")]
    [InlineData("analyze - --json", "did you mean '--format json'")]
    [InlineData("analyze - --output other.arc", "the name of a model")]
    [InlineData("cutsets - --output sets.csv", "not csv")]
    [InlineData("compile - --output chain.dot", "needs --emit dot")]
    [InlineData("importance - --method simulate", "no option")]
    [InlineData("check - another.arc", "another.arc")]
    [InlineData("analyze --mesure mttf -", "did you mean '--measure'")]
    [InlineData("analyze - --measure", "--measure needs a value")]
    [InlineData("analyze - --set life", "NAME=VALUE")]
    [InlineData("analyze - --format xml", "not 'xml'")]
    [InlineData("analyze - --format", "--format")]
    [InlineData("analyze - --format json --format text", "--format can only be given once")]
    [InlineData("analyze - --precision 0", "not '0'")]
    [InlineData("analyze - --precision", "--precision")]
    [InlineData("analyze - --max-states 1.5", "not '1.5'")]
    [InlineData("analyze - --method guess", "not 'guess'")]
    [InlineData("analyze - --time-limit 0", "seconds")]
    [InlineData("analyze - --seed 1.5", "not '1.5'")]
    [InlineData("analyze - --threads 0", "not '0'")]
    [InlineData("analyze - --max-memory 2", "2GB")]
    [InlineData("compile - --no-modules", "no option")]
    public void Bad_usage_exits_with_2_and_a_coded_diagnostic(string commandLine, string words)
    {
        var run = Invocation.Of(commandLine, Model);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.StartsWith("arcade: error ARC0004: ", run.Error, StringComparison.Ordinal);
        Assert.Contains(words, run.Error.Split('\n')[0], StringComparison.Ordinal);
    }

    [Fact]
    public void The_version_is_one_line() => Assert.Matches(@"^arcade \d+\.\d+\.\d+\s+$", Invocation.Of("--version").Output);

    [Theory]
    [InlineData("check")]
    [InlineData("analyze")]
    [InlineData("compile")]
    [InlineData("sweep")]
    [InlineData("compare")]
    [InlineData("cutsets")]
    [InlineData("importance")]
    [InlineData("sensitivity")]
    [InlineData("explain")]
    public void The_examples_in_the_help_work(string command)
    {
        var examples = Invocation.Of($"{command} --help").Output.Split("Examples:")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.NotEmpty(examples);
        Assert.Contains(examples[0], Invocation.Of("help").Output, StringComparison.Ordinal);
        Assert.All(examples.Select(example => Invocation.Of(example["arcade ".Length..].Split(" --output")[0])), run => Assert.Equal((0, ""), (run.Status, run.Error)));
    }

    [Theory]
    [InlineData("check")]
    [InlineData("analyze")]
    [InlineData("compile")]
    public void A_bad_model_exits_with_2_and_JSON_is_still_one_object(string command)
    {
        var run = Invocation.Of($"{command} - --format json", "COMPONENT: pump\nSYSTEM DOWN: pmup.down");
        Assert.Equal(2, run.Status);
        Assert.StartsWith("<stdin>(2,14): error ARC0100: ", run.Error, StringComparison.Ordinal);
        Assert.Equal("ARC0100", run.Json.GetProperty("diagnostics")[0].GetProperty("code").GetString());
    }

    [Fact]
    public void Warnings_do_not_change_the_exit_status()
    {
        var run = Invocation.Of("check -", Model + "\nCOMPONENT: idle");
        Assert.Equal((0, "OK: 2 components, 1 warning."), (run.Status, run.Output.Trim()));
        Assert.Contains("warning ARC0400", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Measures_replace_the_models_and_keep_their_order()
    {
        var run = Invocation.Of("analyze - --set \"life=2 days\" --measure \"reliability(1 day)\" --measure mttf --method EXACT --format json", Model);
        var results = run.Json.GetProperty("results").EnumerateArray().ToList();
        Assert.Equal((0, 1), (run.Status, run.Json.GetProperty("schema").GetInt32()));
        Assert.Equal(["reliability(1 day)", "mttf"], results.Select(result => result.GetProperty("measure").GetString()));
        Assert.Equal(1, results[0].GetProperty("value").GetDouble() / Math.Exp(-0.5), 1e-10);
        Assert.Equal(1, results[1].GetProperty("value").GetDouble() / 48, 1e-10);
    }

    [Fact]
    public void Infinite_and_undefined_results_are_answers()
    {
        var run = Invocation.Of("analyze - -m mttf -m mdt --format json", "COMPONENT: a\nSYSTEM DOWN: a.down");
        var results = run.Json.GetProperty("results");
        Assert.Equal((0, "inf", null), (run.Status, results[0].GetProperty("value").GetString(), results[1].GetProperty("value").GetString()));
        Assert.NotEmpty(results[1].GetProperty("reason").GetString()!);
    }

    [Theory]
    [InlineData("analyze --method exact", true)]
    [InlineData("compile", false)]
    [InlineData("compile --emit drn", false)]
    [InlineData("importance", false)]
    public void A_limit_exits_with_3_at_the_system_entry(string command, bool offersAuto)
    {
        var run = Invocation.Of($"{command} - --max-states 50", Queue);
        Assert.Equal((3, offersAuto), (run.Status, run.Error.Contains("--method auto", StringComparison.Ordinal)));
        Assert.StartsWith("<stdin>(7,1): error ARC0901: ", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("analyze -")]
    [InlineData("compile -")]
    [InlineData("compile - --emit states")]
    [InlineData("analyze - --times 9")]
    [InlineData("cutsets -")]
    [InlineData("importance -")]
    [InlineData("sensitivity -")]
    [InlineData("compare - examples/tmr.arc -m availability")]
    public void A_fault_that_only_the_states_show_exits_with_2_at_its_entry(string commandLine)
    {
        var run = Invocation.Of(commandLine, "PETRI NET: n\nPLACES: a\nTRANSITION: -> a at 1.5 - a\nSYSTEM DOWN: n.a = 9");
        Assert.Equal(2, run.Status);
        Assert.StartsWith("<stdin>(3,13): error ARC0912: ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupted_run_prints_no_result() =>
        Assert.Equal(new Invocation(130, "", "arcade: interrupted" + Environment.NewLine), Invocation.Of("analyze -", Model, new CancellationToken(canceled: true)));

    [Fact]
    public void Each_reduction_has_a_switch_of_its_own() => Assert.All(
        Enum.GetValues<Reductions>().Except([Reductions.None, Reductions.All]),
        reduction => Assert.Equal(Reductions.All & ~reduction, OptionsOf($"--no-{reduction.ToString().ToLowerInvariant()}").Reductions));

    [Theory]
    [InlineData("2GB", 2L << 30)]
    [InlineData("1.5gib", 3L << 29)]
    [InlineData("\"512 M\"", 512L << 20)]
    [InlineData("2e6", 2_000_000)]
    public void A_memory_limit_may_have_a_unit(string size, long bytes) => Assert.Equal(bytes, OptionsOf($"--max-memory {size}").MaxMemory);

    [Fact]
    public void A_precision_and_a_time_limit_may_have_a_unit() =>
        Assert.Equal((0.05, 90), OptionsOf("--precision 5% --time-limit 1.5min") is var options ? (options.Precision, options.TimeLimit.TotalSeconds) : default);

    [Theory]
    [InlineData("out.JSON", "", "{")]
    [InlineData("out.csv", "", "measure,")]
    [InlineData("out.md", "", "| Measure")]
    [InlineData("out.txt", "", "Measure ")]
    [InlineData("out.html", "--format csv", "measure,")]
    public void The_name_of_the_output_gives_the_format_unless_one_is_asked(string name, string format, string start)
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Invocation.Of($"analyze - -o \"{scratch.PathOf(name)}\" {format}", Model).Status);
        Assert.StartsWith(start, scratch.Read(name), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("MEASURE: mttr", "did you mean 'mdt'?")]
    [InlineData("TIME-TO-REPAIR: exponential(1)", "did you mean 'exp'?")]
    [InlineData("Repair rate: 0.1", "'TIME-TO-REPAIR: exp(0.1)'")]
    [InlineData("MEASURE: probability(a.failed)", "did you mean 'down'?")]
    [InlineData("CONDITION: c = 1oo2(a.down, a.up)", "2of3")]
    public void The_words_of_other_tools_lead_to_ours(string entry, string advice) =>
        Assert.Contains(advice, Invocation.Of("check -", $"{Model}\n{entry}").Error, StringComparison.Ordinal);

    [Fact]
    public void The_manual_names_every_option_that_a_help_lists()
    {
        var manual = File.ReadAllText(Repository.PathOf("spec", "command-line.md"));
        var commands = Regex.Matches(Invocation.Of("--help").Output, @"(?m)^  arcade (\w+)").Select(example => example.Groups[1].Value).ToList();
        var options = commands.SelectMany(command => Regex.Matches(Invocation.Of($"help {command}").Output, "--[a-z-]+")).Select(option => option.Value).ToHashSet();
        Assert.Contains("--junit", options);
        Assert.All(commands.Select(command => $"`arcade {command}").Concat(options), name => Assert.Contains(name, manual, StringComparison.Ordinal));
    }

    [Fact]
    public void Progress_shows_on_a_terminal_only_fits_it_and_is_wiped()
    {
        using var screen = new StringWriter();
        Assert.Null(ProgressLine.On(new Terminal(() => Stream.Null, screen, screen)));
        using (var progress = new ProgressLine(screen, () => 21, TimeSpan.Zero)) progress.Report("composing\u001B the crew and its machines");
        Assert.Matches(@"^\r\[\d+ s\] composing the ?\r\r {20}\r$", screen.ToString());
    }

    private static AnalysisOptions OptionsOf(string arguments)
    {
        var command = new LspCommand();
        return new EngineOptions(command, EngineWork.AnyResults).Read(command.Parse(arguments), null);
    }
}
