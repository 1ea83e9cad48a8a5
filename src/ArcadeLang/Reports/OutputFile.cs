using System.Text;

namespace ArcadeLang.Reports;

/// <summary>Writes a file whole or not at all.</summary>
public static class OutputFile
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Writes UTF-8 to a new file beside <paramref name="path"/>, and renames that over it. However the process ends, the file is the old or the new one.</summary>
    /// <exception cref="IOException">It cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        try
        {
            var file = new FileInfo(path);
            if (Directory.Exists(path)) throw new IOException($"'{path}' is a folder");
            if (!file.Directory!.Exists) throw new IOException($"the folder of '{path}' does not exist");
            if (IsStream(file)) WriteTo(new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite), write);
            else Replace(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName, write);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"permission to write '{path}' is denied", error);
        }
    }

    /// <summary>A device or a pipe must be written to, not replaced.</summary>
    private static bool IsStream(FileInfo file) => file.DirectoryName is "/dev" or "/dev/fd" or "/proc/self/fd";

    private static void Replace(string target, Action<TextWriter> write)
    {
        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".arcade-{Path.GetRandomFileName()}.tmp");
        try
        {
            WriteTo(new FileStream(draft, FileMode.CreateNew, FileAccess.Write), write);
            if (!OperatingSystem.IsWindows() && File.Exists(target)) File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static void WriteTo(FileStream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, Utf8) { NewLine = "\n" };
        write(writer);
        writer.Flush();
        if (stream.CanSeek) stream.Flush(flushToDisk: true);
    }
}
