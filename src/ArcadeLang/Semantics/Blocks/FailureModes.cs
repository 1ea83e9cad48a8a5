using System.Globalization;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

/// <summary>The ways in which one component fails.</summary>
internal sealed record FailureModes(ImmutableArray<FailureMode> Modes, bool CanBeDestroyed)
{
    public static readonly Key Names = new("FAILURE MODES", "A name for each failure mode, as in x.down.NAME.");
    public static readonly Key Probabilities = new("FAILURE MODE PROBABILITIES", "The share of each failure mode; they sum to 1.");

    public static readonly FailureModes One = new([new FailureMode("m1", 1)], false);

    /// <summary>With <c>df</c>.</summary>
    public int Count => Modes.Length + (CanBeDestroyed ? 1 : 0);

    public IReadOnlyCollection<string> AllNames => [.. Modes.Select(mode => mode.Name).Append("df").Take(Count)];

    /// <summary>Null after an error.</summary>
    public static FailureModes? Read(Instance instance, Evaluator evaluator)
    {
        var canBeDestroyed = instance[ComponentChecker.DestructiveDependency] is not null;
        Field? shares = instance[Probabilities], names = instance[Names];
        if (instance.Symbol.Block.IsDamaged && shares is null) return null;
        if (shares is null && names is null) return canBeDestroyed ? One with { CanBeDestroyed = true } : One;
        var probabilities = shares is null ? [1] : evaluator.AsDistribution(evaluator.Values(shares.Items, instance.Scope), shares.Entry.Value);
        var given = names is null ? null : ReadNames(names, evaluator);
        if (probabilities is not { Length: var count } || (names is not null && given is null)) return null;
        if (given is null || given.Count == count)
        {
            return new([.. probabilities.Value.Select((share, i) => new FailureMode(given?[i] ?? Numbered(i), share))], canBeDestroyed);
        }
        evaluator.Report.ModeNamesMiscount(names!.Entry.Value, given.Count, shares is null ? 0 : count);
        return null;
    }

    public int? Find(NameNode name)
    {
        for (var i = 0; i < Modes.Length; i++)
        {
            if (Modes[i].Name == name.Text) return i;
        }
        return name.Is("df") && CanBeDestroyed ? Modes.Length : Position(name.Text) is { } position && position < Modes.Length ? position : null;
    }

    private static List<string>? ReadNames(Field field, Evaluator evaluator)
    {
        List<string> names = [];
        HashSet<string> seen = [];
        foreach (var (position, item) in (field.Items ?? []).Index())
        {
            if (item is not ReferenceNode { Word.Text: var name }) evaluator.Report.NameExpected(item.Span);
            else if (name.Equals("df", StringComparison.OrdinalIgnoreCase) || (Position(name) ?? position) != position) evaluator.Report.ReservedModeName(item.Span);
            else if (!seen.Add(name)) evaluator.Report.ListedTwice(item.Span, name);
            else names.Add(name);
        }
        return names.Count == field.Items?.Length ? names : null;
    }

    private static string Numbered(int position) => string.Create(CultureInfo.InvariantCulture, $"m{position + 1}");

    private static int? Position(string name) =>
        name is ['m' or 'M', .. var digits] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number - 1 : null;
}
