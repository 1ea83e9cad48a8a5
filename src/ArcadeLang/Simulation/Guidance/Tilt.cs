using ArcadeLang.Automata;

namespace ArcadeLang.Simulation;

/// <summary>Something that may happen next.</summary>
/// <param name="Chance">Its natural chance.</param>
/// <param name="Value">What the guide expects the walk to earn in all, if it happens.</param>
/// <param name="Wears">Whether it leads towards failure.</param>
/// <param name="Importance">Its share among those that do.</param>
internal record struct Option(double Chance, double Value, bool Wears, double Importance);

/// <summary>Makes the random picks of one walk under a <see cref="Mixture"/>, and keeps the walk's weight. One thread uses it.</summary>
internal sealed class Tilt : IChance
{
    /// <summary>The part of a focused pick that follows the natural chances.</summary>
    private const double Unfocused = 0.1;

    private readonly double[] _ratios = new double[8];
    private double[] _tilted = new double[16];
    private Option[] _options = new Option[16];
    private int[] _script = [];
    private int _strategy, _cursor;
    private double _factor;

    public Dice Dice { get; set; } = new(0);
    public Mixture Mixture { get; private set; } = Mixture.Natural;

    /// <summary>Whether failure biasing still applies. It ends once a walk has earned something.</summary>
    public bool Biases { get; set; }

    /// <summary>How far failure biasing evens out the choices within an instant.</summary>
    public double Evening { get; set; }

    /// <summary>The natural chance of the walk so far, over its chance under the mixture.</summary>
    public double Weight
    {
        get
        {
            var total = 0.0;
            for (var i = 0; i < Mixture.Shares.Length; i++) total += Mixture.Shares[i] * _ratios[i];
            return _factor / total;
        }
    }

    public void Begin(Mixture mixture)
    {
        (Mixture, Biases, _factor, _script) = (mixture, mixture.BiasesFailures, 1, []);
        _strategy = mixture.IsNatural ? 0 : Dice.Pick(mixture.Shares);
        _ratios.AsSpan().Fill(1);
    }

    /// <summary>Weights the walk for a time that all strategies draw alike, but not naturally.</summary>
    public void Weigh(double factor) => _factor *= factor;

    /// <summary>The choices of the next instant are these.</summary>
    public void Follow(int[] picks) => (_script, _cursor) = (picks, 0);

    public Span<Option> Options(int count)
    {
        if (_options.Length < count) (_options, _tilted) = (new Option[2 * count], new double[2 * count]);
        return _options.AsSpan(0, count);
    }

    public int Choose(ReadOnlySpan<double> chances)
    {
        if (_cursor < _script.Length) return _script[_cursor++];
        if (!Biases) return Dice.Pick(chances);
        var options = Options(chances.Length);
        for (var i = 0; i < options.Length; i++) options[i] = new Option(chances[i], 0, false, 0);
        return Pick(options, areOutcomes: true);
    }

    /// <param name="options">From <see cref="Options"/>. Their chances sum to 1.</param>
    /// <param name="areOutcomes">They are the outcomes of one step, not the steps of a state.</param>
    public int Pick(ReadOnlySpan<Option> options, bool areOutcomes)
    {
        var totals = new Totals(options);
        var strategies = Mixture.Strategies;
        var tilted = _tilted.AsSpan(0, options.Length);
        for (var i = 0; i < tilted.Length; i++) tilted[i] = ChanceUnder(strategies[_strategy], options[i], totals, areOutcomes);
        var pick = Dice.Pick(tilted);
        for (var i = 1; i < strategies.Length; i++)
        {
            if (_ratios[i] > 0) _ratios[i] = Math.Min(_ratios[i] * (ChanceUnder(strategies[i], options[pick], totals, areOutcomes) / options[pick].Chance), double.MaxValue);
        }

        return pick;
    }

    private double ChanceUnder(in Strategy strategy, in Option option, in Totals totals, bool areOutcomes)
    {
        if (strategy.Steering == Steering.Guided) return totals.Value > 0 ? option.Chance * (option.Value / totals.Value) : option.Chance;
        if (strategy.Steering == Steering.Natural || !Biases || option.Chance == 0) return option.Chance;
        if (areOutcomes) return option.Chance + strategy.Bias * Evening * (1.0 / totals.Possible - option.Chance);
        if (totals.Wear == 0) return option.Chance;

        var isRaised = totals.Wear < strategy.Bias && totals.Rest > 0;
        if (!option.Wears) return isRaised ? (1 - strategy.Bias) * (option.Chance / totals.Rest) : option.Chance;
        var natural = option.Chance / totals.Wear;
        var share = strategy.Steering == Steering.Balanced ? 1.0 / totals.Wearing
            : totals.Importance > 0 ? Unfocused * natural + (1 - Unfocused) * (option.Importance / totals.Importance)
            : natural;
        return (isRaised ? strategy.Bias : totals.Wear) * share;
    }

    private readonly struct Totals
    {
        public readonly double Value, Wear, Rest, Importance;
        public readonly int Possible, Wearing;

        public Totals(ReadOnlySpan<Option> options)
        {
            foreach (ref readonly var option in options)
            {
                if (option.Chance == 0) continue;
                (Value, Possible) = (Value + option.Chance * option.Value, Possible + 1);
                if (option.Wears) (Wear, Wearing, Importance) = (Wear + option.Chance, Wearing + 1, Importance + option.Importance);
                else Rest += option.Chance;
            }
        }
    }
}
