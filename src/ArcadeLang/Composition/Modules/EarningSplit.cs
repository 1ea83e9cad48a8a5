using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Composition;

/// <summary>Cuts a network without outputs into the pieces that no signal joins. What it earns is the sum of what they do.</summary>
internal static class EarningSplit
{
    public static DistinctNetworks Of(Network network)
    {
        var sets = new DisjointSets(network.Automata.Length);
        foreach (var (index, automaton) in network.Automata.Index())
        {
            foreach (var signal in automaton.Inputs) sets.Join(index, network.Producers[signal]);
        }

        var pieces = new DistinctNetworks();
        foreach (var piece in network.Automata.Index().GroupBy(each => sets.Find(each.Index), each => each.Item).Where(piece => piece.Any(automaton => automaton.Behaviour.Earns)))
        {
            pieces.Add(Network.Extract([.. piece], [], signal => network.SignalMax[signal], out _));
        }

        return pieces;
    }
}
