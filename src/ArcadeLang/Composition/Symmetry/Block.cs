using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>An automaton of a network, or one of its members.</summary>
internal readonly record struct Site(int Automaton, int Member)
{
    public bool IsCore => Member == Shape.Core;
}

/// <summary>
/// A part of a network: some sites of its own, and classes of smaller blocks. Swapping two blocks of a class, site by site
/// in the order of <see cref="Sites"/>, leaves the network as it is.
/// </summary>
internal sealed class Block(Site[] own, Block[][] classes)
{
    public Site[] Own => own;
    public Block[][] Classes => classes;

    public Site[] Sites { get; } = classes.Length == 0 ? own : [.. own, .. classes.SelectMany(blocks => blocks).SelectMany(block => block.Sites)];

    /// <summary>The classes at every depth.</summary>
    public IEnumerable<Block[]> AllClasses() => classes.Concat(classes.SelectMany(blocks => blocks).SelectMany(block => block.AllClasses()));

    /// <summary>A whole network, with nothing taken as interchangeable.</summary>
    public static Block Rigid(Network network) => new(
        [.. network.Automata.SelectMany((automaton, index) => Enumerable.Range(Shape.Core, automaton.Shape.Members.Length + 1).Select(member => new Site(index, member)))],
        []);
}
