using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using static System.FormattableString;

namespace ArcadeLang.Automata;

/// <summary>What can turn out to be wrong with a net while it runs.</summary>
internal static class NetFaults
{
    private const int MostListed = 12;

    /// <summary>A chain's state, or the places that hold tokens.</summary>
    public static string Describe(Net net, int[] marking, int most = int.MaxValue) => net.IsChain ? net.Places[marking[0]].Name
        : Listed([.. net.Places.Index().Where(place => marking[place.Index] > 0).Select(place => Invariant($"{place.Item.Name} = {marking[place.Index]}"))], most);

    public static ModelFaultException Unbounded(NetRules rules, int place, Transition cause) => new(
        "ARC0910",
        Invariant($"the net '{rules.Net.Name}' is unbounded: its place '{rules.Net.Places[place].Name}' grows past {rules.Bounds[place].Max:N0} tokens"),
        $"Give the place a capacity: add a guard such as 'when {rules.Net.Places[place].Name} < 100' to each transition that fills it.",
        cause.Source);

    public static ModelFaultException EndlessFiring(Net net, IEnumerable<Rule> loop, int[] marking, int? filled = null)
    {
        List<Transition> members = [.. loop.Select(rule => rule.Source).DistinctBy(transition => transition.Source).OrderBy(transition => transition.Source.Start)];
        var filling = filled is { } place ? $", and fill its place '{net.Places[place].Name}'" : "";
        return new(
            "ARC0911",
            $"from {Where(net, marking)}, immediate transitions of '{net.Name}' fire without end{filling}: {Listed(members.ConvertAll(NameOf), MostListed)}",
            "Give the loop a way out, or let one of its transitions take time.",
            members[0].Source);
    }

    public static ModelFaultException BadSpeed(Net net, Transition transition, double speed, ReadOnlySpan<int> view) => new(
        "ARC0912",
        $"the {(transition.Timing is Timing.Immediately ? "weight" : "rate")} of {NameOf(transition)} in '{net.Name}' is "
            + (speed < 0 ? Invariant($"negative ({speed:G6})") : double.IsNaN(speed) ? "not a number" : "infinite") + $" in {Where(net, view.ToArray())}",
        "Switch the transition off there with 'when', or limit the value with max(0, ...).",
        transition.Source);

    private static string Where(Net net, int[] marking) => net.IsChain ? $"the state '{Describe(net, marking)}'" : $"the marking ({Describe(net, marking, MostListed)})";

    private static string NameOf(Transition transition) => $"'{transition.Label}'";

    private static string Listed(List<string> items, int most) => items.Count == 0 ? "empty" : Plural.Listed(items, most);
}
