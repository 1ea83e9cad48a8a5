using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>Diagnostics, as an editor shows them.</summary>
internal static class Problems
{
    /// <summary>Editors grow slow on more.</summary>
    private const int Most = 1000;

    public static Problem[] Of(CheckedText snapshot, Workspace workspace) =>
        [.. snapshot.Result.Diagnostics.OrderByDescending(diagnostic => diagnostic.Severity).Take(Most).Select(diagnostic => Of(diagnostic, snapshot, workspace))];

    /// <summary>What is wrong in a subsystem's file is shown at the entry that includes it, with a link.</summary>
    public static Problem Of(Diagnostic diagnostic, CheckedText snapshot, Workspace workspace)
    {
        var source = snapshot.Result.Files.Select(file => file.Document.Source).Prepend(snapshot.Source).FirstOrDefault(file => file.Name == diagnostic.Location?.File);
        var place = source is null ? new TextSpan(snapshot.Source, 0, 0) : CheckedText.SpanOf(diagnostic.Location!, source);
        RelatedInformation[]? related = place.Source == snapshot.Source ? null : [new(workspace.Locate([place]).Single(), diagnostic.Message)];
        while (place.Source.IncludedAt is { } entry) place = entry;
        return new(snapshot.Lines.RangeOf(place), diagnostic.Severity == Severity.Error ? 1 : 2, diagnostic.Code, $"{diagnostic.Message}\n{diagnostic.Remedy}", related);
    }
}
