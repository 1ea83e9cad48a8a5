namespace ArcadeLang.Diagnostics;

// ARC0300 to ARC0399: the rules of components and units. From ARC0400: what is legal, and probably wrong.
internal sealed partial class DiagnosticBag
{
    public void UnknownModeGroup(TextSpan at, IEnumerable<string> groups) => Error(300, at,
        $"'{at.Excerpt}' is not a group of operational modes", $"Choose from {string.Join(", ", groups)}, each in either order.");

    public void ListedTwice(TextSpan at, string name) => Error(301, at, $"'{name}' is listed twice", $"Remove one of the two.");

    public void ModeGroupMissing(TextSpan at, string key, string group) => Error(302, at,
        $"{key} needs the group {group} in OPERATIONAL MODES", $"Add 'OPERATIONAL MODES: {group}' to this component.");

    public void WrongNumberOfFailureTimes(TextSpan at, int found, IReadOnlyCollection<string> states) => Error(303, at,
        $"{Plural.Of(found, "failure time")} for {Plural.Of(states.Count, "operational state")}",
        $"{(states.Count == 1
            ? "Give one time. For several failure modes, add FAILURE MODE PROBABILITIES; for several states, OPERATIONAL MODES."
            : $"Give one for all, or one each in this order (those that are off may all be left out): {string.Join("; ", states)}.")}");

    public void WrongNumberOfRepairTimes(TextSpan at, int found, IReadOnlyCollection<string> modes) => Error(304, at,
        $"{Plural.Of(found, "repair time")} for {Plural.Of(modes.Count, "failure mode")} ({Listed(modes)})", $"Give one for all, or one for each in that order.");

    public void PhasesDiffer(TextSpan at, TextSpan other, string difference) => Error(305, at,
        $"this failure time and '{other.Excerpt}' differ in their {difference}",
        $"A change of operational state keeps the phase, so the times must have the same phases and start vector. Change only the rates.");

    public void ModeNamesMiscount(TextSpan at, int names, int probabilities) => Error(306, at,
        $"FAILURE MODES has {Plural.Of(names, "name")}, and FAILURE MODE PROBABILITIES {Plural.Of(probabilities, "number")}", $"Give each mode a name and a probability.");

    public void ReservedModeName(TextSpan at) => Error(307, at,
        $"'{at.Excerpt}' already means another failure mode", $"Choose another name: df is the mode of an FDEP, and m1, m2, ... go by position.");

    public void SecondRepairUnit(TextSpan at, string component, string unit, TextSpan other) => Error(310, at,
        $"'{component}' is already repaired by '{unit}' ({LineOf(other, at)})", $"List it in one unit only. For several crews, use CREWS.");

    public void PrioritiesMiscount(TextSpan at, int found, int components) => Error(311, at,
        $"PRIORITIES has {Plural.Of(found, "number")} for {Plural.Of(components, "component")}", $"Give one for each component, in the order of COMPONENTS.");

    public void KeyHasNoEffect(TextSpan at, string key, string strategy, string instead) => Error(312, at,
        $"{key} has no meaning under the strategy {strategy}", $"Remove it, or use {instead}.");

    public void PrimaryListedElsewhere(TextSpan at, string component, string unit, TextSpan other) => Error(320, at,
        $"'{component}' is also listed by '{unit}' ({LineOf(other, at)}), and a primary belongs to one SMU only", $"Only spares can be shared. Remove it from one of the two.");

    public void LoopInAnInstant(TextSpan at, IReadOnlyCollection<string> members, string through) => Error(330, at,
        $"a loop within one instant, through {through}: {Listed(members)}",
        $"Only FDEPs without negation may form a loop. Break it, or let one link change a rate only (ON-TO-OFF, NORMAL-TO-DEGRADED).");

    public void UnusedComponent(TextSpan at, string name, int others) => Warning(400, at,
        $"no condition and no SMU uses '{name}'{(others == 0 ? "" : $" or {Plural.Of(others, "other element")} of its array")}",
        $"Add it to the system condition, or remove it. It can only matter by keeping a repair crew busy.");

    public void SpareWithoutInactiveMode(TextSpan at, string name) => Warning(401, at,
        $"the spare '{name}' has no inactive mode, so it fails as fast in standby as in use",
        $"Give it 'OPERATIONAL MODES: (inactive, active)' and a failure time for each, or one for both if it is a hot spare.");

    public void RepairSlowerThanFailure(TextSpan at, string name, double repair, double failure, string unit) => Warning(402, at,
        $"the mean repair time of '{name}' ({repair:G4} {(repair == 1 ? unit[..^1] : unit)}) is longer than its mean time to failure ({failure:G4} {(failure == 1 ? unit[..^1] : unit)})",
        $"Check that rates and means are not mixed up: exp(8) has the mean 1/8, and exp(mean = 8) the mean 8.");

    public void MutualDependencies(TextSpan at, IReadOnlyCollection<string> members) => Warning(403, at,
        $"the FDEPs of {Listed(members)} form a loop, so they can stay down for good",
        $"A component that is repaired while its FDEP holds is destroyed again. Let the FDEPs read a mode other than df, such as x.down.m1.");

    public void RepairedAheadOfTrigger(TextSpan at, string dependant, string trigger, string unit) => Warning(404, at,
        $"'{unit}' repairs '{dependant}' ahead of its trigger '{trigger}', so both can stay down for good",
        $"A component that is repaired while its FDEP holds is destroyed again. Give the trigger the higher priority.");

    public void ModeNeverEntered(TextSpan at, string mode, string cause) => Warning(405, at,
        $"this component is never {mode}, because it has no {cause}", $"Add the {cause}, or remove the group.");

    public void RecoveryNeverUsed(TextSpan at) => Warning(406, at,
        $"RECOVERY-TIME has no effect while COVERAGE is left at 1", $"Add a COVERAGE below 1, or remove this entry.");

    public void IndexHidesName(TextSpan at, string name, string noun) => Warning(407, at,
        $"the index '{name}' hides {noun} of the same name", $"Give the index another name.");

    public void VoteIsConstant(TextSpan at, int needed, int found) => Warning(408, at,
        $"at least {needed} of {found} {(needed <= 0 ? "always" : "never")} holds", $"Check the number and the list.");
}
