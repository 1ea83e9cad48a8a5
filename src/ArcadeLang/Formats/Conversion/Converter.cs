using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Semantics;

namespace ArcadeLang.Formats.Conversion;

/// <summary>Puts an imported tree into the Arcade language. It must run on a <see cref="LargeStack"/>.</summary>
internal static class Converter
{
    private const int MostReported = 10;

    /// <summary>The text, which has passed every check of the language; null if a construct has no form in it.</summary>
    public static string? Convert(Tree tree, IEnumerable<string> files, DiagnosticBag report, CancellationToken cancellation)
    {
        foreach (var (at, what) in tree.WithoutArcForm.DistinctBy(construct => construct.At).Take(MostReported)) report.NoArcForm(at, what);
        if (report.HasErrors) return null;

        var text = new ArcWriter(tree).Write(files);
        var result = Checker.Check(new SourceText("<converted>", text), Overrides.None, cancellation);
        try
        {
            if (result.Model is { } model)
            {
                NetworkBuilder.Build(model, model.Down, new Viewpoint(KeepUnseen: true));
                return text;
            }

            report.BreaksArcadeRule(tree.Top, result.Diagnostics.First(found => found.Severity == Severity.Error).Message);
        }
        catch (ModelFaultException fault)
        {
            report.BreaksArcadeRule(tree.Top, fault.Message);
        }

        return null;
    }
}
