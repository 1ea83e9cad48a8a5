using System.Text.RegularExpressions;
using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>Edits that do what a diagnostic suggests. One is offered only if the checker finds that it mends the fault.</summary>
internal static partial class QuickFixes
{
    /// <summary>Each fix costs a check.</summary>
    private const int MostDiagnostics = 5;

    public static CodeAction[] Within(CheckedText snapshot, TextRange range, Workspace workspace, CancellationToken cancellation)
    {
        int first = snapshot.Lines.OffsetOf(range.Start with { Character = 0 }), last = snapshot.Lines.OffsetOf(range.End with { Character = int.MaxValue });
        var faults = snapshot.Result.Diagnostics.Where(diagnostic => diagnostic.Location?.File == snapshot.Source.Name)
            .Select(diagnostic => (Diagnostic: diagnostic, At: CheckedText.SpanOf(diagnostic.Location!, snapshot.Source)))
            .Where(fault => fault.At.End >= first && fault.At.Start <= last).Take(MostDiagnostics);
        return
        [
            .. from fault in faults
               from fix in Candidates(snapshot, fault.Diagnostic, fault.At)
               where Mends(snapshot, fix, fault.Diagnostic, cancellation)
               select new CodeAction(
                   fix.Title,
                   [Problems.Of(fault.Diagnostic, snapshot, workspace)],
                   new(new() { [workspace.UriOf(snapshot.Source.Name)] = [new(snapshot.Lines.RangeOf(fix.Span), fix.Text)] })),
        ];
    }

    private static IEnumerable<Fix> Candidates(CheckedText snapshot, Diagnostic diagnostic, TextSpan at)
    {
        var tokens = snapshot.Tokens;
        int first = tokens.Before(at.Start + 1), last = tokens.Before(at.End);
        var lineEnd = at.Source.Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        foreach (var meant in Suggestion().Match(diagnostic.Message).Groups["meant"].Captures.Select(capture => capture.Value).Where(meant => !meant.Contains("...", StringComparison.Ordinal)))
        {
            // A suggestion may take in the call around the fault, as 'exp(mean = 2 h)' does for the '2 h' of 'exp(2 h)'.
            var call = Enumerable.Range(0, Math.Max(first, 0)).Select(back => first - 1 - back).TakeWhile(open => tokens.Type(open) != ArcadeLexer.CLOSE)
                .FirstOrDefault(open => tokens.Type(open) == ArcadeLexer.OPEN && tokens.IsName(open - 1) && meant.StartsWith(tokens.Span(open - 1).Text + "(", StringComparison.OrdinalIgnoreCase), -1);
            var span = call >= 0 && tokens.Type(last + 1) == ArcadeLexer.CLOSE ? tokens.Span(call - 1).To(tokens.Span(last + 1)) : at;
            var text = snapshot.Result.Symbols[meant] is { Declaration.Text: var written } ? written : meant;
            yield return new($"Change to '{text}'", span, text);
        }
        if (MissingLine().Match(diagnostic.Remedy) is { Success: true } missing && snapshot.BlockAt(at.Start) is { } block)
        {
            var end = snapshot.Lines.OffsetOf(snapshot.Lines.PositionOf(CheckedText.Extent(block).End) with { Character = int.MaxValue });
            yield return new($"Add '{missing.Groups["line"].Value}'", at with { Start = end, End = end }, lineEnd + missing.Groups["line"].Value);
        }
        if (Unclosed().Match(diagnostic.Message) is { Success: true } unclosed && snapshot.FieldAt(at.Start)?.Entry.Value is { } value)
        {
            yield return new($"Add '{unclosed.Groups["bracket"].Value}' at the end", value with { Start = value.End }, unclosed.Groups["bracket"].Value);
        }
        if (Miscount().Match(diagnostic.Message) is { Success: true } miscount)
        {
            var vote = at.Text[..(at.Text.IndexOf("of", StringComparison.OrdinalIgnoreCase) + 2)] + miscount.Groups["listed"].Value;
            yield return new($"Change to '{vote}'", at, vote);
        }
    }

    private static bool Mends(CheckedText snapshot, Fix fix, Diagnostic fault, CancellationToken cancellation)
    {
        var text = snapshot.Source.Text;
        var mended = snapshot.With(text[..fix.Span.Start] + fix.Text + text[fix.Span.End..], cancellation);
        return Alike(mended) < Alike(snapshot);

        int Alike(CheckedText state) => state.Result.Diagnostics.Count(other => other.Code == fault.Code);
    }

    [GeneratedRegex("did you mean '(?<meant>.+?)'( or '(?<meant>.+?)')*\\?")]
    private static partial Regex Suggestion();

    [GeneratedRegex("^Add a line such as '(?<line>.+?)'")]
    private static partial Regex MissingLine();

    [GeneratedRegex("has no matching '(?<bracket>[)\\]])'")]
    private static partial Regex Unclosed();

    [GeneratedRegex("^this vote is over .* and lists (?<listed>[0-9]+)$")]
    private static partial Regex Miscount();

    private sealed record Fix(string Title, TextSpan Span, string Text);
}
