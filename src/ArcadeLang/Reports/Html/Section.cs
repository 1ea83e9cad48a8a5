using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>What the report of one model is about.</summary>
/// <param name="Model">The checked model.</param>
/// <param name="Source">Its text.</param>
/// <param name="Settings">The overrides of its parameters, as they were written.</param>
/// <param name="Report">The results of its measures, with all diagnostics.</param>
/// <param name="Options">For any further analysis.</param>
internal sealed record Subject(SystemModel Model, SourceText Source, ImmutableArray<string> Settings, AnalysisReport Report, AnalysisOptions Options);

/// <summary>One part of a model's page. To add one, derive from this and list it in <see cref="ModelPage"/>.</summary>
internal abstract class Section(string title)
{
    public string Title => title;

    /// <summary>Writes nothing where it has nothing to say. It may compute: a limit that it reaches, or too long a time, becomes a note in its place.</summary>
    public abstract void Write(Markup html, Subject subject, CancellationToken cancellation);
}
