using System.CommandLine;
using System.CommandLine.Parsing;

namespace ArcadeLang.Cli.Commands;

/// <summary><c>--format</c>. Where it is not given, the name of the output file decides, so that <c>-o report.html</c> is a page.</summary>
internal static class Formats
{
    public const string Name = "--format";
    public const string Text = "text", Json = "json", Csv = "csv", Markdown = "markdown", Html = "html";

    /// <summary>Every format in which results can be written.</summary>
    public static readonly string[] OfResults = [Text, Json, Csv, Markdown, Html];

    public static void AddTo(Command command, params string[] formats)
    {
        var byName = command.Options.Any(option => option.Name == OutputOption.Name) ? $"by the ending of {OutputOption.Name}, else " : "";
        command.Add(OptionTypes.Choice(Name, "FORMAT", $"Write {OptionTypes.OneOf(formats)}. [default: {byName}text]", formats));
        command.Validators.Add(result =>
        {
            if (result.Given(Name) is null && result.Given("--emit") is null && Of(result) is var implied && !formats.Contains(implied))
            {
                result.AddError($"{command.Name} writes {OptionTypes.OneOf(formats)}, not {implied}; rename '{result.Given(OutputOption.Name)}', or give {Name}");
            }
        });
    }

    public static string Of(ParseResult parsed) => Of(parsed.CommandResult);

    public static string Of(CommandResult command) => command.Given(Name)?.ToLowerInvariant() ?? Path.GetExtension(command.Given(OutputOption.Name))?.ToLowerInvariant() switch
    {
        ".json" => Json,
        ".csv" => Csv,
        ".md" => Markdown,
        ".html" or ".htm" => Html,
        _ => Text,
    };
}
