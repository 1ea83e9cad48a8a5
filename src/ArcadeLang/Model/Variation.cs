namespace ArcadeLang.Model;

/// <summary>A model checked anew with another value of one parameter, and a measure as it then reads; or why that is no model.</summary>
internal sealed record Variation(SystemModel? Model, Measure? Measure, string? Error);
