using System.Globalization;

namespace ArcadeLang.Diagnostics;

/// <summary>
/// Collects what is wrong with a model. Each diagnostic is one method, in the part of this class for its topic, and has a
/// section in spec/diagnostics.md. A place gets each code once, however many elements of an array share the mistake.
/// </summary>
internal sealed partial class DiagnosticBag
{
    private const int MostNamesListed = 10;

    private readonly List<(TextSpan Span, Diagnostic Diagnostic)> _found = [];
    private readonly HashSet<(TextSpan, int)> _seen = [];

    public bool HasErrors { get; private set; }
    public int Count => _found.Count;

    /// <summary>In the order of the text, source by source.</summary>
    public ImmutableArray<Diagnostic> ToSorted() =>
        _found.Count == 0
            ? []
            : [.. _found.GroupBy(found => found.Span.Source).SelectMany(source => source.OrderBy(found => found.Span.Start)).Select(found => found.Diagnostic)];

    private void Error(int code, TextSpan at, FormattableString message, FormattableString remedy)
    {
        HasErrors = true;
        Add(Severity.Error, code, at, message, remedy);
    }

    private void Warning(int code, TextSpan at, FormattableString message, FormattableString remedy) =>
        Add(Severity.Warning, code, at, message, remedy);

    private void Add(Severity severity, int code, TextSpan at, FormattableString message, FormattableString remedy)
    {
        if (!_seen.Add((at, code))) return;
        var invariant = CultureInfo.InvariantCulture;
        _found.Add((at, new Diagnostic(severity, "ARC" + code.ToString("D4", invariant), message.ToString(invariant) + at.Source.Provenance, remedy.ToString(invariant), at.ToLocation())));
    }

    private static string LineOf(TextSpan other, TextSpan at) =>
        string.Create(CultureInfo.InvariantCulture, $"line {other.Line}{(other.Source == at.Source ? "" : $" of {other.Source.Name}")}");

    private static string DidYouMean(string? suggestion) => suggestion is null ? "" : $"; did you mean '{suggestion}'?";

    private static string Listed(IReadOnlyCollection<string> names) => Plural.Listed(names, MostNamesListed);
}
