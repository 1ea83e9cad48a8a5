using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Simulation;

namespace ArcadeLang.Analysis;

/// <summary>A closed network that is not solved exactly, with the inquiries that have been made of it.</summary>
/// <param name="network">It has one output, or else it earns.</param>
/// <param name="absorbing">Only the first time that the output is 1 matters.</param>
/// <param name="whyNotExact">What the exact route ran into; null if it was not tried.</param>
/// <param name="options">The method, the seed and the limits.</param>
/// <param name="journal">Is told of the method.</param>
internal sealed class Approximation(Network network, bool absorbing, LimitException? whyNotExact, AnalysisOptions options, Journal journal)
{
    /// <summary>With more automata an event is dearer, so the first wave has fewer: without it there is no interval at all.</summary>
    private const int UsualAutomata = 100, ShortestWave = 25;

    private readonly Dictionary<(string, double, bool), Inquiry> _inquiries = [];
    private readonly HashSet<(string, double)> _likely = [];

    public AnalysisOptions Options => options;
    public LimitException? WhyNotExact => whyNotExact;
    public Journal Journal => journal;
    public bool MayBound => options.Method == Method.Bounds || (options.Method == Method.Auto && whyNotExact?.Limit != Limit.NotMarkov);
    public bool MaySimulate => options.Method != Method.Bounds;

    public Refinement Refinement => journal.Refinement ?? throw whyNotExact ?? new LimitException(Limit.NeedsExact, "importance and sensitivity are small differences between results, and are only computed from exact solutions");

    public Explorer Explorer => field ??= new Explorer(network, absorbing, options, journal);

    public Simulator Simulator => field ??= Prepare();

    public void Used(string method, bool isEstimate)
    {
        if (whyNotExact is not null) journal.Used(whyNotExact.Limit == Limit.NotMarkov ? "not Markov" : "too large to solve exactly", isEstimate: false);
        journal.Used(method, isEstimate);
    }

    public Interval Ask(string question, double horizon, Func<Explorer, Interval>? bound, Func<Simulator, Estimator> simulate) =>
        bound is null && !MaySimulate ? throw Enclosure.NoBound("nothing limits what they earn") : InquiryOf(question, horizon, true, bound, simulate).Value();

    /// <summary>Asks for the chance of whichever output is the less likely, as the other follows from it.</summary>
    public Odds AskOdds(string question, double horizon, Func<Explorer, bool, Interval> bound, Func<Simulator, bool, Estimator> simulate)
    {
        Inquiry Of(bool side) => InquiryOf(question, horizon, side, explorer => bound(explorer, side), simulator => simulate(simulator, side));
        if (!_likely.Contains((question, horizon)))
        {
            var yes = Of(true).Value().AtMost(1);
            if (yes.Lower <= 0.5 || yes == Interval.One) return new Odds(yes, yes.Complement());
            _likely.Add((question, horizon));
            Refinement.Discard(Of(true), Of(true).Runs);
        }

        var no = Of(false).Value().AtMost(1);
        return new Odds(no.Complement(), no);
    }

    private Inquiry InquiryOf(string question, double horizon, bool side, Func<Explorer, Interval>? bound, Func<Simulator, Estimator> simulate)
    {
        _ = Refinement.Deadline;
        return _inquiries.TryGetValue((question, horizon, side), out var known) ? known : _inquiries[(question, horizon, side)] = new Inquiry(this, horizon, bound, simulate);
    }

    private Simulator Prepare()
    {
        var started = Journal.Now;
        var firstWave = Math.Max(ShortestWave, options.FirstWave * UsualAutomata / Math.Max(UsualAutomata, network.Automata.Length));
        var settings = new SimulationSettings((ulong)options.Seed, options.Threads, journal.Budget) { Tilts = options.UsesImportanceSampling, FirstWave = firstWave };
        var simulator = new Simulator(network, absorbing, settings);
        journal.Note("simulate", started, $"looked through {simulator.KnownStates:N0} states for the likely ways to fail");
        return simulator;
    }
}
