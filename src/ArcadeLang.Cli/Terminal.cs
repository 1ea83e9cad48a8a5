using System.Text;

namespace ArcadeLang.Cli;

/// <summary>The standard streams.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">For results.</param>
/// <param name="Error">For diagnostics and progress.</param>
/// <param name="Columns">The width of the terminal that shows <paramref name="Error"/>; null where that is a file or a pipe.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error, Func<int>? Columns = null)
{
    /// <summary>Opens standard output for bytes, in place of <see cref="Output"/>.</summary>
    public Func<Stream> OpenOutput { get; init; } = () => Stream.Null;

#pragma warning disable RS0030 // The one place that knows the console.
    /// <summary>The console's streams drop what is written to a closed pipe, so <c>arcade ... | head</c> ends quietly.</summary>
    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected) Console.OutputEncoding = utf8;
        var isInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(
            Console.OpenStandardInput,
            new StreamWriter(Console.OpenStandardOutput(), utf8),
            new StreamWriter(Console.OpenStandardError(), utf8),
            isInteractive ? () => Console.WindowWidth : null)
        {
            OpenOutput = Console.OpenStandardOutput,
        };
    }
#pragma warning restore RS0030
}
