using System.Globalization;
using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>An export of the minimal chain, with its labels and rewards, for another tool to solve.</summary>
internal abstract class ChainExporter(string kind) : Exporter(kind)
{
    /// <summary>What the other tools' languages give a meaning, and our own labels.</summary>
    private static readonly string[] Reserved = ["init", "deadlock", "up", "down"];

    protected sealed override ExportReport Export(ExportRequest request)
    {
        var chain = RewardedChain.Of(request.Model, request.Options, request.Budget);
        HashSet<string> taken = new(Reserved, StringComparer.OrdinalIgnoreCase);
        return Export(chain with { Rewards = [.. chain.Rewards.Select(reward => (Identifier(reward.Name, taken), reward.Rates))] }, request.Model.TimeUnit.Name);
    }

    /// <param name="chain">The names of its rewards are plain identifiers.</param>
    /// <param name="timeUnit">As in <c>hours</c>.</param>
    protected abstract ExportReport Export(RewardedChain chain, string timeUnit);

    /// <summary>With all the digits that it takes to read the same number back.</summary>
    protected static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Ends the line alike on every system.</summary>
    protected static void Line(TextWriter writer, FormattableString line)
    {
        writer.Write(line.ToString(CultureInfo.InvariantCulture));
        writer.Write('\n');
    }

    protected static double ExitRate(RewardedChain chain, int state)
    {
        var sum = 0.0;
        foreach (var rate in chain.Ctmc.Rates[state].Rates) sum += rate;
        return sum;
    }

    /// <summary>Letters and digits of ASCII and <c>_</c>, and unlike all that are taken.</summary>
    protected static string Identifier(string name, HashSet<string> taken)
    {
        var plain = string.Concat(name.Select(character => char.IsAsciiLetterOrDigit(character) ? character : '_')).TrimEnd('_');
        if (plain is not [>= 'A', ..]) plain = $"r{plain}";
        while (!taken.Add(plain)) plain += "_";
        return plain;
    }
}
