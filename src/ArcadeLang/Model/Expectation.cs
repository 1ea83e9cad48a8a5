using ArcadeLang.Diagnostics;

namespace ArcadeLang.Model;

/// <summary>An <c>EXPECT</c> entry.</summary>
/// <param name="Text">The whole entry, as in <c>availability >= 0.9999</c>.</param>
/// <param name="Measure">What is computed.</param>
/// <param name="Relation">Never <see cref="Relation.NotEqual"/>.</param>
/// <param name="Threshold">In the model's time unit.</param>
/// <param name="Tolerance">Relative; 0 unless the relation is <see cref="Relation.Equal"/>.</param>
/// <param name="Location">Where it stands.</param>
internal sealed record Expectation(string Text, Measure Measure, Relation Relation, double Threshold, double Tolerance, Location Location);
