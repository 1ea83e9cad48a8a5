using System.Globalization;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Composition;

/// <summary>Carries out single steps: it composes a group, hides its inner signals and minimises it. Equal groups are done once.</summary>
internal sealed class Tabulator(CompositionSettings settings, Budget budget)
{
    /// <summary>Above this, minimising the last table costs more than solving it as it is.</summary>
    private const int WorthMinimisingLast = 20_000;

    private readonly Dictionary<UInt128, Outcome> _done = [];
    private readonly Dictionary<UInt128, long> _givenUpAt = [];
    private readonly List<StepRecord> _steps = [];

    public CompositionSettings Settings => settings;
    public Budget Budget => budget;
    public IReadOnlyList<StepRecord> Steps => _steps;

    /// <exception cref="LimitException">The group has more than <paramref name="maxStates"/> states, or does not fit in memory.</exception>
    public Outcome Tabulate(Group group, long maxStates, bool isLast)
    {
        var asWritten = Key(group.Network.Identify(), group, isLast);
        if (Recall(asWritten, maxStates, group) is { } same) return same;

        var symmetry = settings.Symmetry ? Symmetry.Of(group.Network) : Symmetry.None(group.Network);
        var canonical = Key(symmetry.Identity, group, isLast);
        if (Recall(canonical, maxStates, group) is { } alike) return _done[asWritten] = alike;

        try
        {
            return _done[asWritten] = _done[canonical] = Build(group, symmetry.Whole, canonical, maxStates, isLast);
        }
        catch (LimitException limit) when (limit.Limit == Limit.States)
        {
            _givenUpAt[asWritten] = _givenUpAt[canonical] = maxStates;
            throw;
        }
    }

    private static UInt128 Key(UInt128 network, Group group, bool isLast)
    {
        var fingerprint = new Fingerprint().Add(network).Add(isLast);
        foreach (var values in group.Fatal) fingerprint.Add(values.UpTo).Add(values.From);
        return fingerprint.Finish();
    }

    private Outcome? Recall(UInt128 key, long maxStates, Group group)
    {
        if (_done.TryGetValue(key, out var outcome))
        {
            outcome.Record.Uses++;
            return outcome;
        }

        return _givenUpAt.TryGetValue(key, out var tried) && tried >= maxStates ? throw Generator.TooManyStates(group.Name, maxStates) : null;
    }

    private Outcome Build(Group group, Block symmetry, UInt128 identity, long maxStates, bool isLast)
    {
        var table = Generator.Generate(new Product(group, symmetry), maxStates, budget);
        var composed = TableSize.Of(table);
        var minimise = isLast ? settings.MinimalResult || (settings.Minimise && table.States <= WorthMinimisingLast) : settings.Minimise;
        if (minimise) table = table.Minimise(group.Name, budget);

        _steps.Add(new StepRecord(_steps.Count + 1, DescribeParts(group.Network), composed, minimise ? TableSize.Of(table) : null, Describe(symmetry, group.Network)));
        return new Outcome(new TableBehaviour(table, group, identity), _steps[^1]);
    }

    private static string DescribeParts(Network network) => NameList.Of(network.Automata.Select(automaton => automaton.Name).OfType<string>().CountBy(name => name)
        .Select(name => NameList.Of(name.Value == 1 ? name.Key : string.Create(CultureInfo.InvariantCulture, $"{name.Value:N0} × {name.Key}")))).ToString();

    private static string? Describe(Block block, Network network)
    {
        var classes = new List<NameList>();
        foreach (var blocks in block.Classes)
        {
            var names = NameList.Of(blocks[0].Sites.Where(site => site.IsCore).Select(site => NameList.Of(network.Automata[site.Automaton].Name)));
            if (names.Count == 0) continue;
            var example = names.Count == 1 ? names.ToString() : $"({names}{(Describe(blocks[0], network) is { } inner ? $"; {inner}" : "")})";
            classes.Add(NameList.Of(string.Create(CultureInfo.InvariantCulture, $"{blocks.Length:N0} like {example}")));
        }

        return classes.Count == 0 ? null : NameList.Of(classes).ToString();
    }

    public sealed record Outcome(TableBehaviour Behaviour, StepRecord Record);
}
