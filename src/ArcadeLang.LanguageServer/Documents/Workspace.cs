using System.Collections.Concurrent;
using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Documents;

/// <summary>The open documents, which stand in for their files, and the folders around them.</summary>
internal sealed class Workspace
{
    private const int MostFilesSearched = 5000, DeepestFolder = 8;

    private readonly ConcurrentDictionary<string, Revision> _open = [];

    public ImmutableArray<string> Folders { get; set; } = [];

    public ICollection<Revision> Open => _open.Values;

    public Revision? this[string uri] => _open.GetValueOrDefault(PathOf(uri));

    /// <summary>A document that is no file, such as one not yet saved, is named by its URI.</summary>
    public static string PathOf(string uri) =>
        Uri.TryCreate(uri.Replace("%3A", ":", StringComparison.OrdinalIgnoreCase), UriKind.Absolute, out var parsed) && parsed.IsFile ? Normal(parsed.LocalPath) : uri;

    public static string Normal(string path) => Path.IsPathFullyQualified(path) ? Path.GetFullPath(path) : path;

    public string UriOf(string path) => _open.GetValueOrDefault(Normal(path))?.Uri
        ?? "file:///" + string.Join('/', Path.GetFullPath(path).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries).Select(Uri.EscapeDataString));

    /// <summary>Spans of any files, in the protocol's terms.</summary>
    public IEnumerable<FileRange> Locate(IEnumerable<TextSpan> spans) => spans.GroupBy(span => span.Source).SelectMany(file =>
    {
        var (uri, lines) = (UriOf(file.Key.Name), new LineMap(file.Key.Text));
        return file.Select(span => new FileRange(uri, lines.RangeOf(span)));
    });

    public Revision Set(string uri, int? version, string text)
    {
        this[uri]?.Dispose();
        return _open[PathOf(uri)] = new Revision(uri, version, text, Read);
    }

    public void Close(string uri)
    {
        if (_open.TryRemove(PathOf(uri), out var closed)) closed.Dispose();
    }

    public SourceFile Read(string path) => _open.TryGetValue(Normal(path), out var open) ? new(new SourceText(path, open.Source.Text), null) : SourceFile.Read(path);

    /// <summary>The models, open or not, that may use a name: that of its file, and those that have subsystems and mention it.</summary>
    public IEnumerable<SourceText> MayUse(string name, string declaredIn)
    {
        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestFolder, AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint };
        var near = Path.IsPathFullyQualified(declaredIn) && Directory.Exists(Path.GetDirectoryName(declaredIn)) ? Directory.EnumerateFiles(Path.GetDirectoryName(declaredIn)!, "*.arc") : [];
        var files = near.Concat(Folders.Where(Directory.Exists).SelectMany(folder => Directory.EnumerateFiles(folder, "*.arc", search))).Take(MostFilesSearched);
        return _open.Keys.Prepend(declaredIn).Concat(files).Distinct().Select(path => Read(path).Text).OfType<SourceText>().Where(source =>
            source.Name == declaredIn || (source.Text.Contains(name, StringComparison.Ordinal) && source.Text.Contains("FILE", StringComparison.OrdinalIgnoreCase)));
    }
}
