using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>Builds one automaton for each group of SMUs that share spares.</summary>
internal sealed class SpareLowering
{
    private readonly NetworkBuilder _builder;
    private readonly ComponentLowering _components;
    private readonly Dictionary<int, int> _firstUnitOfSpare = [];
    private readonly DisjointSets _pools;
    private readonly ILookup<int, int> _unitsOfPool;
    private readonly Dictionary<int, int> _activeSignalOfSpare = [], _activeCountOfUnit = [];

    public SpareLowering(NetworkBuilder builder, ComponentLowering components)
    {
        (_builder, _components) = (builder, components);
        var units = builder.Model.SpareUnits;
        _pools = new DisjointSets(units.Length);
        for (var unit = 0; unit < units.Length; unit++)
        {
            foreach (var spare in units[unit].Spares)
            {
                if (!_firstUnitOfSpare.TryAdd(spare, unit)) _pools.Join(unit, _firstUnitOfSpare[spare]);
            }
        }

        _unitsOfPool = Enumerable.Range(0, units.Length).ToLookup(_pools.Find);
    }

    public Literal Active(int component)
    {
        if (!_firstUnitOfSpare.TryGetValue(component, out var unit)) return Literal.True;
        BuildPoolOf(unit);
        return new Literal(_activeSignalOfSpare[component]);
    }

    public Literal Down(int unit)
    {
        BuildPoolOf(unit);
        return _builder.Wiring.IsPositive(PrimariesDown(unit).Add(_activeCountOfUnit[unit], -1));
    }

    private LinearSum PrimariesDown(int unit) =>
        _builder.Model.SpareUnits[unit].Primaries.Aggregate(new LinearSum(), (sum, primary) => sum.Add(_components.Down(primary)));

    private void BuildPoolOf(int member)
    {
        if (_activeCountOfUnit.ContainsKey(member)) return;
        var model = _builder.Model;
        int[] units = [.. _unitsOfPool[_pools.Find(member)]];
        int[] spares = [.. units.SelectMany(unit => model.SpareUnits[unit].Spares).Distinct()];
        var positions = spares.Index().ToDictionary(spare => spare.Item, spare => spare.Index);
        var behaviour = new SparePoolBehaviour(
            [.. units.Select(unit => Describe(model.SpareUnits[unit], positions))],
            [.. spares.Select(spare => model.Components[spare].StandsFor is null && model.Components[spare].FailureTimes.All(time => time is { Phases: <= 1, Law: null }))]);

        var pool = _builder.Wiring.Add(string.Join(SparePoolBehaviour.NameSeparator, units.Select(unit => model.SpareUnits[unit].Name)), behaviour);
        _builder.Order.AddPool(pool, Array.ConvertAll(units, unit => model.SpareUnits[unit]));
        foreach (var (port, unit) in units.Index()) _activeCountOfUnit[unit] = pool.Outputs[port];
        foreach (var (position, spare) in spares.Index()) _activeSignalOfSpare[spare] = pool.Outputs[behaviour.PortOfSpare(position)];
        _builder.WireLater(() =>
        {
            foreach (var (port, unit) in units.Index()) pool.Inputs[port] = _builder.Wiring.Clamp(PrimariesDown(unit), behaviour.Shape.Outputs[port].Max);
            foreach (var (position, spare) in spares.Index()) pool.Inputs[behaviour.PortOfSpare(position)] = _builder.Wiring.SignalOf(_components.Down(spare));
        });
    }

    private SpareClaimant Describe(SpareUnit unit, Dictionary<int, int> positions) => new(
        unit.Primaries.Length,
        [.. unit.Spares.Select(spare => positions[spare])],
        unit.FailoverTime is { } failover ? _builder.ClockOf(failover) : null,
        unit.Coverage,
        _builder.ClockOf(unit.RecoveryTime));
}
