using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>Tests one model: its expectations, and its measures against the golden file beside it.</summary>
internal sealed class ModelTester(string path, bool update)
{
    private readonly string _goldenPath = GoldenFile.PathBeside(path);
    private readonly long _started = Journal.Now;
    private readonly List<Check> _checks = [];
    private readonly List<Diagnostic> _diagnostics = [];
    private bool _wasUpdated;

    public ModelTest Finish() => new(path, [.. _checks], [.. _diagnostics], System.Diagnostics.Stopwatch.GetElapsedTime(_started), _wasUpdated);

    /// <summary>Any error among the diagnostics fails the test under that name.</summary>
    public ModelTester Note(string name, TestOutcome outcome, params IEnumerable<Diagnostic> diagnostics)
    {
        _diagnostics.AddRange(diagnostics);
        if (diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } first) _checks.Add(new(name, outcome, first.Message));
        return this;
    }

    public void Run(SystemModel model, ImmutableArray<Measure> measures, Func<ImmutableArray<Measure>, AnalysisReport> analyze)
    {
        var exists = Path.Exists(_goldenPath);
        var mayWrite = update;
        var golden = exists ? ReadGolden(ref mayWrite) : null;
        if (!exists && !update && model.Expectations.IsEmpty) Note("golden file", TestOutcome.Failed, ReportDiagnostics.NoGoldenFile(_goldenPath));

        ImmutableArray<Measure> recorded = golden is not null || mayWrite ? [.. measures.DistinctBy(measure => MeasureKey.Of(measure.Text))] : [];
        var report = analyze([.. recorded, .. model.Expectations.Select(expectation => expectation.Measure)]);
        var results = report.Results[..recorded.Length];
        var text = new ResultText(report.TimeUnit, report.HoursPerTimeUnit);
        _checks.AddRange(model.Expectations.Zip(report.Results[recorded.Length..], (expectation, result) => ExpectationCheck.Of(expectation, result, text)));
        if (golden is not null) _checks.AddRange(GoldenCheck.Compare(golden, results, report.TimeUnit));
        if (mayWrite) Record(golden, results, report.TimeUnit);
        if (report.HasModelErrors) _checks.Add(new("model", TestOutcome.Error, "its analysis found an error in it"));

        // A result that is imprecise but settles all that was asked of it is no cause for an error.
        _diagnostics.AddRange(report.Diagnostics.Where(diagnostic => diagnostic.Severity != Severity.Error || _checks.Exists(check => check.Outcome == TestOutcome.Undecided)));
    }

    private GoldenFile? ReadGolden(ref bool mayWrite)
    {
        try
        {
            return GoldenFile.Read(_goldenPath);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            mayWrite &= error is InvalidDataException;
            if (!mayWrite) Note("golden file", TestOutcome.Failed, ReportDiagnostics.DamagedGoldenFile(_goldenPath, error.Message));
            return null;
        }
    }

    /// <summary>A file is never written with a measure missing.</summary>
    private void Record(GoldenFile? golden, ImmutableArray<Result> results, string timeUnit)
    {
        if (results.FirstOrDefault(result => result.Status == ResultStatus.Failed) is { } failed)
        {
            _checks.Add(new("golden file", TestOutcome.Undecided, $"not written, since {failed.Measure} has no result"));
            return;
        }

        var updated = GoldenCheck.Updated(golden, results, timeUnit);
        if (golden?.TimeUnit == timeUnit && golden.Results.ToHashSet().SetEquals(updated.Results)) return;
        try
        {
            OutputFile.Write(_goldenPath, updated.Write);
            _wasUpdated = true;
            if (golden is null) _checks.AddRange(GoldenCheck.Compare(updated, results, timeUnit));
        }
        catch (IOException error)
        {
            Note("golden file", TestOutcome.Error, ReportDiagnostics.CannotWrite(_goldenPath, error));
        }
    }
}
