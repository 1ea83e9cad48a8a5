using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>Builds the diagram of a netlist under one order of its atoms, cell by cell. It can be paused.</summary>
internal sealed class Attempt
{
    private const int FewNodes = 1 << 19;

    private readonly Netlist _netlist;
    private readonly Budget _budget;
    private readonly Bdd _bdd;
    private readonly Levels[] _levels;
    private readonly int[] _functions, _lastReader;
    private readonly List<long> _workFor = [0];
    private int _tidyAt = FewNodes;
    private int _built;

    // Of an "and" under way: how many inputs are in the function of its cell.
    private int _joined;

    public Attempt(Netlist netlist, int[] order, Budget budget)
    {
        (_netlist, Order, _budget, _bdd) = (netlist, order, budget, new Bdd(budget));
        var count = netlist.Cells.Count;
        (_levels, _functions, _lastReader) = (new Levels[count], new int[count], new int[count]);
        var level = 0;
        foreach (var atom in order) level += (_levels[atom] = new Levels(level, netlist.Atoms[atom]!.Values)).Count;
        for (var cell = 0; cell < count; cell++)
        {
            foreach (var input in netlist.Cells[cell].Inputs) _lastReader[input >> 1] = cell;
        }
    }

    public int[] Order { get; }

    /// <summary>How many cells are built, and inputs joined.</summary>
    public int Stages => _workFor.Count - 1;

    public bool IsFinished => _built == _functions.Length;

    /// <summary>The steps taken so far.</summary>
    public long Work => _bdd.Work;

    /// <summary>The steps that the first so many stages took.</summary>
    public long WorkFor(int stages) => _workFor[stages];

    /// <summary>Goes on until all is built, or until the steps taken in all reach the allowance. After running into a limit, it may be tried again.</summary>
    public bool Continue(long allowance)
    {
        _bdd.Allowance = allowance;
        while (!IsFinished && Build(_netlist.Cells[_built]) is var function and not Bdd.Unfinished)
        {
            (_functions[_built++], _joined) = (function, 0);
            _workFor.Add(Work);
        }

        return IsFinished;
    }

    public Diagram ToDiagram() => new(_bdd, FunctionOf(_netlist.Root), Array.ConvertAll(Order, atom => _levels[atom]), _budget);

    private int FunctionOf(int input) => _functions[input >> 1] ^ (input & 1);

    private int Build(Cell cell)
    {
        var (node, inputs) = cell;
        if (_netlist.Atoms[_built] is { Constant: { } holds }) return holds ? Bdd.True : Bdd.False;
        if (_netlist.Atoms[_built] is { } atom) return atom.Values == 2 ? _bdd.Branch(_levels[_built].First, Bdd.False, Bdd.True) : Bdd.True;
        Tidy();
        return node.Kind switch
        {
            NodeKind.Test => Test(_levels[inputs[0] >> 1], node.Numbers, bit: 0, value: 0),
            NodeKind.And => And(inputs),
            NodeKind.Vote => ThresholdDiagram.Build(_bdd, node.Numbers[^1], [.. inputs.Select((input, i) => (FunctionOf(input), (int)node.Numbers[i]))]),
            _ => node.Topology!.Frontier(_budget).Compose(_bdd, Array.ConvertAll(inputs, FunctionOf)),
        };
    }

    private int Test(Levels levels, long[] accepts, int bit, int value) => bit == levels.Count
        ? accepts[Math.Min(value, levels.Values - 1)] != 0 ? Bdd.True : Bdd.False
        : _bdd.Branch(levels.First + bit, Test(levels, accepts, bit + 1, value), Test(levels, accepts, bit + 1, value | 1 << bit));

    // What lies deepest in the order is joined first, so that each function is put on top of the work so far.
    private int And(int[] inputs)
    {
        int[] deepestFirst = [.. inputs];
        Array.Sort(Array.ConvertAll(inputs, input => (-(long)_bdd.Level(FunctionOf(input)) << 32) + input), deepestFirst);
        for (; _joined < inputs.Length; _joined++)
        {
            Tidy();
            var function = _bdd.And(_functions[_built], FunctionOf(deepestFirst[_joined]));
            if (function == Bdd.Unfinished) return function;
            _functions[_built] = function;
            _workFor.Add(Work);
        }

        return _functions[_built];
    }

    private void Tidy()
    {
        if (_bdd.Nodes < _tidyAt) return;
        for (var cell = 0; cell < _built; cell++)
        {
            if (_lastReader[cell] < _built) _functions[cell] = Bdd.True;
        }

        _bdd.KeepOnly(_functions);
        _tidyAt = (int)Math.Clamp(3L * _bdd.Nodes, FewNodes, int.MaxValue);
    }
}
