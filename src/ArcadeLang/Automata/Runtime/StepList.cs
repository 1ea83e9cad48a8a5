using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>A timed step of one automaton.</summary>
/// <param name="Automaton">Its position in the <see cref="Circuit"/>.</param>
/// <param name="Clock">The variable of that automaton whose time runs out.</param>
/// <param name="Move">What happens then, in the automaton's own terms.</param>
/// <param name="Rate">How fast.</param>
internal readonly record struct Step(int Automaton, int Clock, int Move, double Rate);

/// <summary>A running time that is not Markov. The rate of its step is one over its mean.</summary>
internal readonly record struct RunningTime(Step Step, Law Law);

internal sealed class StepList
{
    private readonly List<RunningTime> _timers = [];
    private Step[] _steps = new Step[16];
    private int _count;

    /// <summary>The automaton that is listing its steps.</summary>
    public int Automaton { get; set; }

    public ReadOnlySpan<Step> Items => _steps.AsSpan(0, _count);

    /// <summary>These are not among the <see cref="Items"/>. Whoever builds a Markov chain must refuse a state that has any.</summary>
    public ReadOnlySpan<RunningTime> Timers => CollectionsMarshal.AsSpan(_timers);

    /// <summary>What the state earns per unit of time, apart from what its steps do.</summary>
    public double Earning { get; private set; }

    public void Earn(double rate) => Earning += rate;

    public void Clear()
    {
        (_count, Earning) = (0, 0);
        _timers.Clear();
    }

    public void AddTimer(int clock, Law law) => _timers.Add(new(new Step(Automaton, clock, Clock.End, 1 / law.Mean), law));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int clock, int move, double rate)
    {
        if (_count == _steps.Length) Grow();
        _steps.At(_count++) = new Step(Automaton, clock, move, rate);
    }

    private void Grow() => Array.Resize(ref _steps, 2 * _count);
}
