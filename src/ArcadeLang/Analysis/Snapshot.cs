using System.Globalization;
using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>Serves the measures of one moment where some events are only a <see cref="TimeFormula"/>, by giving each its probability then.</summary>
internal static class Snapshot
{
    /// <summary>The moment that a measure is about; null if the model needs no snapshot, or none can serve the measure.</summary>
    public static double? MomentOf(Measure measure, SystemModel model) => measure switch
    {
        _ when measure.WithoutRepair || model.Components.All(component => component.Formula is null) => null,
        { Kind: MeasureKind.Availability or MeasureKind.Unavailability or MeasureKind.Probability or (>= MeasureKind.Birnbaum and <= MeasureKind.Rrw) } => measure.Time,
        _ => null,
    };

    /// <exception cref="ModelFaultException">A formula gives no probability at that time.</exception>
    public static SystemModel At(SystemModel model, double time) => model with
    {
        Components = [.. model.Components.Select(component => component.Formula?.ChanceAt?.Invoke(time) switch
        {
            null => component,
            >= 0 and <= 1 and { } chance => component with { Formula = null, FailedAtStart = chance },
            var other => throw new ModelFaultException(
                "ARC0715",
                string.Create(CultureInfo.InvariantCulture, $"the formula of '{component.Name}' gives {other} at time {time}, which is no probability"),
                "Correct the formula, or ask for a time at which it holds."),
        })],
    };
}
