using System.Reflection;

namespace ArcadeLang.Reports;

/// <summary>The frame of every page. It has no script, and its policy forbids any request.</summary>
internal sealed class Page(string kind, string title, string summary)
{
    private readonly List<(string Title, Markup Body)> _sections = [];

    /// <summary>A section with nothing in it is left out.</summary>
    public void Add(string heading, Markup body)
    {
        if (!body.IsEmpty) _sections.Add((heading, body));
    }

    /// <summary>Content that is hidden until it is asked for. It is printed in any case.</summary>
    public static Markup Fold(string label, Markup content, bool open = false) =>
        Markup.Of($"<details{(open ? " open" : "")}><summary>{label}</summary>{content}</details>");

    public static Markup Note(string text) => Markup.Of($"""<p class="note">{text}</p>""");

    public void Write(TextWriter writer)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("Page.css")!);
        var version = typeof(Page).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0];
        var page = new Markup().Line($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{title} – {kind}</title>
            <style>
            {Markup.Trusted(style.ReadToEnd())}</style>
            </head>
            <body>
            <header><p class="kind">{kind}</p><h1>{title}</h1><p>{summary}</p><nav>
            """);
        foreach (var (heading, _) in _sections) page.Line($"""<a href="#{Anchor(heading)}">{heading}</a>""");
        page.Line($"</nav></header><main>");
        foreach (var (heading, body) in _sections) page.Line($"""<section id="{Anchor(heading)}"><h2>{heading}</h2>""").Line($"{body}</section>");
        page.Line($"</main><footer>Computed by ArcadeLang {version}. The figures hold for the model as it is written, within the bounds shown.</footer></body></html>");
        writer.Write(page.ToString());
    }

    private static string Anchor(string heading) => string.Concat(heading.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : '-'));
}
