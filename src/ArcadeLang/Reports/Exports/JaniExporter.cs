using ArcadeLang.Analysis;
using static System.FormattableString;

namespace ArcadeLang.Reports;

/// <summary>
/// JANI: one automaton with a location for each state, and transient variables for the labels and rewards. A chain that
/// starts by chance becomes a Markov automaton. Every name is a plain identifier, so nothing needs escaping.
/// </summary>
internal sealed class JaniExporter() : ChainExporter("jani")
{
    protected override ExportReport Export(RewardedChain chain, string timeUnit) => ExportReport.Of(new ExportedFile(".jani", writer => Write(writer, chain, timeUnit)));

    private static void Write(TextWriter writer, RewardedChain chain, string timeUnit)
    {
        var initial = chain.Ctmc.Initial;
        var states = Enumerable.Range(0, chain.Ctmc.States);
        Line(writer, $$"""{"jani-version": 1, "name": "arcade", "metadata": {"description": "Times are in {{timeUnit}}."}, "type": "{{(initial.Length > 1 ? "ma" : "ctmc")}}",""");
        List(writer, "variables", [Variable("up", "bool", "false"), Variable("down", "bool", "false"), .. chain.Rewards.Select(reward => Variable(reward.Name, "real", "0"))]);
        List(writer, "properties",
        [
            Property("unavailability", """{"op": "Smin", "exp": "down"}"""),
            Property("mttf", """{"op": "Emin", "exp": 1, "accumulate": ["time"], "reach": "down"}"""),
        ]);
        Line(writer, $$"""
            "system": {"elements": [{"automaton": "chain"}]},
            "automata": [{
            """);
        var locations = states.Select(state => Location(chain, state));
        var edges = states.SelectMany(state => Edges(chain, state));
        var draws = initial.Select(start => Invariant($$"""{"location": "s{{start.State}}", "probability": {"exp": {{Exact(start.Probability)}} } }"""));
        List(writer, "locations", initial.Length > 1 ? locations.Append("""{"name": "start"}""") : locations);
        List(writer, "edges", initial.Length > 1 ? edges.Append($$"""{"location": "start", "destinations": [{{string.Join(", ", draws)}}]}""") : edges);
        Line(writer, $"\"initial-locations\": [\"{(initial.Length > 1 ? "start" : Invariant($"s{initial[0].State}"))}\"], \"name\": \"chain\"");
        writer.Write("}]}\n");
    }

    private static string Variable(string name, string type, string value) => $$"""{"name": "{{name}}", "type": "{{type}}", "transient": true, "initial-value": {{value}} }""";

    private static string Property(string name, string values) =>
        $$"""{"name": "{{name}}", "expression": {"op": "filter", "fun": "values", "states": {"op": "initial"}, "values": {{values}} } }""";

    private static string Location(RewardedChain chain, int state)
    {
        var values = chain.Rewards.Where(reward => reward.Rates[state] != 0).Select(reward => (reward.Name, Value: Exact(reward.Rates[state])))
            .Prepend((Name: chain.IsDown[state] ? "down" : "up", Value: "true"))
            .Select(set => $$"""{"ref": "{{set.Name}}", "value": {{set.Value}} }""");
        return Invariant($$"""{"name": "s{{state}}", "transient-values": [{{string.Join(", ", values)}}]}""");
    }

    /// <summary>A state that is never left gets a loop, which changes nothing and is no deadlock.</summary>
    private static IEnumerable<string> Edges(RewardedChain chain, int state) =>
        chain.Ctmc.Rates[state].Targets.ToArray().Zip(chain.Ctmc.Rates[state].Rates.ToArray()).DefaultIfEmpty((state, 1)).Select(step =>
            Invariant($$"""{"location": "s{{state}}", "rate": {"exp": {{Exact(step.Item2)}} }, "destinations": [{"location": "s{{step.Item1}}"}]}"""));

    private static void List(TextWriter writer, string key, IEnumerable<string> items)
    {
        writer.Write($"\"{key}\": [");
        foreach (var (position, item) in items.Index()) writer.Write($"{(position == 0 ? "" : ",")}\n  {item}");
        writer.Write("\n],\n");
    }
}
