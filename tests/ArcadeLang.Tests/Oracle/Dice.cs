using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>Lets code that draws at random be written straight: it is run again for every sequence of draws.</summary>
internal sealed class Dice
{
    private readonly int[] _script;
    private readonly Stack<int[]> _untried;
    private readonly List<int> _drawn = [];
    private double _probability = 1;

    private Dice(int[] script, Stack<int[]> untried) => (_script, _untried) = (script, untried);

    public static IEnumerable<(T Outcome, double Probability)> Outcomes<T>(Func<Dice, T> experiment)
    {
        Stack<int[]> untried = new([[]]);
        while (untried.TryPop(out var script))
        {
            var dice = new Dice(script, untried);
            var outcome = experiment(dice);
            yield return (outcome, dice._probability);
        }
    }

    public int Draw(IReadOnlyList<double> chances)
    {
        if (_drawn.Count < _script.Length) return Take(_script[_drawn.Count], chances);
        var possible = Enumerable.Range(0, chances.Count).Where(face => chances[face] > 0).ToList();
        foreach (var face in possible.Skip(1)) _untried.Push([.. _drawn, face]);
        return Take(possible[0], chances);
    }

    public bool Happens(double chance) => Draw([1 - chance, chance]) == 1;

    public int FirstPhase(PhaseType time) => time.IsNever ? ComponentState.NoPhase : Draw(time.Start);

    private int Take(int face, IReadOnlyList<double> chances)
    {
        _drawn.Add(face);
        _probability *= chances[face];
        return face;
    }
}
