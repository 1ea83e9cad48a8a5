using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Tests.Analysis;

namespace ArcadeLang.Tests.Formats;

/// <summary>Loads small trees from their text.</summary>
internal static class Trees
{
    public static ArcadeModel Galileo(string text) => ArcadeModel.FromText(text, "tree.dft");

    public static ArcadeModel OpenPsa(string contents) => ArcadeModel.FromText($"<opsa-mef>{contents}</opsa-mef>", "tree.xml");

    public static string Gate(string name, string formula) => $"<define-gate name='{name}'>{formula}</define-gate>";

    public static string Event(string name, string expression) => $"<define-basic-event name='{name}'>{expression}</define-basic-event>";

    public static string Events(string names) => string.Concat(names.Split(' ').Select(name => $"<event name='{name}'/>"));

    /// <summary>An element around some words: a number is a float, <c>t</c> is the mission time, and any other name is a parameter.</summary>
    public static string Of(string tag, string arguments) => $"<{tag}>{Values(arguments)}</{tag}>";

    public static string Values(string words) => string.Concat(words.Split(' ').Select(word =>
        word == "t" ? "<system-mission-time/>" : char.IsLetter(word[0]) ? $"<parameter name='{word}'/>" : $"<float value='{word}'/>"));

    public static Result One(this ArcadeModel model, string measure, Reductions reductions = Reductions.All) =>
        model.WithMeasures(measure).Analyze(new AnalysisOptions { Reductions = reductions }).Results.Single();

    /// <summary>With all reductions and with none.</summary>
    public static void Gives(this ArcadeModel model, string measure, double expected)
    {
        Solve.Encloses(expected, model.One(measure));
        Solve.Encloses(expected, model.One(measure, Reductions.None));
    }

    public static string[] Codes(this ArcadeModel model) => [.. model.Check().Diagnostics.Select(diagnostic => diagnostic.Code)];

    /// <summary>The text has one mistake, which is between ⟦ and ⟧ on its only line.</summary>
    public static Diagnostic HasOnlyTheMarkedError(string marked, string name, int code)
    {
        int start = marked.IndexOf('⟦', StringComparison.Ordinal), end = marked.IndexOf('⟧', StringComparison.Ordinal);
        var found = Assert.Single(ArcadeModel.FromText(marked.Remove(end, 1).Remove(start, 1), name).Check().Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        Assert.Equal(($"ARC{code:D4}", start + 1, end - start - 1), (found.Code, found.Location!.Column, found.Location.Length));
        return found;
    }

    /// <summary>Null if it has no .arc form.</summary>
    public static string? Converted(this ArcadeModel model) => model.ToArcade().Files is [var file] ? Capture.Text(file.WriteTo) : null;
}
