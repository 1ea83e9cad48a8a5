namespace ArcadeLang.Markov;

/// <summary>
/// The expected rewards after each number of uniformised jumps, computed backwards as far as they are asked for.
/// For a chain that loses mass, reward 0 is all ones.
/// </summary>
internal sealed class JumpSeries
{
    /// <summary>Ranges are taken at every so many jumps.</summary>
    public const int Stride = 4;

    private readonly Generator _generator;
    private readonly SolverSettings _settings;
    private readonly double[][] _vectors;
    private readonly List<Wide>[] _terms;
    private readonly List<Interval>[] _ranges;
    private readonly int _leak;
    private double[] _spare;
    private Wide _scale = 1;

    public JumpSeries(Generator generator, double[][] rewards, SolverSettings settings)
    {
        if (generator.Leak is { } leak && !rewards.Contains(leak)) rewards = [.. rewards, leak];
        _leak = Array.IndexOf(rewards, generator.Leak);
        if (generator.States > 10_000) settings.Budget.Reserve(8L * generator.States * (rewards.Length + 2), "uniformisation");
        (_generator, _settings, _spare) = (generator, settings, new double[generator.States]);
        _vectors = Array.ConvertAll(rewards, reward => reward.ToArray());
        _terms = Array.ConvertAll(rewards, _ => new List<Wide>());
        _ranges = Array.ConvertAll(rewards, _ => new List<Interval>());
        Record();
    }

    public int Jumps => _terms[0].Count - 1;

    public Wide Term(int reward, int jumps)
    {
        while (Jumps < jumps) Advance();
        return _terms[reward][jumps];
    }

    public Wide Survival(int jumps) => _generator.Leak is null ? 1 : Term(0, jumps);

    /// <summary>Holds the reward given survival after this and every greater number of jumps.</summary>
    public Interval Range(int reward, int jumps) => _ranges[reward][jumps / Stride];

    /// <summary>Holds the rate of loss given survival after this and every greater number of jumps.</summary>
    public Interval Hazard(int jumps) => _generator.Leak is null ? Interval.Zero : Range(_leak, jumps);

    private void Advance()
    {
        if (_generator.Chain.Transitions > 100_000 || Jumps % 256 == 255) _settings.Budget.Tick(() => $"uniformisation: step {Jumps:N0}");
        for (var r = 0; r < _vectors.Length; r++)
        {
            _generator.Step(_vectors[r], _spare, _settings);
            (_vectors[r], _spare) = (_spare, _vectors[r]);
        }

        Record();
    }

    private void Record()
    {
        for (var r = 0; r < _vectors.Length; r++) _terms[r].Add(_scale * _generator.AtStart(_vectors[r]));
        if (Jumps % Stride != 0) return;
        if (_generator.Leak is null)
        {
            for (var r = 0; r < _vectors.Length; r++) _ranges[r].Add(DenseAlgebra.Range(_vectors[r]));
            return;
        }

        var survival = _vectors[0];
        _ranges[0].Add(Interval.One);
        for (var r = 1; r < _vectors.Length; r++) _ranges[r].Add(RatioRange(_vectors[r], survival));
        const double Factor = 1L << 20;
        while (DenseAlgebra.Range(survival).Upper is > 0 and < 1 / Factor)
        {
            _scale /= Factor;
            foreach (var vector in _vectors)
            {
                for (var i = 0; i < vector.Length; i++) vector[i] *= Factor;
            }
        }
    }

    private static Interval RatioRange(double[] values, double[] survival)
    {
        double least = double.PositiveInfinity, greatest = 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (survival[i] < 1e-290) continue;
            var ratio = values[i] / survival[i];
            if (ratio < least) least = ratio;
            if (ratio > greatest) greatest = ratio;
        }

        return new(least, greatest);
    }
}
