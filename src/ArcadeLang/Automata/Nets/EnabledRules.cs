namespace ArcadeLang.Automata;

/// <summary>The immediate rules that compete in one marking: the enabled ones with the highest priority.</summary>
internal sealed class EnabledRules(NetRules rules)
{
    private (Rule Rule, double Weight)[] _firings = new (Rule, double)[4];
    private int _count;

    public ReadOnlySpan<(Rule Rule, double Weight)> Firings => _firings.AsSpan(0, _count);

    /// <summary>False if the marking is tangible.</summary>
    public bool List(ReadOnlySpan<int> view)
    {
        var (count, priority) = (0, int.MinValue);
        foreach (var rule in rules.Immediate(view[0]))
        {
            if (rule.Priority < priority) break;
            if (rules.SpeedOf(rule, view) is not (> 0 and var weight)) continue;
            if (count == _firings.Length) Array.Resize(ref _firings, 2 * count);
            (_firings[count++], priority) = ((rule, weight), rule.Priority);
        }

        return (_count = count) > 0;
    }
}
