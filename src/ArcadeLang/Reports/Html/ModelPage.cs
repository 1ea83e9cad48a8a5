using ArcadeLang.Diagnostics;
using ArcadeLang.Formats;

namespace ArcadeLang.Reports;

/// <summary>The report of one model.</summary>
internal static class ModelPage
{
    private static readonly ImmutableArray<Section> Sections =
    [
        new ResultsSection(),
        new CurvesSection(),
        new StructureSection(),
        new NetworksSection(),
        new CutSetsSection(),
        new ImportanceSection(),
        new SensitivitySection(),
        new SupportSection(),
        new NetsSection(),
        new ChainSection(),
        new ParametersSection(),
        new SourceSection(),
    ];

    public static Page Of(Subject subject, CancellationToken cancellation)
    {
        var page = new Page("Dependability report", Path.GetFileName(subject.Studied.Source.Name), Summary(subject));
        foreach (var section in Sections)
        {
            page.Add(section.Title, Patience.Within(subject.Report, subject.Options, (html, deadline) => section.Write(html, subject, deadline), cancellation, section.Worth));
        }
        return page;
    }

    private static string Summary(Subject subject)
    {
        var model = subject.Model;
        (int Count, string Noun)[] blocks =
        [
            (model.Components.Length, "component"), (model.RepairUnits.Length, "repair unit"), (model.SpareUnits.Length, "spare management unit"),
            (model.Nets.Count(net => net.IsChain), "Markov chain"), (model.Nets.Count(net => !net.IsChain), "Petri net"),
        ];
        string[] sentences =
        [
            string.Join(", ", blocks.Where(kind => kind.Count > 0).Select(kind => Plural.Of(kind.Count, kind.Noun))),
            subject.Studied.Settings.IsEmpty ? "" : $"With {string.Join(", ", subject.Studied.Settings)}",
            Importer.FormatOf(subject.Studied.Source) == SourceFormat.Galileo
                ? "A Galileo file names no unit of time: what is called an hour here is the unit of its rates"
                : $"Times are in {model.TimeUnit.Name} unless stated",
            subject.IsStatic ? "Every failure has a fixed probability, so nothing changes over time" : "",
        ];
        return string.Join(' ', sentences.Where(sentence => sentence != "").Select(sentence => sentence + "."));
    }
}
