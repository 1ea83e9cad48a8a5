using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace ArcadeLang.Cli.Commands;

/// <summary>Options whose values are checked while parsing, in any locale alike.</summary>
internal static class OptionTypes
{
    private static readonly string[] SizePrefixes = ["", "K", "M", "G", "T"];

    /// <summary>One of some words, in any case, with the first as its default.</summary>
    public static Option<string> Choice(string name, string description, string[] choices)
    {
        var option = new Option<string>(name) { Description = description, DefaultValueFactory = _ => choices[0], CustomParser = Parse };
        option.CompletionSources.Add(choices);
        return option;

        string Parse(ArgumentResult result)
        {
            var word = result.Tokens[0].Value.ToLowerInvariant();
            if (!choices.Contains(word)) result.AddError($"{name} takes {string.Join(" or ", choices)}, not '{result.Tokens[0].Value}'");
            return word;
        }
    }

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
