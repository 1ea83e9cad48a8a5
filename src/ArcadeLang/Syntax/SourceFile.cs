using ArcadeLang.Diagnostics;

namespace ArcadeLang.Syntax;

/// <summary>A file's text, or why there is none.</summary>
internal sealed record SourceFile(SourceText? Text, Diagnostic? Failure)
{
    public static SourceFile Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return Read(stream, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return new(null, FileDiagnostics.CannotRead(path, error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                UnauthorizedAccessException => Directory.Exists(path) ? "it is a folder" : "permission is denied",
                ArgumentException => "that is not a file name",
                _ => error.Message,
            }));
        }
    }

    public static SourceFile Read(Stream stream, string name)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            while (bytes.Length <= InputLimits.SourceBytes && stream.Read(buffer) is > 0 and var count) bytes.Write(buffer, 0, count);
        }
        catch (IOException error)
        {
            return new(null, FileDiagnostics.CannotRead(name, error.Message));
        }
        return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), name);
    }

    public static SourceFile Decode(ReadOnlySpan<byte> bytes, string name)
    {
        if (bytes.Length > InputLimits.SourceBytes) return new(null, FileDiagnostics.TooLarge(name));
        var text = SourceDecoder.Decode(bytes);
        return text.Contains('\0', StringComparison.Ordinal) ? new(null, FileDiagnostics.NotText(name)) : new(new SourceText(name, text), null);
    }
}
