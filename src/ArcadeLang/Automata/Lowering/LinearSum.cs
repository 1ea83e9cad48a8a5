namespace ArcadeLang.Automata;

/// <summary>A whole number plus signals with whole weights.</summary>
internal sealed class LinearSum
{
    private readonly List<(int Signal, long Weight)> _terms = [];

    public long Constant { get; private set; }

    public LinearSum Add(long constant)
    {
        Constant += constant;
        return this;
    }

    public LinearSum Add(int signal, long weight)
    {
        _terms.Add((signal, weight));
        return this;
    }

    public LinearSum Add(Literal literal, long weight = 1)
    {
        if (literal.Negated) Constant += weight;
        return literal.IsConstant ? this : Add(literal.Signal, literal.Negated ? -weight : weight);
    }

    public LinearSum Add(LinearSum other, long factor)
    {
        foreach (var (signal, weight) in other._terms) Add(signal, weight * factor);
        return Add(other.Constant * factor);
    }

    /// <summary>Each signal once, in ascending order, and none with weight 0.</summary>
    public List<(int Signal, long Weight)> Terms()
    {
        _terms.Sort();
        var merged = new List<(int Signal, long Weight)>(_terms.Count);
        foreach (var (signal, weight) in _terms)
        {
            if (merged.Count > 0 && merged[^1].Signal == signal) merged[^1] = (signal, merged[^1].Weight + weight);
            else merged.Add((signal, weight));
        }

        merged.RemoveAll(term => term.Weight == 0);
        return merged;
    }
}
