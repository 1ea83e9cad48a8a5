using System.Globalization;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

internal sealed class NetworkChecker(Checker checker) : BlockChecker(checker)
{
    public static readonly Key Link = new("LINK", "'a -- b' both ways or 'a -> b' one way, and after 'by' the component that it needs.") { Form = ValueForm.Links, Repeats = true };
    public static readonly Key Terminals = new("TERMINALS", "The network is up while the first of these nodes reaches all the others.");

    public static readonly BlockKind Kind = new(
        new Key("NETWORK", "Opens the block of a network of links."), "a network", [Link, Terminals], checker => new NetworkChecker(checker));

    private readonly Dictionary<int, Condition> _down = [];

    public override SystemModel AddTo(SystemModel model) =>
        model with { Networks = [.. Enumerable.Range(0, Instances.Count).Select(Down).OfType<Condition.Disconnected>()] };

    protected override Condition Down(int index)
    {
        // The stand-in serves an index that reads the network itself, which is an error of its own.
        if (_down.TryAdd(index, new Condition.SystemDown()) && new Reader(this, Instances[index]).Read() is { } down) _down[index] = down;
        return _down[index];
    }

    private sealed class Reader(NetworkChecker owner, Instance instance)
    {
        private readonly Evaluator _evaluator = owner.Evaluator;
        private readonly List<MeshNode> _nodes = [];
        private readonly Dictionary<string, int> _numbers = [];
        private readonly List<MeshLink> _links = [];
        private readonly List<(int Node, Node Source)> _terminals = [];

        public Condition.Disconnected? Read()
        {
            var isSound = owner.Required(instance, Link, "s -- t by cable") is not null;
            foreach (var field in instance.Symbol.Block.Fields.Where(field => field.Key == Link)) isSound &= _evaluator.ForEach(field.Items, instance.Scope, AddLink);
            var terminals = owner.Required(instance, Terminals, "s, t");
            if (!isSound || instance.Symbol.Block.IsDamaged || !_evaluator.ForEach(terminals?.Items, instance.Scope, AddTerminals)) return null;
            if (_terminals.Count < 2)
            {
                owner.Report.TooFewTerminals(terminals!.Entry.Value);
                return null;
            }

            var mesh = new Mesh(instance.Name, [.. _nodes], [.. _links], [.. _terminals.Select(terminal => terminal.Node)]);
            Review(mesh);
            return new Condition.Disconnected(mesh, [.. _links.Select(link => Gates.AtLeast(1,
                [.. new[] { link.By, _nodes[link.From].Component, _nodes[link.To].Component }.OfType<int>().Distinct().Select(owner.Checker.Blocks<ComponentChecker>().Use)]))]);
        }

        private bool AddLink(Node item, Scope scope)
        {
            var link = (LinkNode)item;
            if (link.Word is { } word && !word.Is("by"))
            {
                owner.Report.UnknownChoice(word.Span, "what may follow the ends of a link", ["by"]);
                return false;
            }

            MeshNode? from = One(link.From, NodesOf(link.From, scope)), to = One(link.To, NodesOf(link.To, scope));
            var by = link.By is null ? null : One(link.By, Components(link.By, scope));
            if (from is null || to is null || (link.By is not null && by is null)) return false;
            _evaluator.Spend(4, link.Span);
            if (from == to) owner.Report.LinkToItself(link.Span, from.Name);
            _links.Add(new MeshLink(Number(from), Number(to), link.IsOneWay, by?.Component));
            return true;
        }

        private bool AddTerminals(Node item, Scope scope)
        {
            if (NodesOf(item, scope) is not { } nodes) return false;
            foreach (var node in nodes)
            {
                if (!_numbers.TryGetValue(node.Name, out var number))
                {
                    owner.Report.TerminalWithoutLink(item.Span, node.Name, instance.Name, _numbers.Keys);
                    return false;
                }

                _terminals.Add((number, item));
            }

            return true;
        }

        private int Number(MeshNode node)
        {
            if (_numbers.TryAdd(node.Name, _nodes.Count)) _nodes.Add(node);
            return _numbers[node.Name];
        }

        private MeshNode? One(Node source, List<MeshNode>? nodes)
        {
            if (nodes is { Count: not 1 }) owner.Report.RangeInLink(source.Span);
            return nodes is [var only] ? only : null;
        }

        private List<MeshNode>? Components(Node item, Scope scope) => _evaluator.Members([item], scope, ComponentChecker.Kind)?
            .ConvertAll(member => new MeshNode(owner.Checker.Blocks<ComponentChecker>().Instances[member.Index].Name, member.Index));

        /// <summary>A name that is declared as a block must be a component. Any other names a node that cannot fail.</summary>
        private List<MeshNode>? NodesOf(Node item, Scope scope)
        {
            if (item is not ReferenceNode { Segments: [var segment] } || segment.Name.Is("system")
                || _evaluator.NamesIn(scope)[segment.Name.Text] is BlockSymbol or BrokenSymbol) return Components(item, scope);
            if (scope.Find(segment.Name.Text) is not null)
            {
                owner.Report.WrongKindOfName(item.Span, segment.Name.Text, "an index", "a node");
                return null;
            }

            List<string> names = [segment.Name.Text];
            foreach (var index in segment.Indices)
            {
                if (index.Variable is not null) owner.Report.IndexBoundInReference(index.Span);
                if (index.Variable is not null || _evaluator.Range(index.From, index.To, scope) is not var (lower, count)) return null;
                _evaluator.Spend((long)names.Count * count, index.Span);
                names = [.. names.SelectMany(name => Enumerable.Range(lower, count).Select(i => string.Create(CultureInfo.InvariantCulture, $"{name}[{i}]")))];
            }

            return names.ConvertAll(name => new MeshNode(name, null));
        }

        private void Review(Mesh mesh)
        {
            var ways = mesh.Links.SelectMany(link => link.IsOneWay ? [(link.From, link.To)] : new[] { (link.From, link.To), (From: link.To, To: link.From) })
                .ToLookup(way => way.From, way => way.To);
            var (reached, pending) = (new HashSet<int> { mesh.Terminals[0] }, new Stack<int>([mesh.Terminals[0]]));
            while (pending.TryPop(out var node))
            {
                foreach (var next in ways[node].Where(reached.Add)) pending.Push(next);
            }

            HashSet<int> listed = [];
            foreach (var (node, source) in _terminals)
            {
                if (!listed.Add(node)) owner.Report.ListedTwice(source.Span, _nodes[node].Name);
                else if (!reached.Contains(node)) owner.Report.TerminalOutOfReach(source.Span, _nodes[mesh.Terminals[0]].Name, _nodes[node].Name);
            }

            // A misspelt name makes a new node, with one link.
            var deadEnds = mesh.Links.SelectMany(link => new[] { link.From, link.To }).CountBy(node => node).Where(links => links.Value == 1 && !listed.Contains(links.Key));
            if (deadEnds.Select(links => _nodes[links.Key]).FirstOrDefault(node => node.Component is null) is { } deadEnd)
            {
                owner.Report.DeadEnd(instance.Symbol.Declaration, deadEnd.Name, _numbers.Keys);
            }
        }
    }
}
