using System.CommandLine;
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
            return [$"there is no option '{option}'{Suggestion(option, command.Options.Select(known => known.Name))}"];
        }
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..])
        {
            return [$"there is no command '{word}'{(File.Exists(word) ? $"; did you mean 'analyze {word}'?" : Suggestion(word, command.Subcommands.Select(known => known.Name)))}"];
        }
        return [.. parsed.Errors.Select(error => error.Message).Distinct()];
    }

    /// <summary>The name that shares the most pairs of neighbouring letters with the word, if that is at least half of them.</summary>
    private static string Suggestion(string word, IEnumerable<string> names)
    {
        var typed = Pairs(word);
        var (name, shared) = names.Select(known => (known, Pairs(known).Count(typed.Contains))).MaxBy(candidate => candidate.Item2);
        return shared > 0 && 2 * shared >= typed.Count ? $"; did you mean '{name}'?" : "";
    }

    private static HashSet<(char, char)> Pairs(string word)
    {
        var padded = $" {word.TrimStart('-').ToUpperInvariant()} ";
        return [.. padded.Zip(padded.Skip(1))];
    }
}
