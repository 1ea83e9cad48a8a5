using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using ArcadeLang.Cli.Commands;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli;

/// <summary>From arguments to a command, and from whatever becomes of it to an exit status.</summary>
internal static class CommandLine
{
    public static ExitStatus Run(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            var status = Dispatch(arguments, terminal, cancellation);
            terminal.Error.Flush();
            terminal.Output.Flush();
            return status;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("arcade: interrupted");
            terminal.Error.Flush();
            return ExitStatus.Interrupted;
        }
        catch (IOException error)
        {
            return Fail(terminal, CommandDiagnostics.CannotWrite(error), ExitStatus.BadInput);
        }
        catch (OutOfMemoryException)
        {
            return Fail(terminal, CommandDiagnostics.OutOfMemory(), ExitStatus.NoAnswer);
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("ARCADE_STACK_TRACE") is null)
        {
            return Fail(terminal, CommandDiagnostics.Defect(error), ExitStatus.Defect);
        }
    }

    private static ExitStatus Dispatch(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        var help = new HelpOption { Description = "Show help. After a command: its options, with examples." };
        var version = new Option<bool>("--version") { Description = "Show the version." };
        var root = new Command("arcade", "Availability and reliability analysis of Arcade models, with bounds on every result.")
        {
            help,
            version,
            new CheckCommand(),
            new AnalyzeCommand(),
            new SweepCommand(),
            new CompareCommand(),
            new CutSetsCommand(),
            new ImportanceCommand(),
            new SensitivityCommand(),
            new TestCommand(),
            new CompileCommand(),
            new ConvertCommand(),
            new NewCommand(),
            new FormatCommand(),
            new ExplainCommand(),
            new LspCommand(),
            new CompletionCommand(),
        };
        root.SetAction(_ => { });
        IReadOnlyList<string> words = arguments switch { ["help", ..] => [.. arguments.Skip(1), help.Name], ["version"] => [version.Name], _ => arguments };
        var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var command = parsed.CommandResult.Command as ArcadeCommand;
        if (parsed.Action is HelpAction)
        {
            Help.Write(terminal.Output, root, command);
            return ExitStatus.Done;
        }

        var name = command is null ? root.Name : $"{root.Name} {command.Name}";
        if (UsageErrors.Of(parsed) is [_, ..] errors)
        {
            TextReport.WriteDiagnostics(terminal.Error, errors.Select(message => CommandDiagnostics.Usage(message, name)));
            return ExitStatus.BadInput;
        }
        if (parsed.GetValue(version))
        {
            terminal.Output.WriteLine($"arcade {typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0]}");
            return ExitStatus.Done;
        }
        return command?.Run(parsed, terminal, cancellation)
            ?? Fail(terminal, CommandDiagnostics.Usage($"name a command: {string.Join(", ", root.Subcommands.Select(known => known.Name))}", name), ExitStatus.BadInput);
    }

    private static ExitStatus Fail(Terminal terminal, Diagnostic diagnostic, ExitStatus status)
    {
        try
        {
            TextReport.WriteDiagnostics(terminal.Error, [diagnostic]);
            terminal.Error.Flush();
        }
        catch (IOException)
        {
            // Only the exit status is left to tell.
        }
        return status;
    }
}
