using System.CommandLine;
using System.Text.RegularExpressions;
using ArcadeLang.Cli.Commands;

namespace ArcadeLang.Cli;

/// <summary>Writes <c>--help</c>: what is particular to a command first, and the options that many share after it.</summary>
internal static partial class Help
{
    private const int Width = 100, Gap = 2;

    public static void Write(TextWriter writer, Command root, ArcadeCommand? command)
    {
        writer.WriteLine((command ?? root).Description);
        writer.WriteLine();
        if (command is null)
        {
            writer.WriteLine($"Usage: {root.Name} COMMAND [options]");
            WriteSections(writer, [("Commands", [.. root.Subcommands.Select(each => (each.Name, each.Description!))]), ("Options", [.. root.Options.Select(RowOf)])]);
        }
        else
        {
            var arguments = command.Arguments.Where(argument => !argument.Hidden).ToList();
            var words = arguments.Select(UsageOf).Concat(command.Options.Where(option => option.Required).Select(option => RowOf(option).Term));
            writer.WriteLine($"Usage: {string.Join(' ', [root.Name, command.Name, .. words])}{(command.Options.Count > 0 ? " [options]" : "")}");
            WriteSections(writer,
            [
                ("Arguments", [.. arguments.Select(argument => (argument.Name, argument.Description!))]),
                .. command.Options.GroupBy(option => command.Topics.GetValueOrDefault(option, "Options")).OrderBy(topic => topic.Key != "Options")
                    .Select(topic => (topic.Key, topic.Select(RowOf).ToArray())),
            ]);
        }
        writer.WriteLine();
        writer.WriteLine("Examples:");
        foreach (var example in command?.Examples ?? root.Subcommands.Cast<ArcadeCommand>().Select(each => each.Examples[0])) writer.WriteLine($"  {example}");
    }

    private static string UsageOf(Argument argument)
    {
        var name = argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 || argument.HasDefaultValue ? $"[{name}]" : name;
    }

    private static (string Term, string Text) RowOf(Option option)
    {
        var names = option.Aliases.Where(alias => alias is ['-', var letter] && char.IsLetter(letter)).Append(option.Name);
        return ($"{string.Join(", ", names)} {option.HelpName}".TrimEnd(), option.Description!);
    }

    private static void WriteSections(TextWriter writer, (string Title, (string Term, string Text)[] Rows)[] sections)
    {
        var indent = Gap + sections.SelectMany(section => section.Rows).Max(row => row.Term.Length) + Gap;
        foreach (var (title, rows) in sections.Where(section => section.Rows.Length > 0))
        {
            writer.WriteLine();
            writer.WriteLine($"{title}:");
            foreach (var (term, text) in rows) WriteWrapped(writer, new string(' ', Gap) + term, indent, text);
        }
    }

    private static void WriteWrapped(TextWriter writer, string term, int indent, string text)
    {
        var line = term.PadRight(indent - 1);
        foreach (var word in Unbroken().Matches(text).Select(match => match.Value))
        {
            if (line.Length >= indent && line.Length + 1 + word.Length > Width)
            {
                writer.WriteLine(line);
                line = new string(' ', indent - 1);
            }
            line += $" {word}";
        }
        writer.WriteLine(line);
    }

    [GeneratedRegex("""\[default: [^\]]{1,45}\]|"[^"]*"\S*|\S+""")]
    private static partial Regex Unbroken();
}
