using System.Numerics;
using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>
/// All that follows from one clock. Whatever is read is worked out on demand, so everything reacts to settled values only.
/// </summary>
internal sealed class Instant(SystemModel model, Crews crews, FlatState state, Dice dice) : Reading(model)
{
    private readonly Dictionary<(int Component, BigInteger BeingAsked), bool> _destroyed = [];
    private readonly HashSet<int> _settledUnits = [];
    private readonly HashSet<int> _callers = [];
    private BigInteger _beingAsked;

    public FlatState State => state;

    public void Renew(int component)
    {
        crews.Release(state, component);
        var time = Model.Components[component].FailureTimes.FirstOrDefault(time => !time.IsNever, PhaseType.Never);
        state.Components[component] = new(Health.Working, 0, dice.FirstPhase(time));
    }

    public void Fail(int component) => Fail(component, dice.Draw([.. Model.Components[component].FailureModes.Select(mode => mode.Probability)]));

    public void Report(int component)
    {
        var mode = state.Components[component].Mode;
        var repairable = !Model.Components[component].RepairTimes[mode].IsNever;
        state.Components[component] = new(repairable ? Health.Reported : Health.BeyondRepair, mode, ComponentState.NoPhase);
        if (repairable) _callers.Add(component);
    }

    /// <param name="owner">The component whose clock fired, if any.</param>
    public FlatState Settle(int? owner)
    {
        var destroyed = Enumerable.Range(0, Model.Components.Length).Where(index => !state.Components[index].HasFailed && IsDestroyed(index)).ToList();
        for (var unit = 0; unit < Model.SpareUnits.Length; unit++) SettleSpares(unit);
        foreach (var component in destroyed) Fail(component, Model.Components[component].FailureModes.Length);
        crews.Receive(state, _callers, owner);
        crews.Assign(state, dice);
        return state;
    }

    protected override int? FailureModeOf(int component) =>
        state.Components[component].HasFailed ? state.Components[component].Mode
        : IsDestroyed(component) ? Model.Components[component].FailureModes.Length
        : null;

    protected override Claim? ClaimOn(int spare)
    {
        SettleSpares(Model.SpareUnits.Index().First(unit => unit.Item.Spares.Contains(spare)).Index);
        return state.Claims[spare];
    }

    private void Fail(int component, int mode)
    {
        var detection = Model.Components[component].DetectionTime;
        state.Components[component] = new(Health.Undetected, mode, dice.FirstPhase(detection ?? PhaseType.Never));
        if (detection is null) Report(component);
    }

    /// <summary>No destruction may serve as its own cause, which gives the least fixed point of a loop.</summary>
    private bool IsDestroyed(int component)
    {
        var bit = BigInteger.One << component;
        if (Model.Components[component].DestroyedWhile is not { } trigger || (_beingAsked & bit) != 0) return false;
        if (_destroyed.TryGetValue((component, _beingAsked), out var known)) return known;
        _beingAsked += bit;
        var holds = Holds(trigger);
        _beingAsked -= bit;
        return _destroyed[(component, _beingAsked)] = holds;
    }

    private void SettleSpares(int unit)
    {
        if (_settledUnits.Contains(unit)) return;
        var rivals = Spares.Rivals(Model, unit);
        _settledUnits.UnionWith(rivals);
        Spares.Settle(Model, rivals, state.Claims, IsDown, dice);
    }
}
