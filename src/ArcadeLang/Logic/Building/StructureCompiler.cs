using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>Compiles a proposition into a <see cref="StructureFunction"/>: a layer for each module, and equal ones once.</summary>
internal sealed class StructureCompiler
{
    private readonly ModuleFinder _modules;
    private readonly int _kinds;
    private readonly Budget _budget;
    private readonly List<Layer> _layers = [];
    private readonly Dictionary<long[], (int Source, int[] Order)> _built = new(Words.Comparer);

    private StructureCompiler(Node root, int kinds, Budget budget) => (_modules, _kinds, _budget) = (new ModuleFinder(root), kinds, budget);

    /// <summary>The kinds of the variables must be below <paramref name="kinds"/>.</summary>
    public static StructureFunction Compile(Proposition proposition, int kinds, Budget budget) => LargeStack.Run(() =>
    {
        var store = new NodeStore();
        var root = store.Import(proposition);
        if (root.Node.Inputs.Length > 1) root = new Rewriter(store).Simplify(root);
        var compiler = new StructureCompiler(root.Node, kinds, budget);
        var whole = compiler.AddLayer(root);
        return new StructureFunction([.. compiler._layers], kinds, whole);
    });

    private Atom? AtomOf(Node node) => node.Variable is { } variable
        ? new Atom(variable.Kind, variable, [])
        : _modules.IsModule(node) ? AddLayer(new Edge(node)) : null;

    private Atom AddLayer(Edge root)
    {
        var netlist = new Netlist(root, AtomOf);
        var built = _built.GetAlternateLookup<ReadOnlySpan<long>>();
        if (!built.TryGetValue(netlist.Description, out var layer))
        {
            _budget.Cancellation.ThrowIfCancellationRequested();
            var (winner, polarities) = (Race.Run(netlist, _budget), netlist.Polarities());
            _layers.Add(new Layer(winner.ToDiagram(), Array.ConvertAll(winner.Order, cell => netlist.Atoms[cell]!.Source), Array.ConvertAll(winner.Order, cell => polarities[cell])));
            built[netlist.Description] = layer = (_kinds + _layers.Count - 1, winner.Order);
        }

        var top = _layers[layer.Source - _kinds].Diagram.Root;
        return new Atom(layer.Source, null, Array.ConvertAll(layer.Order, cell => netlist.Atoms[cell]!)) { Constant = top < Diagram.FirstNode ? top == Diagram.True : null };
    }
}
