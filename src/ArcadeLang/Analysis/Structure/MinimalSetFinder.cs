using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>Puts together the report on a model's minimal sets.</summary>
internal sealed class MinimalSetFinder(SystemModel model, MinimalSetQuery query, Measure moment, AnalysisOptions options, Journal journal)
{
    private const int MostEventsInProducts = 24, MostProducts = 32;

    /// <summary>Stands for the logarithm of 0 in a sum that must stay finite.</summary>
    private const double Impossible = 1e6;

    private readonly List<Diagnostic> _diagnostics = [];
    private readonly List<string> _notes = [];

    public static MinimalSetReport Find(SystemModel model, MinimalSetQuery query, Measure moment, AnalysisOptions options, CancellationToken cancellation)
    {
        try
        {
            return new MinimalSetFinder(model, query, moment, options, new Journal(Analyzer.BudgetFor(options, cancellation))).Find();
        }
        catch (Exception failure) when (Analyzer.Explain(failure) is { } diagnostic)
        {
            return new MinimalSetReport { Paths = query.Paths, Diagnostics = [diagnostic] };
        }
    }

    private MinimalSetReport Find()
    {
        var structure = new SystemStructure(model, journal);
        var family = structure.Sets(query.Paths).ToFamily();
        var relevant = structure.Dependence.Keys.Select(variable => structure[variable].Component).ToHashSet();
        ImmutableArray<string> irrelevant = [.. model.Components.Where((component, index) => !relevant.Contains(index) && !component.OnlyFollows).Select(component => component.Name)];
        if (!structure.IsMonotone) _notes.Add(query.Paths ? NotMonotone("up", "down", "working") : NotMonotone("down", "up", "failure"));
        _notes.AddRange(structure.Notes);
        if (!model.CommonCauses.IsEmpty) _notes.Add("A common cause is no member of a set, but is part of the probability of each set that it strikes.");
        var (system, sets) = Ranked(structure, family.UpTo(query.MaxOrder));
        return new MinimalSetReport
        {
            Paths = query.Paths,
            Count = structure.Sets(query.Paths).Count(),
            Orders = [.. family.CountByOrder().Select(entry => new OrderCount(entry.Order, entry.Count))],
            Sets = sets,
            System = system,
            SinglePointsOfFailure = [.. SinglePoints(structure, query.Paths ? structure.Sets(paths: false).ToFamily() : family)],
            Irrelevant = irrelevant,
            IsMonotone = structure.IsMonotone,
            IsCoherent = structure.IsMonotone && irrelevant.IsEmpty && structure.Dependence.Count > 0,
            DisjointProducts = Products(structure),
            Notes = [.. _notes],
            Diagnostics = Rankings.Thinned(_diagnostics),
        };
    }

    private static string NotMonotone(string state, string other, string change) =>
        $"The condition is not monotone. The system is {state} when exactly a set's members are {state} and all else is {other}, and whenever it is {state}, "
        + $"so are all members of some set. But the {change} of more components can end that.";

    private static BasicEvent[] Members(SystemStructure structure, RandomVariable[] set) =>
        [.. set.Select(variable => structure[variable]).OrderBy(member => member.Component ?? int.MaxValue).ThenBy(member => member.Name, StringComparer.Ordinal)];

    private (Result? System, ImmutableArray<MinimalSet> Sets) Ranked(SystemStructure structure, SetFamily family)
    {
        try
        {
            var chances = new EventChances(Snapshot.MomentOf(moment, model) is { } time ? Snapshot.At(model, time) : model, moment, query.Paths, options, journal, _diagnostics);
            var areIndependent = structure.Dependence.Keys.All(variable => chances.IsIndependent(structure[variable]));
            var wanted = areIndependent ? query.Limit : (int)Math.Min(int.MaxValue - 1, 2L * query.Limit);
            var candidates = family.CheapestFirst(variable => Math.Min(Impossible, -Math.Log(chances.Of(structure[variable]).Middle)))
                .Take(wanted == 0 ? 0 : wanted + (areIndependent ? 0 : 1)).Select(set => Members(structure, set)).ToList();
            if (candidates.Count > wanted)
            {
                _notes.Add("Some components depend on each other. The probabilities allow for that, but the sets were picked by the product of their members' own, so a likelier one may be missing.");
            }

            _notes.AddRange(Rankings.NotesOn(model, moment));
            var sets = candidates.Order(Comparer<BasicEvent[]>.Create(InModelOrder)).Select(set => new MinimalSet([.. set.Select(member => member.Name)], chances.OfAll(set)));
            return (chances.OfSystem, [.. sets.OrderByDescending(set => Rankings.Rank(set.Probability?.Value)).Take(query.Limit)]);
        }
        catch (Exception failure) when (Analyzer.Explain(failure) is { } diagnostic)
        {
            _diagnostics.Add(diagnostic);
            _notes.Add("The probabilities could not be had, so the smallest sets come first.");
            return (null, [.. family.CheapestFirst(_ => 1).Take(query.Limit).Select(set => new MinimalSet([.. Members(structure, set).Select(member => member.Name)], null))]);
        }
    }

    private static int InModelOrder(BasicEvent[] first, BasicEvent[] second) => first.Length != second.Length
        ? first.Length - second.Length
        : first.Zip(second, (one, other) => Nullable.Compare(one.Component, other.Component)).FirstOrDefault(order => order != 0);

    private IEnumerable<string> SinglePoints(SystemStructure structure, SetFamily cuts)
    {
        if (structure.Function.Holds(_ => 0)) return [];
        var fatalCauses = model.CommonCauses.Where(cause =>
            cause.Beta * cause.Rate > 0 && cause.Components.ToHashSet() is var struck && structure.Function.Holds(variable => struck.Contains(structure[variable].Component ?? -1) ? 1 : 0));
        return Members(structure, [.. cuts.UpTo(1).CheapestFirst(_ => 1).SelectMany(set => set)]).Select(member => member.Name).Concat(fatalCauses.Select(cause => cause.Name));
    }

    private ImmutableArray<string>? Products(SystemStructure structure)
    {
        if (structure.Dependence.Count > MostEventsInProducts) return null;
        ImmutableArray<string> products = [.. DisjointProducts.Of(structure.Function, holds: !query.Paths).Take(MostProducts + 1).Select(product => product.Count == 0
            ? "always"
            : string.Join(" and ", product.OrderBy(factor => structure[factor.Variable].Component).Select(factor => structure[factor.Variable].Text(factor.IsOne))))];
        return products.Length <= MostProducts ? products : null;
    }
}
