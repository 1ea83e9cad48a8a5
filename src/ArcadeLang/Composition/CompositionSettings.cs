namespace ArcadeLang.Composition;

/// <param name="Symmetry">Sort interchangeable blocks.</param>
/// <param name="Stepwise">Compose in steps rather than all at once.</param>
/// <param name="Minimise">Minimise after each step where that can pay.</param>
/// <param name="MinimalResult">Minimise after the last step, whatever it costs.</param>
internal sealed record CompositionSettings(bool Symmetry = true, bool Stepwise = true, bool Minimise = true, bool MinimalResult = false);
