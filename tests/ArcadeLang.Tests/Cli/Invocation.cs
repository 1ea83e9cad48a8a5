using System.Text;
using System.Text.Json;
using ArcadeLang.Cli;

namespace ArcadeLang.Tests.Cli;

/// <summary>One run of the command line, within this process.</summary>
internal sealed record Invocation(int Status, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    /// <summary>Arguments are split at spaces outside double quotes, and <c>examples/</c> is found in the checkout.</summary>
    public static Invocation Of(string commandLine, string input = "", CancellationToken cancellation = default)
    {
        using StringWriter output = new(), error = new();
        string[] arguments = [.. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(commandLine)
            .Select(argument => argument.StartsWith("examples", StringComparison.Ordinal) ? Repository.PathOf(argument) : argument)];
        var status = CommandLine.Run(arguments, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error), cancellation);
        return new Invocation((int)status, output.ToString(), error.ToString());
    }
}
