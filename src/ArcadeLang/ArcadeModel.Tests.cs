using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang;

public sealed partial class ArcadeModel
{
    /// <summary>Checks models' <c>EXPECT</c> entries, and compares their measures with the <c>NAME.golden.json</c> beside each, on all cores.</summary>
    /// <param name="paths">Models, and folders to search for <c>.arc</c> files, and for trees that have a golden file, at any depth. Hidden folders and links to folders are not entered.</param>
    /// <param name="update">Writes the golden files that are missing or out of date.</param>
    /// <param name="options">For each model.</param>
    /// <param name="cancellation">Stops the work. Each golden file stays whole.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static TestReport Test(IEnumerable<string> paths, bool update = false, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var found = paths.SelectMany(ModelsAt).DistinctBy(each => each.Path == "" ? "" : Path.GetFullPath(each.Path)).ToArray();
        return new([.. Batch.Run(found, "models", TestOne, test => test.Diagnostics, Validated(options), cancellation)]);

        ModelTest TestOne((string Path, Diagnostic? Failure) each, AnalysisOptions settings)
        {
            var tester = new ModelTester(each.Path, update);
            if (each.Failure is { } failure) return tester.Note("folder", TestOutcome.Error, failure).Finish();
            try
            {
                var (check, model, place) = Load(each.Path).CheckOnce(cancellation);
                tester.Note("model", TestOutcome.Error, check.Diagnostics);
                if (model is not null) tester.Run(model, MeasuresOf(model), measures => Analyzed(model, measures, place, settings, cancellation));
            }
            catch (Exception defect) when (defect is not OperationCanceledException)
            {
                tester.Note("model", TestOutcome.Error, ReportDiagnostics.Defect(defect));
            }
            return tester.Finish();
        }
    }

    private static IEnumerable<(string Path, Diagnostic? Failure)> ModelsAt(string path)
    {
        if (!Directory.Exists(path)) return [(path, null)];
        try
        {
            string[] models = [.. ModelsBelow(path).Order(StringComparer.Ordinal)];
            return models.Length == 0 ? [(path, ReportDiagnostics.NoModels(path))] : models.Select(model => (model, (Diagnostic?)null));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [(path, FileDiagnostics.CannotRead(path, error.Message))];
        }
    }

    private static IEnumerable<string> ModelsBelow(string folder) => Directory.GetFileSystemEntries(folder).Where(entry => !Path.GetFileName(entry).StartsWith('.')).SelectMany(entry =>
        Directory.Exists(entry) ? new DirectoryInfo(entry).LinkTarget is null ? ModelsBelow(entry) : []
        : IsTested(entry) ? [entry] : []);

    /// <summary>Not every XML file is a model, so another tool's file counts only where it has a golden file of its own.</summary>
    private static bool IsTested(string file) => Path.GetExtension(file).ToUpperInvariant() switch
    {
        ".ARC" => true,
        ".DFT" or ".XML" => File.Exists(GoldenFile.PathBeside(file)) && !File.Exists(Path.ChangeExtension(file, ".arc")),
        _ => false,
    };
}
