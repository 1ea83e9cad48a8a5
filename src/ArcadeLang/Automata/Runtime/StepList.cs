using System.Runtime.CompilerServices;

namespace ArcadeLang.Automata;

/// <summary>A timed step of one automaton.</summary>
/// <param name="Automaton">Its position in the <see cref="Circuit"/>.</param>
/// <param name="Clock">The variable of that automaton whose time runs out.</param>
/// <param name="Move">What happens then, in the automaton's own terms.</param>
/// <param name="Rate">How fast.</param>
internal readonly record struct Step(int Automaton, int Clock, int Move, double Rate);

internal sealed class StepList
{
    private Step[] _steps = new Step[16];
    private int _count;

    /// <summary>The automaton that is listing its steps.</summary>
    public int Automaton { get; set; }

    public ReadOnlySpan<Step> Items => _steps.AsSpan(0, _count);

    public void Clear() => _count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int clock, int move, double rate)
    {
        if (_count == _steps.Length) Grow();
        _steps.At(_count++) = new Step(Automaton, clock, move, rate);
    }

    private void Grow() => Array.Resize(ref _steps, 2 * _count);
}
