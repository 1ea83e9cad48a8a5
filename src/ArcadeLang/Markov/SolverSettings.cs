using ArcadeLang.Diagnostics;

namespace ArcadeLang.Markov;

/// <param name="Precision">The relative error to reach. A solver that cannot reach it returns the bounds that it has.</param>
/// <param name="Budget">Cancellation, progress and memory.</param>
internal sealed record SolverSettings(double Precision, Budget Budget);
