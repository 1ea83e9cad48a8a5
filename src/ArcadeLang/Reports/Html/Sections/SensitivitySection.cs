using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>A tornado chart of the first measure.</summary>
internal sealed class SensitivitySection() : Section("Sensitivity")
{
    private const int MostBars = 12;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        if (subject.Model.Parameters.IsEmpty) return;
        var asked = Rankings.DefaultMeasure(subject.Model);
        var (measure, parameters) = Rankings.OfParameters(subject.Model, [Rankings.AsRisk(asked)], subject.Exactly, cancellation).Measures[0];
        var hasValue = parameters.ToLookup(row => row.Scaled.Value is not null);
        if (!hasValue[true].Any()) return;

        var chart = new BarChart($"What moves {measure.Measure}", [.. hasValue[true].Take(MostBars).Select(row => new Bar(row.Parameter, 0, row.Scaled.Value!.Value, StructureText.Number(row.Scaled)))])
        {
            Note = "its change in percent, for one percent more of each parameter",
        };
        var table = new HtmlTable("Parameter", ">Value", ">Derivative", ">Scaled", "~Bounds of the derivative");
        foreach (var row in parameters)
        {
            table.Add(row.Parameter, Digits.Plain(row.Value), StructureText.Number(row.Derivative), StructureText.Number(row.Scaled), row.Derivative.Value is null ? row.Derivative.Reason ?? "" : ResultText.Bounds(row.Derivative));
        }
        html.Add($"{chart.ToFigure()}{Page.Fold("The derivatives", table.ToMarkup())}");
    }
}
