namespace ArcadeLang.Automata;

/// <summary>The tangible markings in which immediate firing can end, the chance of each, and what is earned on the way in the mean.</summary>
internal sealed class TangibleOutcomes(int places, int capacity)
{
    private readonly int[] _markings = new int[places * capacity];
    private readonly double[] _chances = new double[capacity];
    private int _count;

    public ReadOnlySpan<double> Chances => _chances.AsSpan(0, _count);
    public double Earned { get; set; }

    public ReadOnlySpan<int> Marking(int outcome) => _markings.AsSpan(outcome * places, places);

    public void Add(ReadOnlySpan<int> view, double chance)
    {
        view[..places].CopyTo(_markings.AsSpan(_count * places));
        _chances[_count++] = chance;
    }

    public void Clear() => _count = 0;
}
