using ArcadeLang.Model;

namespace ArcadeLang.Automata;

internal sealed partial class ComponentBehaviour
{
    public override IEnumerable<string> Describe(int[] variables, Naming naming)
    {
        var state = variables[State];
        if (state < _workingPhases) return state == 0 ? [] : [$"{naming.Name} up{Naming.OfPhase(state)}"];
        var phase = state - FirstValueOf(ModeOf(state));
        return [$"{naming.Name} down{naming.OfMode(naming.Name, ModeOf(state))}{(phase < _detectionPhases ? $", undetected{Naming.OfPhase(phase)}" : "")}"];
    }

    public override string? DescribeInput(int port, int value, Naming naming)
    {
        if (port == _repairedInput) return "repaired";
        if (port == _destroyInput) return value == 0 ? "FDEP false" : "FDEP true";

        // Only the switches that change a failure time are inputs.
        var component = naming.ComponentNamed(naming.Name);
        UInt128[] times = [.. component.FailureTimes.Select(time => new Clock(time).Identity)];
        var mode = component.Switches.Where((_, position) => times.Where((time, state) => time != times[state ^ (1 << position)]).Any()).ElementAt(port).Mode;
        return mode switch
        {
            OperationalMode.Inactive => value == 0 ? "active" : "inactive",
            OperationalMode.Off => value == 0 ? "on" : "off",
            OperationalMode.Inaccessible => value == 0 ? "accessible" : "inaccessible",
            _ => value == 0 ? "normal" : "degraded",
        };
    }

    public override string? DescribeOutput(int port, int value, Naming naming) => port switch
    {
        FailedOutput => value == 0 ? "up" : "down",
        CallOutput when value != RepairCall.None => "call",
        _ => null,
    };

    public override bool Expects(int[] variables, int port) =>
        port != _repairedInput || (variables[State] is var state && state >= _workingPhases && state == FirstValueOf(ModeOf(state)) + _detectionPhases && _traits.CallsForRepair[ModeOf(state)]);
}
