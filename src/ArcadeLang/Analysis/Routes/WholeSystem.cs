using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>The minimal chain of the whole system, which <c>compile</c> reports, draws and exports.</summary>
internal sealed class WholeSystem(SystemModel model, AnalysisOptions options, Budget budget)
{
    /// <summary>It has the steps taken so far, also after a limit was reached.</summary>
    public Tabulator Tabulator { get; } = new(Router.SettingsFor(options.Reductions) with { MinimalResult = true }, budget);

    public Network Network => field ??= NetworkBuilder.Build(model, model.Down, new Viewpoint(KeepUnseen: !options.Reductions.HasFlag(Reductions.Slicing)));

    /// <exception cref="LimitException">A limit was reached.</exception>
    public Table Compose() => Planner.Compose(Network, untilOutputHolds: false, options.MaxStates, Tabulator);
}
