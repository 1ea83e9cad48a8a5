using System.Globalization;
using ArcadeLang.Analysis;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>What the report of one model is about.</summary>
/// <param name="Studied">The model and its text.</param>
/// <param name="Report">The results of its measures, with all diagnostics.</param>
/// <param name="Asked">The options of that analysis.</param>
internal sealed record Subject(StudiedModel Studied, AnalysisReport Report, AnalysisOptions Asked)
{
    private const long StatesWorthATry = 100_000;

    public SystemModel Model => Studied.Model;

    /// <summary>Whether all is decided at time 0, as in a fault tree of fixed probabilities.</summary>
    public bool IsStatic => Model.Nets.IsEmpty
        && Model.Components.All(component => component.Formula is null && component.FailureTimes.Concat(component.RepairTimes).All(time => time.IsNever))
        && Model.SpareUnits.IsEmpty;

    /// <summary>For any further analysis. Where the results were not exact, a large chain is not tried again.</summary>
    public AnalysisOptions Options => Report.Results.Any(result => result.IsApproximate)
        ? Asked with { MaxStates = Math.Min(Asked.MaxStates, Math.Max(StatesWorthATry, 2 * Report.LargestChain.States)) }
        : Asked;

    /// <summary>For what is only computed from exact solutions.</summary>
    public AnalysisOptions Exactly => Options with { Method = Method.Exact };

    /// <summary>When chances are taken. What is never repaired has simply failed in the long run, so without a time in any measure this is about the MTTF.</summary>
    public Measure Moment
    {
        get
        {
            var moment = Rankings.DefaultMoment(Model, withoutRepair: false);
            var mttf = Report.Results.FirstOrDefault(result => MeasureKey.Of(result.Measure) == "mttf")?.Value;
            if (Rankings.NotesOn(Model, moment).IsEmpty || mttf is not (> 0 and < double.PositiveInfinity)) return moment;
            moment = moment with { Time = double.Parse(Digits.Plain(mttf.Value, digits: 1), CultureInfo.InvariantCulture) };
            return moment with { Text = Rankings.TextOf("unavailability", null, moment) };
        }
    }

    /// <summary>Stands in place of such a section.</summary>
    public string LeftOut(string? reason) => Report.Results.Any(result => result.IsApproximate)
        ? "Left out: it is computed from exact solutions, and the results of this model come from bounds or a simulation."
        : $"Left out: {reason}.";
}

/// <summary>One part of a model's page. To add one, derive from this and list it in <see cref="ModelPage"/>.</summary>
internal abstract class Section(string title)
{
    public string Title => title;

    /// <summary>The share of the usual time that it is worth.</summary>
    public virtual double Worth => 1;

    /// <summary>Writes nothing where it has nothing to say. It may compute: a limit that it reaches, or too long a time, becomes a note in its place.</summary>
    public abstract void Write(Markup html, Subject subject, CancellationToken cancellation);
}
