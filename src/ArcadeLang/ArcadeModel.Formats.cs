using ArcadeLang.Diagnostics;
using ArcadeLang.Formats;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang;

public sealed partial class ArcadeModel
{
    /// <summary>The same Open-PSA model with the definitions of one more file.</summary>
    public ArcadeModel WithFile(string path) => new(_file, _overrides with { FurtherFiles = _overrides.FurtherFiles.Add(SourceFile.Read(path)) });

    /// <summary>The same Galileo or Open-PSA model with this gate as its top event.</summary>
    public ArcadeModel WithTop(string gate) => new(_file, _overrides with { Top = new SourceText("<top>", gate) });

    /// <summary>Null for a plain Arcade model.</summary>
    private Checked? CheckImported(SourceText source, CancellationToken cancellation)
    {
        if (Importer.FormatOf(source) == SourceFormat.Arcade && _overrides is { FurtherFiles.IsEmpty: true, Top: null }) return null;
        if (_overrides.FurtherFiles.Select(file => file.Failure).OfType<Diagnostic>().ToImmutableArray() is [_, ..] failures) return new(new CheckReport(failures, 0), null, null);
        var (tree, diagnostics) = LargeStack.Run(() => Importer.Read([source, .. _overrides.FurtherFiles.Select(file => file.Text!)], _overrides, cancellation));
        return new(new CheckReport(diagnostics, tree?.Model.Components.Length ?? 0), tree is null ? null : tree.Model with { Vary = Reimport }, tree?.Top.ToLocation());
    }

    private Variation Reimport(string parameter, double value, string measure, CancellationToken cancellation)
    {
        var (report, model, _) = WithParameter($"\"{parameter}\"", value).WithMeasures(measure).CheckOnce(cancellation);
        return new Variation(model, model?.Measures[0], report.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error)?.Message);
    }
}
