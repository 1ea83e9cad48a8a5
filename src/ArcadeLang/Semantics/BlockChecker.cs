using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>One element of a block's array, or the block itself if it is none.</summary>
internal readonly record struct Instance(string Name, Scope Scope, BlockSymbol Symbol)
{
    public Field? this[Key key] => Symbol.Block[key];

    /// <summary>Whether the two have the same entries and the same indices bound, so that all their values are the same.</summary>
    public bool ReadsLike(Instance other) => Symbol == other.Symbol && Scope == other.Scope;
}

/// <summary>Checks all blocks of one kind in one model. To add a kind, derive from this and list it in <see cref="Vocabulary"/>.</summary>
internal abstract class BlockChecker(Checker checker)
{
    /// <summary>In the order of the text, which is their order in the model.</summary>
    public List<Instance> Instances { get; } = [];

    protected Checker Checker => checker;
    protected Evaluator Evaluator => checker.Evaluator;
    protected DiagnosticBag Report => checker.Report;

    /// <summary>Runs once an instance has its position, and before the blocks after it have theirs.</summary>
    public virtual void Open(int index)
    {
    }

    /// <summary>The names of an instance's own, if it has any.</summary>
    public virtual SymbolTable? NamesInside(int index) => null;

    /// <summary>What else can follow its name and a dot, for an editor to offer.</summary>
    public virtual IReadOnlyCollection<string> Members(int index) => Down(index) is null ? [] : MemberNames(index);

    /// <summary>What the segments from <paramref name="first"/> on name inside an instance, if that has names of its own.</summary>
    public virtual Binding Inside(int index, ImmutableArray<SegmentNode> segments, int first) => default;

    /// <summary>Reads what <see cref="Read"/> has to know. It runs before any condition is evaluated, and can use constants only.</summary>
    public virtual void Prepare()
    {
    }

    /// <summary>Adds one item for each instance to the model, with a harmless default in the place of whatever has an error.</summary>
    public abstract SystemModel AddTo(SystemModel model);

    /// <summary>Warns of what is probably wrong. It runs only on a model without errors.</summary>
    public virtual void Review(SystemModel model)
    {
    }

    /// <summary>The value of a reference to an instance. <paramref name="members"/> is what follows its name, such as <c>down.m2</c>.</summary>
    public virtual Value Read(int index, ReferenceNode reference, ReadOnlySpan<SegmentNode> members, Scope scope)
    {
        var symbol = Instances[index].Symbol;
        if (Down(index) is not { } down) Report.WrongKindOfName(reference.Span, symbol.Name, symbol.Noun, "something that can be down");
        else if (IsMember(members, "down")) return Value.Of(reference, down);
        else if (IsMember(members, "up") || (members.IsEmpty && scope.IsSystemUp)) return Value.Of(reference, Gates.Not(down));
        else if (members.IsEmpty) Report.BareName(reference.Span, symbol.Noun);
        else Report.UnknownMember(members[0].Span.To(reference.Span), symbol.Name, MemberNames(index));
        return default;
    }

    /// <summary>The event of an instance that has this name, if that means more than going down or coming up.</summary>
    public virtual Happening? OwnEvent(int index, NameNode name) => null;

    public virtual IReadOnlyCollection<string> EventNames(int index) => ["failure", "repair"];

    protected static bool IsMember(ReadOnlySpan<SegmentNode> members, string name) => members is [{ Indices: [] } only] && only.Name.Is(name);

    /// <summary><c>x.down</c>; null for a block that has no such thing.</summary>
    protected virtual Condition? Down(int index) => null;

    protected virtual IReadOnlyCollection<string> MemberNames(int index) => ["down", "up"];

    /// <summary>The one value of a key; the error value if the key is absent.</summary>
    protected Value ValueOf(Instance instance, Key key) => Evaluator.Evaluate(instance[key]?.Single(Report), instance.Scope);

    protected PhaseType? TimeOf(Instance instance, Key key) => Evaluator.Time(instance[key]?.Single(Report), instance.Scope);

    protected Field? Required(Instance instance, Key key, string example)
    {
        var symbol = instance.Symbol;
        if (instance[key] is null && !symbol.Block.IsDamaged) Report.MissingKey(symbol.Declaration, $"'{symbol.Name}'", key.Name, example);
        return instance[key];
    }
}
