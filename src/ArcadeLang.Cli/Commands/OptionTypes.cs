using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace ArcadeLang.Cli.Commands;

/// <summary>Options whose values are checked while parsing, in any locale alike.</summary>
internal static class OptionTypes
{
    private static readonly string[] SizePrefixes = ["", "K", "M", "G", "T"];

    /// <summary>One of some words, in any case.</summary>
    public static Option<string> Choice(string name, string placeholder, string description, string[] choices)
    {
        var option = new Option<string>(name) { Description = description, HelpName = placeholder, CustomParser = Parse };
        option.CompletionSources.Add(choices);
        return option;

        string Parse(ArgumentResult result)
        {
            var word = result.Tokens[0].Value.ToLowerInvariant();
            if (!choices.Contains(word)) result.AddError($"{name} takes {OneOf(choices)}, not '{result.Tokens[0].Value}'");
            return word;
        }
    }

    /// <summary>An option's value as it was typed, for validators, which run before values can be read.</summary>
    public static string? Given(this CommandResult command, string name) =>
        command.Children.OfType<OptionResult>().FirstOrDefault(result => result.Option.Name == name)?.Tokens is [var first, ..] ? first.Value : null;

    public static string OneOf(string[] choices) => $"{string.Join(", ", choices[..^1])} or {choices[^1]}";

    /// <summary>A number that <paramref name="read"/> makes of the text; where it gives null, the error says that the option takes <paramref name="expected"/>.</summary>
    public static Option<double?> Number(string name, string placeholder, string description, string expected, Func<string, double?> read) => new(name)
    {
        Description = description,
        HelpName = placeholder,
        CustomParser = result =>
        {
            var number = read(result.Tokens[0].Value);
            if (number is null) result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'");
            return number;
        },
    };

    public static double? Real(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    /// <summary>A number, which may end in one of some units.</summary>
    public static double? Scaled(string text, params (string Unit, double Factor)[] units) =>
        Real(text) ?? units.Where(each => text.EndsWith(each.Unit, StringComparison.OrdinalIgnoreCase)).Select(each => Real(text[..^each.Unit.Length]) * each.Factor).FirstOrDefault();

    /// <summary><c>512MB</c>, <c>1.5 GiB</c> or <c>2g</c>, in powers of 1,024.</summary>
    public static double? Bytes(string text)
    {
        var upper = text.Trim().ToUpperInvariant();
        var number = upper.TrimEnd("KMGTIB".ToCharArray());
        var unit = upper[number.Length..];
        var power = Array.FindIndex(SizePrefixes, prefix => unit == prefix || unit == prefix + "B" || (prefix != "" && unit == prefix + "IB"));
        return power < 0 ? null : Real(number) * Math.Pow(1024, power);
    }
}
