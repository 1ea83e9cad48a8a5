using ArcadeLang.Diagnostics;

namespace ArcadeLang.Analysis;

/// <summary>How much one component matters. U is the unavailability, U1 that with the component failed for good at time 0, and U0 that with it never failing.</summary>
/// <param name="Component">Its name.</param>
/// <param name="Birnbaum">U1 − U0.</param>
/// <param name="Criticality">That, times the chance that the component is down, over U.</param>
/// <param name="FussellVesely">(U − U0) / U.</param>
/// <param name="Raw">The risk achievement worth, U1 / U.</param>
/// <param name="Rrw">The risk reduction worth, U / U0.</param>
public sealed record ComponentImportance(string Component, Result Birnbaum, Result Criticality, Result FussellVesely, Result Raw, Result Rrw);

/// <summary>All components, by how much they matter.</summary>
public sealed record ImportanceReport
{
    /// <summary>The system's unavailability at the moment that the ranking is for.</summary>
    public required Result System { get; init; }

    /// <summary>By falling Fussell-Vesely importance, and then by Birnbaum's.</summary>
    public required ImmutableArray<ComponentImportance> Components { get; init; }

    /// <summary>How to read the ranking of this model.</summary>
    public required ImmutableArray<string> Notes { get; init; }

    /// <summary>Why some results failed or are imprecise, and what to try.</summary>
    public required ImmutableArray<Diagnostic> Diagnostics { get; init; }

    /// <summary>Whether one of <see cref="Diagnostics"/> is an error of the model that only its analysis shows, such as an unbounded net.</summary>
    public bool HasModelErrors => Diagnostics.Any(AnalysisDiagnostics.IsFault);
}

/// <summary>How a measure changes with one parameter.</summary>
/// <param name="Parameter">Its name.</param>
/// <param name="Value">Its value, in the model's time unit.</param>
/// <param name="Derivative">Of the measure by the parameter.</param>
/// <param name="Scaled">That, times the parameter over the measure: the percent by which the measure changes for each percent of the parameter.</param>
public sealed record ParameterSensitivity(string Parameter, double Value, Result Derivative, Result Scaled);

/// <summary>A measure, and all parameters by the falling size of their scaled derivative.</summary>
/// <param name="Measure">Its value.</param>
/// <param name="Parameters">Those without a derivative come last.</param>
public sealed record MeasureSensitivity(Result Measure, ImmutableArray<ParameterSensitivity> Parameters);

/// <summary>All parameters, by how much they matter.</summary>
public sealed record SensitivityReport
{
    /// <summary>One for each measure, in the order asked.</summary>
    public required ImmutableArray<MeasureSensitivity> Measures { get; init; }

    /// <summary>The name of the model's time unit, such as <c>hours</c>.</summary>
    public required string TimeUnit { get; init; }

    /// <summary>The length of that unit in hours.</summary>
    public required double HoursPerTimeUnit { get; init; }

    /// <summary>Why some results failed or are imprecise, and what to try.</summary>
    public required ImmutableArray<Diagnostic> Diagnostics { get; init; }

    /// <summary>Whether one of <see cref="Diagnostics"/> is an error of the model that only its analysis shows, such as an unbounded net.</summary>
    public bool HasModelErrors => Diagnostics.Any(AnalysisDiagnostics.IsFault);
}
