using System.Runtime.CompilerServices;
using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>A time, ready to run.</summary>
internal sealed class Clock
{
    public const int End = PhaseType.End;

    private readonly PhaseMove[][] _moves;
    private double? _longestWait;

    public Clock(PhaseType time)
    {
        (Start, Law) = ([.. time.Start], time.Law);
        _moves = [.. time.Moves.Select(moves => moves.ToArray())];
        CertainStart = Start.Count(chance => chance > 0) > 1 ? null : Math.Max(0, Array.FindIndex(Start, chance => chance > 0));

        var fingerprint = new Fingerprint().Add(Start);
        foreach (var moves in _moves)
        {
            fingerprint.Add(moves.Length);
            foreach (var move in moves) fingerprint.Add(move.Target).Add(move.Rate);
        }

        if (Law is not null) fingerprint.Add(Law is Law.Weibull weibull ? weibull.Shape : 0).Add(Law.Variation).Add(Law.TimeAt(1));
        Identity = fingerprint.Finish();
    }

    public double[] Start { get; }

    /// <summary>Null for a phase-type time.</summary>
    public Law? Law { get; }

    /// <summary>The first phase, unless it is drawn by chance.</summary>
    public int? CertainStart { get; }

    public UInt128 Identity { get; }
    public int Phases => _moves.Length;
    public bool IsNever => _moves.Length == 0;

    /// <summary>The mean time that is left, from the phase where that is longest; 0 if it never ends.</summary>
    public double LongestWait => _longestWait ??= IsNever ? 0 : Law?.Mean ?? MeansLeft().Max();

    public IReadOnlyList<PhaseMove> MovesFrom(int phase) => _moves[phase];

    public int Draw(Local local) => CertainStart ?? local.Choose(Start);

    /// <summary>Lists the steps out of a phase. The move of each is its target phase, or <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ListSteps(int phase, int clockVariable, StepList steps)
    {
        if (IsNever) return;
        if (Law is not null) steps.AddTimer(clockVariable, Law);
        else foreach (var move in _moves[phase]) steps.Add(clockVariable, move.Target, move.Rate);
    }

    /// <summary>Removes the phases one by one without subtraction, and then goes back through them.</summary>
    private double[] MeansLeft()
    {
        var rows = Array.ConvertAll(_moves, moves => moves.GroupBy(move => move.Target).ToDictionary(same => same.Key, same => same.Sum(move => move.Rate)));
        var means = Array.ConvertAll(rows, _ => 1.0);
        for (var phase = 0; phase < rows.Length; phase++)
        {
            while (rows[phase].Keys.Where(target => target != End && target < phase).DefaultIfEmpty(End).Min() is var earlier and not End)
            {
                rows[phase].Remove(earlier, out var rate);
                rate /= rows[earlier].Values.Sum();
                means[phase] += rate * means[earlier];
                foreach (var (target, onward) in rows[earlier].Where(move => move.Key != phase)) rows[phase][target] = rows[phase].GetValueOrDefault(target) + rate * onward;
            }
        }

        for (var phase = rows.Length - 1; phase >= 0; phase--) means[phase] = (means[phase] + rows[phase].Sum(move => move.Key == End ? 0 : move.Value * means[move.Key])) / rows[phase].Values.Sum();
        return means;
    }
}
