using System.Runtime.InteropServices;

namespace ArcadeLang.Logic;

/// <summary>One link, in terms of places on the frontier. Sets of places are bit masks.</summary>
/// <param name="From">The place of its first end.</param>
/// <param name="To">The place of its second end.</param>
/// <param name="IsOneWay">Whether it only leads from the first to the second.</param>
/// <param name="NewSource">The first terminal, if this is its first link.</param>
/// <param name="NewTargets">The other terminals whose first link this is.</param>
/// <param name="Leaving">The vertices whose last link this is.</param>
/// <param name="HasSource">Whether the first terminal has been met by now.</param>
/// <param name="HasAllTerminals">Whether all have.</param>
internal readonly record struct FrontierStep(int From, int To, bool IsOneWay, long NewSource, long NewTargets, long Leaving, bool HasSource, bool HasAllTerminals);

/// <summary>
/// All that the links so far mean for those to come. Its words are: the places that the first terminal reaches; for
/// each other place, those that it reaches; and the demands, each a set of places of which one must yet be reached.
/// </summary>
internal sealed class FrontierState(int width, int terminals)
{
    private readonly long[] _words = new long[SizeOf(width, terminals)];
    private int _demands;

    public ReadOnlySpan<long> Words => _words.AsSpan(0, SizeOf(width, _demands));

    private ref long Reached => ref _words[0];
    private Span<long> Reaches => _words.AsSpan(1, width);
    private Span<long> Demands => _words.AsSpan(1 + width, _demands);

    public static int SizeOf(int width, int demands) => 1 + width + demands;

    /// <summary>Becomes the state after a link. Returns whether the terminals are connected, once that is decided.</summary>
    public bool? Advance(long[] before, in FrontierStep step, bool works)
    {
        before.CopyTo(_words, 0);
        _demands = before.Length - SizeOf(width, 0);
        Reached |= step.NewSource;
        for (var targets = step.NewTargets; targets != 0; targets &= targets - 1) _words[SizeOf(width, _demands++)] = targets & -targets;
        if (works) Join(step.From, step.To);
        if (works && !step.IsOneWay) Join(step.To, step.From);

        var reaches = Reaches;
        var forgotten = Reached | step.Leaving;
        for (var place = 0; place < width; place++) reaches[place] = (forgotten >> place & 1) != 0 ? 0 : reaches[place] & ~forgotten;
        if (!KeepOpenDemands(step.Leaving)) return false;
        Reached &= ~step.Leaving;
        return _demands == 0 && step.HasAllTerminals ? true : Reached == 0 && step.HasSource ? false : null;
    }

    private void Join(int from, int to)
    {
        var reaches = Reaches;
        var ahead = reaches[to] | 1L << to;
        if ((Reached >> from & 1) != 0)
        {
            Reached |= ahead;
            return;
        }

        var behind = 0L;
        for (var place = 0; place < width; place++)
        {
            if (place != from && (reaches[place] >> from & 1) == 0) continue;
            behind |= 1L << place;
            reaches[place] = (reaches[place] | ahead) & ~(1L << place);
        }

        foreach (ref var demand in Demands) demand |= (demand & ahead) != 0 ? behind : 0;
    }

    /// <summary>Drops the demands that are met, or that follow from another. False if one can no longer be met.</summary>
    private bool KeepOpenDemands(long leaving)
    {
        var demands = Demands;
        var open = 0;
        foreach (var demand in demands)
        {
            if ((demand & Reached) == 0 && (demands[open++] = demand & ~leaving) == 0) return false;
        }

        MemoryMarshal.Cast<long, ulong>(demands[..open]).Sort();
        _demands = 0;
        foreach (var demand in demands[..open])
        {
            var follows = false;
            foreach (var kept in Demands) follows |= (kept & ~demand) == 0;
            if (!follows) demands[_demands++] = demand;
        }

        return true;
    }
}
