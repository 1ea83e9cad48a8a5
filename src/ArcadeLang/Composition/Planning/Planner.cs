using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Composition;

/// <summary>
/// Chooses the order of composition. It works from the leaves of the condition to its root: what reaches the rest only
/// through one gate is composed before anything outside. Within such a scope interchangeable blocks go first, each by itself
/// and then all at once; the remaining tables are merged one by one, neighbours first.
/// </summary>
internal sealed class Planner
{
    /// <summary>After so many large merges in a row that minimisation did not shrink, the rest of a scope is composed at once.</summary>
    private const int FruitlessMerges = 2;
    private const int LargeMerge = 5_000;

    private readonly Workspace _workspace;
    private readonly Stepper _stepper;
    private readonly bool _useSymmetry;

    private Planner(Workspace workspace, Stepper stepper, bool useSymmetry) => (_workspace, _stepper, _useSymmetry) = (workspace, stepper, useSymmetry);

    /// <summary>The table of a closed network.</summary>
    /// <param name="network">What to compose.</param>
    /// <param name="untilOutputHolds">Makes all states in which the network's one output is 1 into one, which is never left.</param>
    /// <param name="maxStates">The most states that a table on the way may have.</param>
    /// <param name="tabulator">Carries out and records the steps.</param>
    public static Table Compose(Network network, bool untilOutputHolds, long maxStates, Tabulator tabulator)
    {
        var workspace = new Workspace(network, untilOutputHolds);
        var stepper = new Stepper(workspace, tabulator, maxStates);
        if (tabulator.Settings.Stepwise) new Planner(workspace, stepper, tabulator.Settings.Symmetry).FoldScopes();
        return stepper.Finish();
    }

    private void FoldScopes()
    {
        List<Part> parts = [.. _workspace.LiveParts];
        var units = Units(parts, []);
        var vertexOf = units.Index().SelectMany(unit => unit.Item.Select(part => (part, vertex: unit.Index + 1))).ToDictionary();
        List<int> Producers(IEnumerable<int> signals) => [.. signals.Select(signal => vertexOf[_workspace[signal].Producer]).Distinct()];
        List<int>[] reads = [Producers(_workspace.Observed), .. units.Select(unit => Producers(unit.SelectMany(part => part.Automaton.Inputs)))];

        // What earns is observed too, though it has no output.
        reads[0].AddRange(parts.Where(part => part.Automaton is { Behaviour.Earns: true, Outputs: [] }).Select(part => vertexOf[part]));

        List<Part>[] scopes = [[], .. units];
        foreach (var (vertex, dominator) in Dominators.Of(reads).SkipLast(1))
        {
            scopes[dominator].AddRange(scopes[vertex][0] is { IsGate: true } or { Automaton.Behaviour.Summarises: true } ? Fold(scopes[vertex]) : scopes[vertex]);
        }

        Fold([.. _workspace.LiveParts]);
    }

    /// <summary>Composes as much of a scope as it can, and returns the parts that then stand for it.</summary>
    private List<Part> Fold(List<Part> scope)
    {
        scope.RemoveAll(part => !part.IsLive);
        if (scope.TrueForAll(part => part.IsGate)) return scope;

        var entangled = new List<Part[]>();
        var classesFit = true;
        if (_useSymmetry && scope.Count(part => !part.IsGate) > 1) classesFit = FoldClasses(scope, entangled);

        var units = Units([.. scope.Where(part => part.IsLive)], entangled).FindAll(unit => unit.Exists(part => !part.IsGate));
        if (units.Count > 1 && classesFit)
        {
            foreach (var unit in units.Where(unit => unit is not [{ Table: not null }])) TryCompose(unit, scope);
            MergeTables(scope);
        }

        TryCompose(scope, scope);
        return scope.FindAll(part => part.IsLive);
    }

