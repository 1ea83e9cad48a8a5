using System.CommandLine;

namespace ArcadeLang.Cli.Commands;

internal static class Formats
{
    public const string Text = "text", Json = "json", Csv = "csv", Markdown = "markdown", Html = "html";

    /// <summary><c>--format</c>, with the first as its default.</summary>
    public static Option<string> Option(params string[] formats) => OptionTypes.Choice("--format", "How to write the output.", formats);

    /// <summary>Every format in which results can be written.</summary>
    public static Option<string> OfResults() => Option(Text, Json, Csv, Markdown, Html);
}
