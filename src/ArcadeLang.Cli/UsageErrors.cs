using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Parsing;

namespace ArcadeLang.Cli;

internal static class UsageErrors
{
    public static List<string> Of(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;

        // The parser takes a misspelt option for a file's name, and then complains of the file's name instead.
        var loose = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (parsed.Tokens.All(token => token.Type != TokenType.DoubleDash) && loose.FirstOrDefault(word => word is ['-', _, ..]) is { } option)
        {
            return [$"there is no option '{option}'{DidYouMean(AsValue(option, command) ?? Nearest(option, command.Options.Select(known => known.Name)))}"];
        }
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..])
        {
            return [$"there is no command '{word}'{DidYouMean(File.Exists(word) ? $"analyze {word}" : Nearest(word, command.Subcommands.Select(known => known.Name)))}"];
        }
        if (parsed.UnmatchedTokens is [var extra, ..]) return [$"'{extra}' is one argument too many"];
        return [.. parsed.Errors.Select(InOurWords).Distinct()];
    }

    /// <summary>The parser's own messages are about how many values something has; those of our validators stay as they are.</summary>
    private static string InOurWords(ParseError error) => (error.SymbolResult is ArgumentResult { Parent: OptionResult owner } ? owner : error.SymbolResult) switch
    {
        OptionResult { IdentifierToken: null, Option: { Required: true } option } => $"{option.Name} {option.HelpName} is missing",
        OptionResult { Tokens: [], Option: { Arity.MinimumNumberOfValues: > 0 } option } => $"{option.Name} needs a value: {option.Name} {option.HelpName}",
        OptionResult { Tokens.Count: > 1, Option: { Arity.MaximumNumberOfValues: 1 } option } => $"{option.Name} can only be given once",
        ArgumentResult { Tokens: [], Argument.Name: var name } => $"{name} is missing",
        _ => error.Message,
    };

    private static string DidYouMean(string? suggestion) => suggestion is null ? "" : $"; did you mean '{suggestion}'?";

    /// <summary><c>--format json</c> for <c>--json</c>.</summary>
    private static string? AsValue(string word, Command command) => command.Options
        .Where(option => option.GetCompletions(CompletionContext.Empty).Any(choice => $"--{choice.Label}" == word))
        .Select(option => $"{option.Name} {word[2..]}").FirstOrDefault();

    /// <summary>The name that starts with the word, or else that shares the most pairs of neighbouring letters with it, if that is at least half of those of both.</summary>
    private static string? Nearest(string word, IEnumerable<string> names)
    {
        var typed = Pairs(word);
        return names.FirstOrDefault(name => word.Trim('-') is not "" and var start && name.TrimStart('-').StartsWith(start, StringComparison.OrdinalIgnoreCase))
            ?? names.Where(name => Likeness(name) >= 0.5).MaxBy(Likeness);

        double Likeness(string name) => 2.0 * Pairs(name).Count(typed.Contains) / (Pairs(name).Count + typed.Count);
    }

    private static HashSet<(char, char)> Pairs(string word)
    {
        var padded = $" {word.TrimStart('-').ToUpperInvariant()} ";
        return [.. padded.Zip(padded.Skip(1))];
    }
}
