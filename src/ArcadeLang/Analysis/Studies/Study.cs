using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>One case of a <see cref="Study"/>: a point of a sweep, a time, or one of the models compared.</summary>
public sealed class StudyPoint
{
    internal StudyPoint(string name, ImmutableArray<double> values, ImmutableArray<Result> results, ImmutableArray<Diagnostic> diagnostics) =>
        (Name, Values, Results, Diagnostics) = (name, values, results, diagnostics);

    /// <summary>Such as <c>mttr = 4 hours</c>, or the model's file.</summary>
    public string Name { get; }

    /// <summary>One for each of <see cref="Study.Variables"/>, in the study's time unit.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>One for each of <see cref="Study.Measures"/>. Where the model is wrong at this point, all have failed.</summary>
    public ImmutableArray<Result> Results { get; }

    /// <summary>What is wrong at this point.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }
}

/// <summary>The same measures for several cases.</summary>
public sealed class Study
{
    internal Study(ImmutableArray<StudiedModel> models, ImmutableArray<Axis> axes, ImmutableArray<string> measures, ImmutableArray<StudyPoint> points) =>
        (Models, Axes, Measures, Points) = (models, axes, measures, points);

    /// <summary>The parameters that vary, or <c>t</c>; none in a comparison of models.</summary>
    public ImmutableArray<string> Variables => [.. Axes.Select(axis => axis.Name)];

    /// <summary>As they were written.</summary>
    public ImmutableArray<string> Measures { get; }

    /// <summary>In order, the last variable varying fastest.</summary>
    public ImmutableArray<StudyPoint> Points { get; }

    /// <summary>The name of the unit of all its times and rates, such as <c>hours</c>.</summary>
    public string TimeUnit => Unit.Name;

    /// <summary>Those of all points, each once.</summary>
    public ImmutableArray<Diagnostic> Diagnostics => [.. Points.SelectMany(point => point.Diagnostics).Distinct()];

    /// <summary>Whether one of <see cref="Diagnostics"/> is an error of the model that only its analysis shows, such as an unbounded net.</summary>
    public bool HasModelErrors => Diagnostics.Any(AnalysisDiagnostics.IsFault);

    internal ImmutableArray<StudiedModel> Models { get; }
    internal ImmutableArray<Axis> Axes { get; }
    internal TimeUnit Unit => Models[0].Model.TimeUnit;
    internal bool IsComparison => Axes.IsEmpty;

    /// <summary>The results of one measure, point by point.</summary>
    internal IEnumerable<Result> ResultsOf(int measure) => Points.Select(point => point.Results[measure]);

    internal Dimension DimensionOf(int measure) => (ResultsOf(measure).FirstOrDefault(result => result.Value is not null) ?? ResultsOf(measure).First()).Dimension;
}

/// <summary>A model with its text, and the overrides of its parameters as they were written.</summary>
internal sealed record StudiedModel(SystemModel Model, SourceText Source, ImmutableArray<string> Settings)
{
    /// <summary>Its subsystems' files, or the further files of an Open-PSA model.</summary>
    public ImmutableArray<SourceText> OtherSources { get; init; } = [];
}
