using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

internal sealed class ChainChecker(Checker checker) : NetChecker(checker, States)
{
    public static readonly Key States = new("STATES", "Its states. The first is the initial one.") { Repeats = true };

    public static readonly BlockKind Kind = new(
        new Key("MARKOV CHAIN", "Opens the block of a Markov chain."), "a Markov chain", [States, Transitions, DownWhile], checker => new ChainChecker(checker));

    public override int FirstNet => 0;
}

internal sealed class PetriNetChecker(Checker checker) : NetChecker(checker, Places)
{
    public static readonly Key Places = new("PLACES", "Its places, each with its tokens at the start. Default 0.") { Form = ValueForm.Places, Repeats = true };

    public static readonly BlockKind Kind = new(
        new Key("PETRI NET", "Opens the block of a stochastic Petri net."), "a Petri net", [Places, Transitions, DownWhile], checker => new PetriNetChecker(checker));

    public override int FirstNet => Checker.Blocks<ChainChecker>().Instances.Count;
}

/// <summary>What chains and nets share. The states or places of each instance are names of its own.</summary>
internal abstract class NetChecker(Checker checker, Key placesKey) : BlockChecker(checker)
{
    public static readonly Key Transitions = new("TRANSITION", "'a -> b at RATE', 'after TIME' or 'immediately', and perhaps 'when CONDITION'.") { Form = ValueForm.Transitions, Repeats = true };
    public static readonly Key DownWhile = new("DOWN", "It is down while any of these states or conditions holds.");

    private readonly List<(SymbolTable Names, List<Place> Places)> _insides = [];

    /// <summary>The position of its first instance among the model's nets.</summary>
    public abstract int FirstNet { get; }

    private bool IsChain => placesKey == ChainChecker.States;
    private string PlaceNoun => IsChain ? "a state" : "a place";

    public override void Prepare()
    {
        var first = FirstNet;
        foreach (var (index, instance) in Instances.Index()) _insides.Add(Declare(instance, first + index));
    }

    public override SymbolTable? NamesInside(int index) => index < _insides.Count ? _insides[index].Names : null;

    public override IReadOnlyCollection<string> Members(int index) => NamesInside(index)?.Down is null ? [] : MemberNames(index);

    public override Binding Inside(int index, ImmutableArray<SegmentNode> segments, int first)
    {
        if (index >= _insides.Count) return default;
        var names = _insides[index].Names;
        var members = segments.AsSpan()[first..];
        return names.Down is not null && (IsMember(members, "down") || IsMember(members, "up")) ? default : names.FindOwn(segments, first);
    }

    public override Value Read(int index, ReferenceNode reference, ReadOnlySpan<SegmentNode> members, Scope scope)
    {
        var (names, places) = _insides[index];
        var instance = Instances[index];
        var asksDown = IsMember(members, "down");
        if (!asksDown && !IsMember(members, "up") && !(members.IsEmpty && scope.IsSystemUp))
        {
            if (members.IsEmpty) Report.BareName(reference.Span, instance.Symbol.Noun);
            else Report.UnknownMember(members[0].Span.To(reference.Span), instance.Name, [.. names.Globals.Select(symbol => symbol.Name), .. names.Down is null ? [] : MemberNames(index)]);
            return default;
        }
        if (names.Down is null && !instance.Symbol.Block.IsDamaged) Report.NoDownEntry(reference.Span, instance.Name);
        if (names.Down is null || Evaluator.Use(names.Down, 0, reference).Term is not Condition down) return default;

        var condition = asksDown ? down : Gates.Not(down);
        if (members.IsEmpty || names[members[0].Name.Text] is not PlaceSymbol { Indices: [], Shape: not null } namesake) return Value.Of(reference, condition);
        if (namesake.Term(0) is Quantity tokens) Evaluator.AlsoNumbers[condition = new Condition.Named(reference.Span.OneLine, condition)] = tokens;
        else if (!asksDown && !Enumerable.Range(0, places.Count).Except(Terms.StatesThatSuffice(down, FirstNet + index)).SequenceEqual([namesake.First])) Report.UpIsAmbiguous(reference.Span, instance.Name);
        return Value.Of(reference, condition);
    }

    public override Happening? OwnEvent(int index, NameNode name) => TransitionNames(index).Contains(name.Text) ? new Happening.Firing(FirstNet + index, name.Text) : null;

    // Where a place is named `repair`, `pool.repair` is more likely a slip than the end of an outage.
    public override IReadOnlyCollection<string> EventNames(int index) =>
        [.. TransitionNames(index), .. base.EventNames(index).Where(name => _insides[index].Names is { Down: not null } names && names[name] is null)];

    public override SystemModel AddTo(SystemModel model) => model with { Nets = [.. model.Nets, .. Instances.Select(Build)] };

    private static IEnumerable<Field> All(Instance instance, Key key) => instance.Symbol.Block.Fields.Where(field => field.Key == key);

    private IEnumerable<string> TransitionNames(int index) => TransitionReader.Names(All(Instances[index], Transitions)).Select(name => name.Text);

    private Net Build(Instance instance, int index)
    {
        var (names, places) = _insides[index];
        var transitions = new TransitionReader(Evaluator, IsChain).Read(All(instance, Transitions), instance.Scope.Seeing(names));
        var down = names.Down is { } symbol && Evaluator.LayOut(symbol) ? Evaluator.Define(symbol, 0).Term as Condition : null;
        return new Net(instance.Name, IsChain, [.. places], transitions, down, instance.Symbol.Declaration);
    }

    private (SymbolTable, List<Place>) Declare(Instance instance, int net)
    {
        var around = Evaluator.NamesIn(instance.Scope);
        var names = new SymbolTable(Report, around);
        List<Place> places = [];
        Required(instance, placesKey, IsChain ? "working, broken" : "healthy = 3, faulty");
        foreach (var field in All(instance, placesKey))
        {
            if (field.Items is null) names.DeclareBroken(field.Entry);
            foreach (var item in field.Items ?? [])
            {
                var definition = item as DefinitionNode;
                if (names.Declarator(definition?.Target ?? item, allowDots: false) is not var (name, span, indices)) continue;
                var symbol = new PlaceSymbol(name, PlaceNoun, span, indices, Term) { Home = instance.Scope, First = places.Count };
                if (!names.Declare(symbol) || !Evaluator.LayOut(symbol)) continue;
                if (around[name] is DefinedSymbol hidden && hidden.Key == Vocabulary.Parameter) Report.PlaceHidesParameter(span, name, PlaceNoun);
                foreach (var element in symbol.Elements)
                {
                    places.Add(new Place(element.Name, definition is null ? (places.Count == 0 ? 1 : 0) : TransitionReader.Tokens(Evaluator, definition.Value, element.Scope) ?? 0));
                }
            }
        }
        if (IsChain && places.Count == 0 && instance[placesKey] is { } states && !Report.HasErrors) Report.OutOfRange(states.Entry.Value, "the number of states", "at least 1", 0);
        if (instance[DownWhile] is { Items: { } items, Entry: var entry })
        {
            names.Down = new DefinedSymbol("down", entry.Key, [], Vocabulary.Condition, AnyOf(items, entry.Value)) { Home = instance.Scope.Seeing(names), Prefix = instance.Name + "." };
        }
        return (names, places);

        object Term(int place) => IsChain ? new Condition.InState(net, place) : new Quantity.Tokens(net, place);
    }

    private static CallNode AnyOf(ImmutableArray<Node> items, TextSpan span) => new(span, new ReferenceNode(span, [new SegmentNode(span, new NameNode(span, "any", false), [])]), items);
}
