namespace ArcadeLang.Model;

/// <summary>
/// All that is known of an imported event that has no automaton: the chance that it is down at each time.
/// Nothing may depend on it within the model, so at any one time it is as good as a fixed probability.
/// </summary>
/// <param name="Description">Completes "the event …", as in <c>is a periodic-test formula</c>.</param>
/// <param name="ChanceAt">Null where the file gives no probability at all.</param>
internal sealed record TimeFormula(string Description, Func<double, double>? ChanceAt);
