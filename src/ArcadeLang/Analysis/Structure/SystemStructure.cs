using System.Numerics;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>The structure function of a model over its basic events, and its minimal sets. No chain is built for it.</summary>
internal sealed class SystemStructure
{
    public const string Method = "minimal sets as a zero-suppressed decision diagram";

    private readonly SystemModel _model;
    private readonly Journal _journal;
    private readonly HashSet<int> _byMode;
    private readonly Dictionary<RandomVariable, BasicEvent> _events = [];
    private readonly Dictionary<bool, MinimalSets> _sets = [];

    public SystemStructure(SystemModel model, Journal journal)
    {
        (_model, _journal) = (model, journal);
        var events = new BasicEvents(model, new HashSet<int>(), modesExclude: false);
        _byMode = events.ReadByMode;
        if (_byMode.Count > 0) events = new BasicEvents(model, _byMode, modesExclude: false);
        Notes = [.. events.Notes];
        Function = Compile(events);
        Dependence = Function.Dependence();
    }

    public StructureFunction Function { get; }

    /// <summary>How the system condition depends on each event that it depends on at all.</summary>
    public Dictionary<RandomVariable, Polarity> Dependence { get; }

    public ImmutableArray<string> Notes { get; }
    public bool IsMonotone => !Dependence.Values.Any(polarity => polarity.HasFlag(Polarity.Falling));
    public bool HasModes => _byMode.Count > 0;

    public BasicEvent this[RandomVariable variable] => _events[variable];

    public MinimalSets Sets(bool paths)
    {
        if (_sets.TryGetValue(paths, out var known)) return known;
        var modesExclude = HasModes && !paths;
        var function = modesExclude ? Compile(new BasicEvents(_model, _byMode, modesExclude)) : Function;
        var started = Journal.Now;
        var sets = _sets[paths] = new MinimalSets(function, paths, IsMonotone && !modesExclude, _journal.Budget);
        _journal.Note("modules", started, $"minimal {(paths ? "path" : "cut")} sets");
        return sets;
    }

    /// <summary>The measures <c>cutsets</c> and <c>pathsets</c>.</summary>
    public Answer Count(bool paths)
    {
        if (!IsMonotone)
        {
            var culprit = _events[Dependence.First(each => each.Value.HasFlag(Polarity.Falling)).Key].Name;
            throw new ModelFaultException(
                "ARC0580",
                $"{(paths ? "pathsets" : "cutsets")} needs a monotone system condition, but the failure of '{culprit}' can bring the system up",
                "'arcade cutsets' lists the minimal sets of such a condition too, and says what they mean.");
        }

        _journal.Used(Method, isEstimate: false);
        return new Answer(Enclose(Sets(paths).Count()), Notes.IsEmpty ? null : string.Join(' ', Notes));
    }

    private static Interval Enclose(BigInteger count) => (double)count switch
    {
        double.PositiveInfinity => new Interval(double.MaxValue, double.PositiveInfinity),
        var near when (BigInteger)near == count => Interval.Exactly(near),
        var near => new Interval(Math.BitDecrement(near), Math.BitIncrement(near)),
    };

    private StructureFunction Compile(BasicEvents events)
    {
        var started = Journal.Now;
        var function = StructureCompiler.Compile(EventTranslation.Translate(events.Network, signal => VariableOf(events.Events[signal])), 1, _journal.Budget);
        _journal.Note("modules", started, $"the structure function of {Plural.Of(events.Events.Count, "event")}, as decision diagrams of {Plural.Of(function.Nodes, "node")}");
        return function;
    }

    private RandomVariable VariableOf(BasicEvent happening)
    {
        var variable = new RandomVariable(0, 2);
        _events[variable] = happening;
        return variable;
    }
}
