using System.Text.RegularExpressions;
using ArcadeLang.Diagnostics;
using ArcadeLang.Formats.Galileo;
using ArcadeLang.Formats.OpenPsa;
using ArcadeLang.Model;
using ArcadeLang.Semantics;

namespace ArcadeLang.Formats;

internal enum SourceFormat
{
    Arcade,
    Galileo,
    OpenPsa,
}

/// <param name="Tree">With its measures; null if there are errors.</param>
/// <param name="Diagnostics">All errors, warnings and notes.</param>
internal sealed record Import(Tree? Tree, ImmutableArray<Diagnostic> Diagnostics);

/// <summary>From other tools' files to a checked model. It must run on a <see cref="LargeStack"/>.</summary>
internal static partial class Importer
{
    /// <summary>By the file's extension, and where that does not tell, by how the text begins.</summary>
    public static SourceFormat FormatOf(SourceText source) => Path.GetExtension(source.Name).ToUpperInvariant() switch
    {
        ".ARC" => SourceFormat.Arcade,
        ".DFT" => SourceFormat.Galileo,
        ".XML" => SourceFormat.OpenPsa,
        _ when source.Text.AsSpan().TrimStart() is ['<', ..] => SourceFormat.OpenPsa,
        _ => GalileoStatement().IsMatch(source.Text) ? SourceFormat.Galileo : SourceFormat.Arcade,
    };

    public static Import Read(ImmutableArray<SourceText> sources, Overrides overrides, CancellationToken cancellation)
    {
        var top = overrides.Top;
        var report = new DiagnosticBag();
        var questions = new Questions(overrides, cancellation);
        var format = FormatOf(sources[0]);
        foreach (var further in sources.Skip(1).Where(further => format != SourceFormat.OpenPsa || FormatOf(further) != format)) report.OnlyForOpenPsa(new TextSpan(further, 0, 0));
        if (format == SourceFormat.Arcade && top is not null) report.TopOnlyForTrees(Whole(top));

        TextSpan? chosen = top is null ? null : Whole(top);
        var tree = report.HasErrors ? null
            : format == SourceFormat.Galileo ? GalileoReader.Read(sources[0], chosen, questions, report, cancellation)
            : OpenPsaReader.Read(sources, chosen, questions, report, cancellation);
        var asked = tree is null || report.HasErrors ? null : questions.AddTo(tree);
        return new Import(asked is null ? null : asked with { Model = asked.Model with { Vary = Vary } }, [.. report.ToSorted(), .. questions.Diagnostics]);

        Variation Vary(string parameter, double value, string measure, CancellationToken later)
        {
            var (varied, diagnostics) = Read(sources, overrides with { Varied = (parameter, value), Measures = [new SourceText("<measure>", measure)] }, later);
            return new Variation(varied?.Model, varied?.Model.Measures[0], diagnostics.FirstOrDefault(found => found.Severity == Severity.Error)?.Message);
        }
    }

    private static TextSpan Whole(SourceText text) => new(text, 0, text.Text.Length);

    [GeneratedRegex(@"^[ \t]*toplevel[ \t""][^:;\r\n]*;", RegexOptions.Multiline)]
    private static partial Regex GalileoStatement();
}
