using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>What a model's measures and its minimal chain must be.</summary>
internal sealed class FlatOracle
{
    private readonly FlatSpace _repaired;
    private readonly Lazy<FlatSpace> _unrepaired;
    private readonly Dictionary<(Condition, bool), FlatMeasures> _solved = [];

    private FlatOracle(FlatSpace space)
    {
        _repaired = space;
        _unrepaired = new(() => new FlatGenerator(FlatGenerator.WithoutRepair(space.Model)).Explore(int.MaxValue)!);
    }

    public SystemModel Model => _repaired.Model;

    public int FlatStates => _repaired.States.Count;

    /// <summary>Lumped as far as keeps up and down apart.</summary>
    public FlatChain Minimal => Solved(Model.Down, withoutRepair: false).Chain;

    /// <summary>Null where the model has more than <paramref name="mostStates"/>.</summary>
    public static FlatOracle? Of(SystemModel model, int mostStates) => new FlatGenerator(model).Explore(mostStates) is { } space ? new(space) : null;

    /// <inheritdoc cref="FlatMeasures.ValueOf"/>
    public double? ValueOf(Measure measure) => Solved(measure.Condition ?? Model.Down, measure.WithoutRepair).ValueOf(measure);

    private FlatMeasures Solved(Condition condition, bool withoutRepair)
    {
        if (_solved.TryGetValue((condition, withoutRepair), out var known)) return known;
        var space = withoutRepair ? _unrepaired.Value : _repaired;
        return _solved[(condition, withoutRepair)] = new FlatMeasures(space.Marking(condition).Lumped(), Model.TimeUnit);
    }
}
