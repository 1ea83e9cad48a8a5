namespace ArcadeLang.Logic;

/// <summary>One of several independent things, each of which takes one of a few values.</summary>
/// <param name="kind">Variables of one kind have the same distribution.</param>
/// <param name="values">How many values it has.</param>
internal sealed class RandomVariable(int kind, int values)
{
    public int Kind => kind;
    public int Values => values;
}

/// <summary>A statement about independent variables. Propositions form a graph with shared nodes, and compare by reference.</summary>
internal abstract class Proposition
{
    /// <summary>Holds when the variable takes a value for which <paramref name="accepts"/> is true.</summary>
    public sealed class Test(RandomVariable variable, bool[] accepts) : Proposition
    {
        public RandomVariable Variable => variable;
        public bool[] Accepts => accepts;
    }

    /// <summary>Holds when the weights of the terms that hold add up to at least <paramref name="needed"/>.</summary>
    public sealed class Threshold(long needed, Term[] terms) : Proposition
    {
        public long Needed => needed;
        public Term[] Terms => terms;
    }

    /// <summary>Holds when the first terminal reaches all the others over the links whose terms hold.</summary>
    public sealed class Connected(Topology topology, Term[] links) : Proposition
    {
        public Topology Topology => topology;
        public Term[] Links => links;
    }
}

/// <summary>A proposition or its negation, with a positive weight.</summary>
internal readonly record struct Term(Proposition Proposition, bool Negated = false, int Weight = 1);
