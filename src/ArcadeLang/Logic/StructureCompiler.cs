using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>Compiles a proposition into a <see cref="StructureFunction"/>. Within a layer, variables are ordered depth first.</summary>
internal sealed class StructureCompiler
{
    /// <summary>The independent terms of a longer and or or are taken in bundles of this many, which are often equal.</summary>
    private const int Bundle = 32;

    private readonly Bdd _bdd;
    private readonly ModuleFinder _modules;
    private readonly int _kinds;
    private readonly List<Layer> _layers = [];
    private readonly Dictionary<string, int> _sourceOfLayer = [];

    private StructureCompiler(Proposition root, int kinds, Budget budget) => (_bdd, _modules, _kinds) = (new Bdd(budget), new ModuleFinder(root), kinds);

    /// <summary>The kinds of the variables must be below <paramref name="kinds"/>.</summary>
    public static StructureFunction Compile(Proposition root, int kinds, Budget budget)
    {
        var compiler = new StructureCompiler(root, kinds, budget);
        var whole = new Scope(compiler);
        compiler._layers.Add(whole.ToLayer(whole.Expand(root)));
        return new StructureFunction([.. compiler._layers]);
    }

    private int AddLayer(Func<Scope, int> build)
    {
        var scope = new Scope(this);
        var function = build(scope);
        var key = $"{function}:{string.Join(',', scope.Sources)}";
        if (_sourceOfLayer.TryGetValue(key, out var source)) return source;
        _layers.Add(scope.ToLayer(function));
        return _sourceOfLayer[key] = _kinds + _layers.Count - 1;
    }

    /// <summary>One layer under construction. Each counts its levels from 0, so that equal layers are the same function.</summary>
    private sealed class Scope(StructureCompiler compiler)
    {
        private readonly Bdd _bdd = compiler._bdd;
        private readonly List<Levels> _variables = [];
        private readonly Dictionary<RandomVariable, Levels> _levelsOf = [];
        private readonly Dictionary<Proposition, int> _built = [];

        public List<int> Sources { get; } = [];

        public Layer ToLayer(int function) => new(new Diagram(_bdd, function, [.. _variables]), [.. Sources]);

        public int Expand(Proposition proposition) => proposition switch
        {
            Proposition.Test test => Expand(test),
            Proposition.Threshold threshold => Expand(threshold.Needed, threshold.Terms),
            _ => throw new ArgumentOutOfRangeException(nameof(proposition)),
        };

        private int Expand(Proposition.Test test)
        {
            if (!_levelsOf.TryGetValue(test.Variable, out var levels)) _levelsOf[test.Variable] = levels = AddVariable(test.Variable.Kind, test.Variable.Values);
            int From(int bit, int value) => bit == levels.Count
                ? test.Accepts[Math.Min(value, levels.Values - 1)] ? Bdd.True : Bdd.False
                : _bdd.Branch(levels.First + bit, From(bit + 1, value), From(bit + 1, value | 1 << bit));
            return From(0, 0);
        }

        private int Expand(long needed, Term[] terms)
        {
            var isOr = needed == 1;
            if (terms.Length <= Bundle || !(isOr || needed == terms.Sum(term => (long)term.Weight))) return Vote(needed, [.. terms.Select(Weighed)]);

            var isPrivate = terms.ToLookup(term => compiler._modules.IsPrivate(term.Proposition));
            (int, int)[] functions = [.. isPrivate[false].Select(term => Weighed(term with { Weight = 1 })), .. Bundled([.. isPrivate[true]], isOr)];
            return Vote(isOr ? 1 : functions.Length, functions);
        }

        private IEnumerable<(int Function, int Weight)> Bundled(Term[] terms, bool isOr)
        {
            if (terms.Length <= Bundle) return terms.Select(term => Weighed(term with { Weight = 1 }));
            var size = Bundle;
            while (terms.Length > size * Bundle) size *= Bundle;
            return terms.Chunk(size).Select(bundle => (Read(compiler.AddLayer(scope =>
            {
                (int, int)[] functions = [.. scope.Bundled(bundle, isOr)];
                return scope.Vote(isOr ? 1 : functions.Length, functions);
            })), 1));
        }

        private int Vote(long needed, (int Function, int Weight)[] functions) => ThresholdDiagram.Build(_bdd, needed, functions);

        private (int Function, int Weight) Weighed(Term term)
        {
            var proposition = term.Proposition;
            if (!_built.TryGetValue(proposition, out var function))
            {
                var isLayer = proposition is Proposition.Threshold && compiler._modules.IsModule(proposition);
                _built[proposition] = function = isLayer ? Read(compiler.AddLayer(scope => scope.Expand(proposition))) : Expand(proposition);
            }

            return (term.Negated ? Bdd.Not(function) : function, term.Weight);
        }

        private int Read(int layer) => _bdd.Branch(AddVariable(layer, 2).First, Bdd.False, Bdd.True);

        private Levels AddVariable(int source, int values)
        {
            Sources.Add(source);
            _variables.Add(new Levels(_variables.Count == 0 ? 0 : _variables[^1].First + _variables[^1].Count, values));
            return _variables[^1];
        }
    }
}
