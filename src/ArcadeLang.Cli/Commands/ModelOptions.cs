using System.CommandLine;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>The file and the parameters of a command that reads one model.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _file = new("FILE") { Description = "The model (.arc, Galileo .dft or Open-PSA .xml), or - for standard input." };
    private readonly Argument<string[]> _furtherFiles = new("MORE") { Description = "Further files of an Open-PSA model." };
    private readonly Option<string> _top = new("--top") { Description = "The top event of a Galileo or Open-PSA model, in place of its own.", HelpName = "GATE" };
    private readonly Option<string[]> _set = Settings();

    public ModelOptions(Command command)
    {
        command.Add(_file);
        _furtherFiles.Validators.Add(result =>
        {
            var standsAlone = result.GetResult(_file)?.Tokens is [var first] && HasEnding(first.Value, ".arc", ".dft");
            if (result.Tokens.Select(token => token.Value).FirstOrDefault(word => standsAlone || HasEnding(word, ".arc", ".dft") || !(Path.HasExtension(word) || Path.Exists(word))) is not { } extra) return;
            result.AddError($"'{extra}' is one argument too many: " + (Path.Exists(extra) || HasEnding(extra, ".arc", ".dft", ".xml")
                ? "only an Open-PSA model takes further files"
                : "each value follows its own option, and is in quotes if it has spaces"));
        });
        command.Add(_furtherFiles);
        command.Add(_set);
        command.Add(_top);
    }

    public static bool HasEnding(string path, params string[] endings) => endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static Option<string[]> Settings()
    {
        var set = new Option<string[]>("--set") { Description = "Override a PARAMETER. The value may be an expression with units. May be repeated.", HelpName = "NAME=VALUE" };
        set.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => !token.Value.Contains('=', StringComparison.Ordinal))) result.AddError($"--set takes NAME=VALUE, not '{token.Value}'");
        });
        return set;
    }

    public static Option<string[]> Measures(string fallback = "the model's MEASURE list, else availability, nines, downtime, mttf, mut, mdt")
    {
        var measures = new Option<string[]>("--measure", "-m") { Description = $"A measure, such as mttf or \"reliability(1 year)\". May be repeated. [default: {fallback}]", HelpName = "MEASURE" };
        measures.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value))) result.AddError("--measure takes a measure, such as mttf, and not an empty text");
        });
        return measures;
    }

    /// <summary>Checks a model and shows what is wrong with it, before any long work starts.</summary>
    public static CheckReport Check(ArcadeModel model, string format, Terminal terminal, CancellationToken cancellation)
    {
        var report = model.Check(cancellation);
        TextReport.WriteDiagnostics(terminal.Error, report.Diagnostics);
        terminal.Error.Flush();
        if (report.HasErrors && format == Formats.Json) JsonReport.WriteDiagnostics(terminal.Output, report.Diagnostics);
        return report;
    }

    /// <summary>For a model that has passed its check, so that it is an option that is wrong. What was <paramref name="shown"/> is not repeated.</summary>
    public static ExitStatus Refuse(InvalidModelException invalid, IEnumerable<Diagnostic> shown, string format, Terminal terminal)
    {
        TextReport.WriteDiagnostics(terminal.Error, invalid.Diagnostics.Except(shown));
        if (format == Formats.Json) JsonReport.WriteDiagnostics(terminal.Output, invalid.Diagnostics);
        return ExitStatus.BadInput;
    }

    public ArcadeModel Load(ParseResult parsed, Terminal terminal)
    {
        var model = Load(parsed.GetRequiredValue(_file), parsed.GetValue(_set), terminal);
        model = (parsed.GetValue(_furtherFiles) ?? []).Aggregate(model, (joined, further) => joined.WithFile(further));
        return parsed.GetValue(_top) is { } top ? model.WithTop(top) : model;
    }

    public static ArcadeModel Load(string file, string[]? settings, Terminal terminal)
    {
        var model = file == "-" ? ArcadeModel.FromStream(terminal.OpenInput(), "<stdin>") : ArcadeModel.Load(file);
        return (settings ?? []).Select(setting => setting.Split('=', 2)).Aggregate(model, (changed, sides) => changed.WithParameter(sides[0], sides[1]));
    }
}
