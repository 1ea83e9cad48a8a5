using ArcadeLang.Automata;
using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>The system as it is, at one time or in the long run: how likely it is down, and how that depends on each module.</summary>
internal sealed class Baseline
{
    private readonly Dictionary<string, Place> _places = [];
    private readonly Dictionary<(Network, int), Odds> _ofTwins = [];
    private readonly Lazy<Dictionary<RandomVariable, Influence>>? _influences;

    public Baseline(Network network, Router router, double? time, double precision, Journal journal)
    {
        Network = network;
        Positions = network.Automata.Index().Where(each => each.Item.Behaviour is ComponentBehaviour).ToDictionary(each => each.Item.Name!, each => each.Index);
        var indicator = router.IndicatorOf(network);
        var chances = indicator.Chances(time);
        (Odds, Methods) = (indicator.Structure.Evaluate(chances), journal.Methods);
        if (indicator.Split is not var (split, variables)) return;

        _influences = new(() => indicator.Structure.Influences(chances, precision / 16));
        foreach (var (module, variable) in split.Modules.Zip(variables))
        {
            var valuations = indicator.Kinds[module.Kind].Valuations;
            foreach (var (position, member) in module.Members.Index().Where(each => each.Item.Behaviour is ComponentBehaviour))
            {
                var showsFailure = module.Signals is [var only] && only == member.Outputs[ComponentBehaviour.FailedOutput] && valuations.Length == 2;
                _places[member.Name!] = new Place(
                    split.Kinds[module.Kind], position, valuations, chances[module.Kind], variable, showsFailure ? valuations[1][0] : null);
            }
        }
    }

    public Network Network { get; }

    /// <summary>Of the components that the system condition can see, by name.</summary>
    public Dictionary<string, int> Positions { get; }

    public Odds Odds { get; }
    public Methods Methods { get; }

    /// <summary>Null unless the component is in one of several modules.</summary>
    public Place? Find(string component) => _places.GetValueOrDefault(component);

    /// <summary>Whether a component is down. <paramref name="solve"/> is only asked where neither its module nor an equal one has told.</summary>
    public Odds OddsDown(Component component, Func<Odds> solve) => (component.InaccessibleMeansDown ? null : Find(component.Name)) switch
    {
        { FailedValue: { } failed } place => new Odds(place.Chances[failed], place.Chances[1 - failed]),
        { } place => _ofTwins.TryGetValue((place.Kind, place.Position), out var known) ? known : _ofTwins[(place.Kind, place.Position)] = solve(),
        _ => solve(),
    };

    /// <summary>What each valuation of a component's module means for the system; null if nothing.</summary>
    public Influence? InfluenceOf(Place place) => _influences!.Value.GetValueOrDefault(place.Variable);

    /// <summary>Where a component is.</summary>
    /// <param name="Kind">Its module, or an equal one.</param>
    /// <param name="Position">Its place in that.</param>
    /// <param name="Valuations">What the module can show.</param>
    /// <param name="Chances">How likely each of those is.</param>
    /// <param name="Variable">Stands for the module in the structure function.</param>
    /// <param name="FailedValue">Where the module shows only whether this component has failed, the valuation that says it has.</param>
    public sealed record Place(Network Kind, int Position, int[][] Valuations, Interval[] Chances, RandomVariable Variable, int? FailedValue)
    {
        /// <summary>Whether no other component, chain or net is in its module.</summary>
        public bool IsAlone => Kind.Automata.Where(automaton => automaton.Behaviour is not (Gate or RepairUnitBehaviour)).Take(2).Count() == 1;
    }
}
