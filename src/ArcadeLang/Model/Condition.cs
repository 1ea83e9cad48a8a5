namespace ArcadeLang.Model;

/// <summary>
/// A predicate on the settled state. Conditions form a graph with shared nodes, so they compare by reference;
/// blocks are referred to by their position in the <see cref="SystemModel"/>.
/// </summary>
internal abstract class Condition
{
    public static readonly Condition True = new Constant(true);
    public static readonly Condition False = new Constant(false);

    /// <summary>The size, written out as a tree, of the part of it that leads to comparisons whose sides may be no number.</summary>
    public virtual float Doubtful => 0;

    public sealed class Constant(bool value) : Condition
    {
        public bool Value => value;
    }

    /// <summary><c>x.down</c>: failed, or inaccessible where that means down.</summary>
    public sealed class ComponentDown(int component) : Condition
    {
        public int Component => component;
    }

    /// <summary><c>x.down.m2</c>. Modes count from 0, and <c>df</c> is <see cref="Model.Component.DestroyedMode"/>.</summary>
    public sealed class FailedInMode(int component, int mode) : Condition
    {
        public int Component => component;
        public int Mode => mode;
    }

    public sealed class ComponentActive(int component) : Condition
    {
        public int Component => component;
    }

    /// <summary>It is under repair, or waits for a crew.</summary>
    public sealed class CallsForRepair(int component) : Condition
    {
        public int Component => component;
    }

    public sealed class SpareUnitDown(int unit) : Condition
    {
        public int Unit => unit;
    }

    /// <summary>A Markov chain is in one of its states.</summary>
    public sealed class InState(int net, int state) : Condition
    {
        public int Net => net;
        public int State => state;
    }

    /// <summary><c>net.down</c>. Each link is out while its entry of <paramref name="outages"/> holds.</summary>
    public sealed class Disconnected(Mesh mesh, ImmutableArray<Condition> outages) : Condition
    {
        public Mesh Mesh => mesh;
        public ImmutableArray<Condition> Outages => outages;
    }

    /// <summary><c>system.down</c>.</summary>
    public sealed class SystemDown : Condition;

    public sealed class Not(Condition operand) : Condition
    {
        public Condition Operand => operand;
        public override float Doubtful { get; } = Terms.Above(operand.Doubtful);
    }

    /// <summary>Also <c>or</c> (one needed) and <c>and</c> (all needed). A chain of either is one node.</summary>
    public sealed class AtLeast(int needed, ImmutableArray<Condition> operands) : Condition
    {
        public int Needed => needed;
        public ImmutableArray<Condition> Operands => operands;
        public override float Doubtful { get; } = Terms.Above(operands);
    }

    /// <summary><c>pand</c> or <c>por</c>, of two or more. It has a memory, so it is no function of the state of its operands.</summary>
    public sealed class InOrder(Priority kind, ImmutableArray<Condition> operands) : Condition
    {
        public Priority Kind => kind;
        public ImmutableArray<Condition> Operands => operands;
    }

    public sealed class Comparison(Relation relation, Quantity left, Quantity right, Condition? matters = null) : Condition
    {
        public Relation Relation => relation;
        public Quantity Left => left;
        public Quantity Right => right;
        public override float Doubtful { get; } = Terms.Above(left.Doubtful + right.Doubtful + (matters?.Doubtful ?? 0) + (left.MayBeNoNumber || right.MayBeNoNumber ? 1 : 0));

        /// <summary>Where this does not hold, what the comparison is part of does not depend on it, so a side may be no number.</summary>
        public Condition? Matters => matters;
    }

    /// <summary>A <c>CONDITION</c> entry, or the condition under which a net or a subsystem is down. Every use of the name is the same object.</summary>
    public sealed class Named(string name, Condition body) : Condition
    {
        public string Name => name;
        public Condition Body => body;
        public override float Doubtful { get; } = Terms.Above(body.Doubtful);
    }
}
