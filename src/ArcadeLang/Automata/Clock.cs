using System.Runtime.CompilerServices;
using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>A time, ready to run.</summary>
internal sealed class Clock
{
    public const int End = PhaseType.End;

    private readonly PhaseMove[][] _moves;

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

    public int Draw(Local local) => CertainStart ?? local.Choose(Start);

    /// <summary>Lists the steps out of a phase. The move of each is its target phase, or <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ListSteps(int phase, int clockVariable, StepList steps)
    {
        if (IsNever) return;
        if (Law is not null) steps.AddTimer(clockVariable, Law);
        else foreach (var move in _moves[phase]) steps.Add(clockVariable, move.Target, move.Rate);
    }
}