    /// <summary>Blocks that share a queue or a pool cannot be composed by themselves; they are added to <paramref name="entangled"/> instead.</summary>
    private bool FoldClasses(List<Part> scope, List<Part[]> entangled)
    {
        Part[] parts = [.. scope];
        var inScope = parts.ToHashSet();
        var exposed = parts.SelectMany(part => part.Automaton.Outputs).Where(signal => _workspace[signal].IsObserved || !inScope.IsSupersetOf(_workspace[signal].Readers));
        var network = Network.Extract(Array.ConvertAll(parts, part => part.Automaton), exposed, _workspace.MaxOf, out _);

        var allFit = true;
        foreach (var blocks in Symmetry.Of(network).Whole.Classes)
        {
            List<Part> PartsOf(Block block) => [.. block.Sites.Select(site => site.Automaton).Distinct().Select(index => parts[index])];
            if (PartsOf(blocks[0]).TrueForAll(part => part.IsGate)) continue;
            if (PartsOf(blocks[0]).Count > blocks[0].Sites.Count(site => site.IsCore))
            {
                entangled.Add([.. blocks.SelectMany(PartsOf)]);
                continue;
            }

            List<Part> folded = [.. blocks.SelectMany(block => Fold(PartsOf(block)))];
            scope.AddRange(folded.Where(part => !inScope.Contains(part)));
            allFit &= TryCompose(folded, scope) is not null;
        }

        return allFit;
    }

    private void MergeTables(List<Part> scope)
    {
        var waiting = scope.Where(part => part is { IsLive: true, Table: not null }).OrderBy(part => part.Table!.States).ToList();
        if (waiting.Count < 2) return;
        var merged = waiting[0];
        waiting.RemoveAt(0);
        for (var fruitless = 0; waiting.Count > 0 && fruitless < FruitlessMerges;)
        {
            var affinities = AffinitiesOf(merged);
            var next = waiting.MaxBy(affinities.GetValueOrDefault)!;
            waiting.Remove(next);
            var product = (long)merged.Table!.States * next.Table!.States;
            if (TryCompose([merged, next], scope) is not { } result) return;
            fruitless = result.Table!.States == product && product > LargeMerge ? fruitless + 1 : 0;
            merged = result;
        }
    }

    /// <summary>How much composing each neighbour with a part would hide: a signal between them, or their share of a gate.</summary>
    private Dictionary<Part, double> AffinitiesOf(Part part)
    {
        var affinities = new Dictionary<Part, double>();
        void Add(Part neighbour, double affinity) => affinities[neighbour] = affinities.GetValueOrDefault(neighbour) + affinity;
        foreach (var signal in part.Automaton.Inputs) Add(_workspace[signal].Producer, 1);
        foreach (var reader in part.Automaton.Outputs.SelectMany(signal => _workspace[signal].Readers))
        {
            if (!reader.IsGate) Add(reader, 1);
            else foreach (var signal in reader.Automaton.Inputs) Add(_workspace[signal].Producer, 1.0 / reader.Automaton.Inputs.Length);
        }

        return affinities;
    }

    private Part? TryCompose(List<Part> seeds, List<Part> scope)
    {
        var result = _stepper.TryCompose(seeds.FindAll(part => part.IsLive), out var isNew);
        if (isNew) scope.Add(result!);
        return result;
    }

    /// <summary>Sorts parts into the smallest sets that can be composed without the others.</summary>
    private List<List<Part>> Units(List<Part> parts, List<Part[]> entangled)
    {
        var positions = parts.Index().ToDictionary(part => part.Item, part => part.Index);
        var sets = new DisjointSets(parts.Count);
        foreach (var together in parts.Select(part => _workspace.TiedTo(part).Append(part)).Concat(entangled))
        {
            int[] members = [.. together.Where(positions.ContainsKey).Select(part => positions[part])];
            foreach (var member in members) sets.Join(member, members[0]);
        }

        return [.. parts.GroupBy(part => sets.Find(positions[part])).Select(unit => unit.ToList())];
    }
}
