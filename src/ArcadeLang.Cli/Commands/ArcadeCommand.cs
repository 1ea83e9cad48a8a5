using System.CommandLine;

namespace ArcadeLang.Cli.Commands;

/// <summary>A verb of the command line. To add one, derive from this and list it in <see cref="CommandLine"/>.</summary>
internal abstract class ArcadeCommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines for its help. The first also stands in the help of <c>arcade</c> itself.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>The options that its help lists under a heading of their own, each with that heading.</summary>
    public Dictionary<Option, string> Topics { get; } = [];

    /// <summary>Runs with arguments that have parsed without error.</summary>
    public abstract ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation);
}
