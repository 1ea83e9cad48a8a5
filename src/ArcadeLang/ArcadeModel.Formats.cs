using ArcadeLang.Diagnostics;
using ArcadeLang.Formats;
using ArcadeLang.Formats.Conversion;
using ArcadeLang.Reports;
using ArcadeLang.Syntax;

namespace ArcadeLang;

public sealed partial class ArcadeModel
{
    /// <summary>The same Open-PSA model with the definitions of one more file.</summary>
    public ArcadeModel WithFile(string path) => new(_file, _overrides with { FurtherFiles = _overrides.FurtherFiles.Add(SourceFile.Read(path)) });

    /// <summary>The same Galileo or Open-PSA model with this gate as its top event.</summary>
    public ArcadeModel WithTop(string gate) => new(_file, _overrides with { Top = new SourceText("<top>", gate) });

    /// <summary>A Galileo or Open-PSA model as one file in the Arcade language, or which of its constructs have no form there.</summary>
    /// <exception cref="InvalidModelException">The model has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ExportReport ToArcade(CancellationToken cancellation = default)
    {
        Valid(cancellation);
        var (report, tree) = (new DiagnosticBag(), CheckOnce(cancellation).Tree);
        if (tree is null) report.AlreadyArcade(new TextSpan(_file.Text!, 0, 0));
        var files = _overrides.FurtherFiles.Prepend(_file).Select(file => file.Text!.Name);
        return (tree is null ? null : LargeStack.Run(() => Converter.Convert(tree, files, report, cancellation))) is { } text
            ? ExportReport.Of(new ExportedFile(".arc", writer => writer.Write(text)))
            : ExportReport.Refused(report.ToSorted());
    }

    /// <summary>Null for a plain Arcade model.</summary>
    private Checked? CheckImported(SourceText source, CancellationToken cancellation)
    {
        if (Importer.FormatOf(source) == SourceFormat.Arcade && _overrides is { FurtherFiles.IsEmpty: true, Top: null }) return null;
        if (_overrides.FurtherFiles.Select(file => file.Failure).OfType<Diagnostic>().ToImmutableArray() is [_, ..] failures) return new(new CheckReport(failures, 0), null, null);
        var (tree, diagnostics) = LargeStack.Run(() => Importer.Read([source, .. _overrides.FurtherFiles.Select(file => file.Text!)], _overrides, cancellation));
        return new(new CheckReport(diagnostics, tree?.Model.Components.Length ?? 0), tree?.Model, tree?.Top.ToLocation()) { Tree = tree };
    }
}
