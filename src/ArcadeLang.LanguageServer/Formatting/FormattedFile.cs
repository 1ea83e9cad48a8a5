using ArcadeLang.Diagnostics;
using ArcadeLang.Formats;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Formatting;

/// <summary>A file in the canonical layout.</summary>
/// <param name="Text">Null if it has errors.</param>
/// <param name="Differs">Whether that is not what the file holds.</param>
/// <param name="Errors">Why there is no text.</param>
internal sealed record FormattedFile(string? Text, bool Differs, ImmutableArray<Diagnostic> Errors)
{
    /// <summary>False for a Galileo or Open-PSA file, which has neither text nor errors.</summary>
    public bool IsArcade { get; init; } = true;

    public static FormattedFile Load(string path, CancellationToken cancellation) => Of(SourceFile.Read(path), cancellation);

    public static FormattedFile Read(Stream stream, string name, CancellationToken cancellation) => Of(SourceFile.Read(stream, name), cancellation);

    private static FormattedFile Of(SourceFile file, CancellationToken cancellation)
    {
        if (file.Text is not { } source) return new(null, false, [file.Failure!]);
        if (Importer.FormatOf(source) != SourceFormat.Arcade) return new(null, false, []) { IsArcade = false };
        var result = LargeStack.Run(() => Checker.Check(source, Overrides.None, cancellation));
        if (result.Model is null) return new(null, false, [.. result.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)]);
        var text = Formatter.Format(result.Outline);
        return new(text, text != source.Text, []);
    }
}
