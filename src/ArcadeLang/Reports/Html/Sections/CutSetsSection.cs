using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

internal sealed class CutSetsSection() : Section("Cut sets")
{
    private const int Shown = 10;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        var report = MinimalSetFinder.Find(subject.Model, new MinimalSetQuery { Limit = Shown }, subject.Moment, subject.Exactly, cancellation);
        if (report.Count is null)
        {
            html.Add($"{Page.Note($"Left out: {report.Diagnostics[0].Message}.")}");
            return;
        }

        if (subject.Model.Components.IsEmpty && report.Count <= 1) return;
        var table = report.System is null ? new HtmlTable("Failed together") : new HtmlTable("Failed together", ">Probability", ">Share");
        foreach (var set in report.Sets) table.Add(string.Join(", ", Names.Folded(set.Members, 12)), StructureText.Number(set.Probability), StructureText.Share(set, report));
        var basis = report.System is { } system ? $"{(report.Count > report.Sets.Length ? "These are the likeliest. " : "")}A share is of {system.Measure}, which is {StructureText.Number(system)}; sets overlap, so shares can add up to more than 100%." : "";
        var caveat = report.Irrelevant.IsEmpty ? "" : " An irrelevant component is in no set, but may still change a rate or keep a crew busy.";
        html.Line($"<p>{StructureText.Headline(report)} {string.Join(' ', StructureText.Findings(report))}{caveat}</p>");
        html.Add($"{table.ToMarkup()}{Page.Note(string.Join(' ', report.Notes.Prepend(basis)))}");
    }
}
