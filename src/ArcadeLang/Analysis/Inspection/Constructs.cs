using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>Finds the automata of a model's blocks by name.</summary>
internal sealed class Constructs(SystemModel model)
{
    /// <summary>The name of the last gate of the system condition.</summary>
    public const string System = "system";

    private readonly Network _network = NetworkBuilder.Build(model, model.Down, new Viewpoint(KeepUnseen: true));

    public IEnumerable<string> Names => _network.Automata.SelectMany(NamesOf).Concat(model.RepairUnits.Select(unit => unit.Name)).Append(System).Distinct();

    /// <summary>A repair unit in which nobody ever waits is one automaton for each component.</summary>
    /// <exception cref="LimitException">They have more than <paramref name="maxStates"/> states.</exception>
    public List<OpenAutomaton> Explore(string name, int maxStates, Budget budget)
    {
        var automata = Find(name);
        if (2 * automata.Length > maxStates && automata.Length > 1) throw Composition.Generator.TooManyStates(name, maxStates);
        return [.. automata.Select(automaton => new OpenAutomaton(model, _network, automaton, maxStates, budget))];
    }

    private static string[] NamesOf(Automaton automaton) =>
        automaton.Name is not { } name ? [] : automaton.Behaviour is SparePoolBehaviour ? [name, .. name.Split(SparePoolBehaviour.NameSeparator)] : [name];

    private Automaton[] Find(string name)
    {
        if (_network.Automata.FirstOrDefault(automaton => NamesOf(automaton).Contains(name)) is { } named) return [named];
        if (model.RepairUnits.FirstOrDefault(unit => unit.Name == name) is not { } crews) return [_network.Automata[_network.Producers[_network.Outputs[0]]]];
        var clients = crews.Components.Select(component => model.Components[component].Name).ToHashSet<string?>();
        return [.. _network.Automata.Where(automaton => automaton.Behaviour is RepairUnitBehaviour && clients.Contains(_network.Automata[_network.Producers[automaton.Inputs[0]]].Name))];
    }
}
