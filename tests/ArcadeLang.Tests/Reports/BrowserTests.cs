using System.Collections.Concurrent;
using ArcadeLang.Tests.Cli;
using Microsoft.Playwright;

namespace ArcadeLang.Tests.Reports;

/// <summary>Skipped, with the reason, where there is no browser.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute()
    {
        if (Program is null) Skip = "The pages were NOT tested in a browser: there is no chromium on PATH, and CHROMIUM does not name one.";
    }

    public static string? Program { get; } = Environment.GetEnvironmentVariable("CHROMIUM") ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => ((string[])["chromium", "chromium-browser", "google-chrome"]).Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
}

public class BrowserTests
{
    private static readonly (string Command, int Plots, int Curves, int Diagrams)[] Pages =
    [
        ("analyze examples/database.arc --set clusters=20 --max-states 2000", 4, 4, 3),
        ("sweep examples/standby.arc --vary server_mttf=100,1000,10000 --vary coverage=0.9,0.99 -m downtime -m mdt", 2, 4, 0),
        ("compare examples/standby.arc examples/tmr.arc -m mttf", 4, 8, 4),
        ("analyze -", 4, 4, 4),
    ];

    [ChromiumFact]
    public async Task Pages_show_their_plots_with_no_error_and_no_request_and_fit_a_phone()
    {
        using var scratch = new Scratch();
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = ChromiumFactAttribute.Program });
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 375, Height = 800 }, Offline = true });
        ConcurrentQueue<string> complaints = [], requests = [];
        page.Console += (_, message) => complaints.Enqueue(message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error);
        page.Request += (_, request) => requests.Enqueue(request.Url);

        foreach (var (index, (command, plots, curves, diagrams)) in Pages.Index())
        {
            var file = scratch.PathOf($"{index}.html");
            Assert.Equal(0, Invocation.Of($"{command} --format html --time-limit 600 --output \"{file}\"", UsersTextTests.Model).Status);
            requests.Clear();
            await page.GotoAsync(new Uri(file).AbsoluteUri);
            var counts = await page.EvaluateAsync<int[]>("""
                () => {
                    document.querySelectorAll('details').forEach(fold => fold.open = true);
                    const shown = selector => [...document.querySelectorAll(selector)].filter(each => each.getBoundingClientRect().width > 40).length;
                    return [shown('.plot > svg'), shown('.plot polyline'), document.scripts.length, document.documentElement.scrollWidth, shown('svg.diagram')];
                }
                """);
            Assert.Equal([plots, curves, 0, 375], counts[..4]);
            Assert.InRange(counts[4], diagrams, int.MaxValue);
            Assert.Equal([new Uri(file).AbsoluteUri], requests);
        }

        Assert.Empty(complaints);
        Assert.Contains($"{UsersTextTests.Name} down", await page.Locator("svg text").AllTextContentsAsync());
        Assert.Contains($"COMPONENT: \"{UsersTextTests.Name}\"", await page.Locator(".source code").AllTextContentsAsync());
    }
}
