using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

internal sealed class SourceSection() : Section("Source")
{
    private const int MostOpen = 70, MostLines = 5_000, LongestLine = 2_000, MostFiles = 30;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation) => html.Add($"{Listings(subject.Studied)}");

    public static Markup Listings(StudiedModel model, bool mayOpen = true)
    {
        var html = model.OtherSources.Take(MostFiles).Aggregate(Listing(model.Source, mayOpen), (all, source) => all.Add($"{Listing(source, mayOpen: false)}"));
        return model.OtherSources.Length > MostFiles ? html.Add($"{Page.Note($"Not listed: {Plural.Of(model.OtherSources.Length - MostFiles, "more file")}.")}") : html;
    }

    private static Markup Listing(SourceText source, bool mayOpen)
    {
        var lines = source.LineAt(source.Text.TrimEnd().Length) + 1;
        var listing = Markup.Of($"""<pre class="source">""");
        for (var line = 0; line < Math.Min(lines, MostLines); line++) listing.Add($"<code>{Highlighted(Svg.Shortened(source.LineText(line), LongestLine))}</code>");
        listing.Line($"</pre>");
        if (lines > MostLines) listing.Add($"{Page.Note($"Not listed: {Plural.Of(lines - MostLines, "more line")}.")}");
        return Page.Fold($"{Path.GetFileName(source.Name)}, {Plural.Of(lines, "line")}", listing, open: mayOpen && lines <= MostOpen);
    }

    private static Markup Highlighted(string line)
    {
        var comment = 0;
        for (var quoted = false; comment < line.Length && (quoted || (line[comment] != '#' && !line.AsSpan(comment).StartsWith("//"))); comment++) quoted ^= line[comment] == '"';
        var key = line.IndexOf(':', 0, comment) + 1;
        if (key > 0 && !line[..(key - 1)].All(c => char.IsLetter(c) || c is ' ' or '-' or '_')) key = 0;
        var markup = key > 0 ? Markup.Of($"<b>{line[..key]}</b>{line[key..comment]}") : Markup.Of($"{line[..comment]}");
        return comment < line.Length ? markup.Add($"<i>{line[comment..]}</i>") : markup;
    }
}
