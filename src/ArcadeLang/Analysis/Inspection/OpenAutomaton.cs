using System.Globalization;
using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>A timed step if it has a <paramref name="Rate"/>, and else a reaction to an input.</summary>
/// <param name="From">A state, or <see cref="OpenAutomaton.Start"/>.</param>
/// <param name="To">A state.</param>
/// <param name="Cause">The input that changes; for a timed step, the values of the inputs under which it has this rate.</param>
/// <param name="Rate">With the chance of this outcome multiplied in.</param>
/// <param name="Chance">Of this outcome, for a reaction.</param>
/// <param name="Outputs">What it tells the others.</param>
internal sealed record OpenMove(int From, int To, string Cause, double? Rate, double Chance, string Outputs);

/// <summary>One automaton alone, in words: its surroundings change one input at a time, in any way that it expects.</summary>
internal sealed class OpenAutomaton
{
    public const int Start = -1;

    private const int MostMoves = 20_000, MostRateValuations = 256;

    private readonly Automaton _alone;
    private readonly Naming _naming;
    private readonly Network _network;
    private readonly Machine _machine;
    private readonly int _variables, _maxStates;
    private readonly int[] _inputSlots, _outputSlots;
    private readonly Dictionary<string, int> _numbers = [];

    /// <summary>The variables, then the inputs.</summary>
    private readonly List<int[]> _states = [];

    /// <exception cref="LimitException">It has more than <paramref name="maxStates"/> states.</exception>
    public OpenAutomaton(SystemModel model, Network whole, Automaton automaton, int maxStates, Budget budget)
    {
        (_naming, _maxStates, _variables) = (new Naming(model, whole, automaton), maxStates, automaton.Shape.Variables.Length);
        int[] outputs = [.. Enumerable.Range(0, automaton.Outputs.Length)], inputs = [.. Enumerable.Range(outputs.Length, automaton.Inputs.Length)];
        _alone = new Automaton(automaton.Name, automaton.Behaviour, inputs, outputs);
        _network = new Network([_alone], [.. automaton.Outputs.Concat(automaton.Inputs).Select(signal => whole.SignalMax[signal])], inputs, outputs);
        if (Ports(InputUse.Instant).Count() > maxStates) throw Generator.TooManyStates(Name, maxStates);
        var circuit = new Circuit(_network, outputs);
        (_machine, _inputSlots, _outputSlots) = (new Machine(circuit), Array.ConvertAll(inputs, circuit.SlotOf), Array.ConvertAll(outputs, circuit.SlotOf));

        foreach (var (value, probability) in automaton.Behaviour.Start.IsEmpty ? [new StartValue(0, 1)] : automaton.Behaviour.Start.ToArray())
        {
            var before = new int[_variables + inputs.Length];
            if (_variables > 0) before[0] = value;
            Load(before);
            Moves.AddRange(Outcomes(_machine.Start).Select(outcome => new OpenMove(Start, outcome.State, "", null, probability * outcome.Chance, "")));
        }
        for (var state = 0; state < _states.Count; state++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            AddTimedSteps(state);
            AddReactions(state);
            if (Moves.Count > MostMoves) throw new LimitException(Limit.States, string.Create(CultureInfo.InvariantCulture, $"{Name} has more than {MostMoves:N0} transitions"));
        }
    }

    public List<OpenMove> Moves { get; } = [];

    private string Name => _alone.Name ?? "the automaton";
    private Behaviour Behaviour => _alone.Behaviour;

    /// <summary>States that read alike are told apart by their inputs.</summary>
    public ImmutableArray<ImmutableArray<string>> DescribeStates()
    {
        var atRest = Behaviour is ComponentBehaviour ? $"{Name} up" : "idle";
        string[][] phrases = [.. _states.Select(state => Behaviour.Describe(state[.._variables], _naming).ToArray())];
        var alike = phrases.CountBy(each => string.Join('\n', each)).ToDictionary();
        return [.. _states.Select(ImmutableArray<string> (state, index) =>
        [
            .. phrases[index].DefaultIfEmpty(atRest).Where(_ => !_alone.IsGate || index == 0),
            .. Ports(InputUse.Instant).Where(port => state[_variables + port] != 0 && alike[string.Join('\n', phrases[index])] > 1)
                .Select(port => $"[{Behaviour.DescribeInput(port, state[_variables + port], _naming)}]"),
        ])];
    }

    private IEnumerable<int> Ports(InputUse use) => Enumerable.Range(0, _alone.Inputs.Length).Where(port => _alone.Shape.Inputs[port].Use == use);

    private IEnumerable<int> ValuesOf(int port) => Enumerable.Range(0, _network.SignalMax[_alone.Inputs[port]] + 1);

    private void AddTimedSteps(int state)
    {
        int[] ports = [.. Ports(InputUse.Rate)];
        if (ports.Aggregate(1.0, (count, port) => count * ValuesOf(port).Count()) > MostRateValuations) throw new LimitException(Limit.States, $"the rates of {Name} depend on too many inputs");
        var valuations = ports.Aggregate<int, int[][]>([[]], (prefixes, port) => [.. prefixes.SelectMany(prefix => ValuesOf(port).Select(int[] (value) => [.. prefix, value]))]);
        List<OpenMove> moves = [];
        foreach (var valuation in valuations)
        {
            int[] values = [.. _states[state]];
            foreach (var (port, value) in ports.Zip(valuation)) values[_variables + port] = value;
            Load(values);
            var steps = new StepList();
            _machine.ListSteps(steps);
            if (!steps.Timers.IsEmpty) throw new LimitException(Limit.NotMarkov, $"{Name} has a time that is not Markov, so its steps have no rates");
            var guard = string.Join(", ", ports.Zip(valuation, (port, value) => Behaviour.DescribeInput(port, value, _naming)));
            var outcomes = steps.Items.ToArray().SelectMany(step => Outcomes(() => _machine.Fire(step)).Select(outcome => (outcome.State, outcome.Outputs, Rate: step.Rate * outcome.Chance)));
            moves.AddRange(outcomes.GroupBy(outcome => (outcome.State, outcome.Outputs)).Select(same => new OpenMove(state, same.Key.State, guard, same.Sum(outcome => outcome.Rate), 1, same.Key.Outputs)));
        }
        Moves.AddRange(moves.GroupBy(move => move with { Cause = "" }).SelectMany(same => same.Count() == valuations.Length ? [same.Key] : same.AsEnumerable()));
    }

    private void AddReactions(int state)
    {
        var values = _states[state];
        Load(values);
        foreach (var port in Ports(InputUse.Instant).Concat(Ports(InputUse.Trigger)).Where(port => Behaviour.Expects(values[.._variables], port)))
        {
            foreach (var value in ValuesOf(port).Where(value => value != values[_variables + port]))
            {
                if (Behaviour.DescribeInput(port, value, _naming) is not { } input) continue;
                Moves.AddRange(Outcomes(() => _machine.ChangeInputs([_inputSlots[port]], [value])).Select(outcome => new OpenMove(state, outcome.State, input, null, outcome.Chance, outcome.Outputs)));
            }
        }
    }

    private void Load(int[] values)
    {
        for (var i = 0; i < values.Length; i++) _machine.Load(i < _variables ? i : _inputSlots[i - _variables], values[i]);
        _machine.FinishLoading();
    }

    private List<(int State, double Chance, string Outputs)> Outcomes(Action instant)
    {
        List<(int, double, string)> outcomes = [];
        var before = Array.ConvertAll(_outputSlots, slot => _machine.Values[slot]);
        do
        {
            instant();
            var after = Array.ConvertAll(_outputSlots, slot => _machine.Values[slot]);
            var said = Enumerable.Range(0, after.Length).Where(port => after[port] != before[port]).Select(port => Behaviour.DescribeOutput(port, after[port], _naming));
            outcomes.Add((Number(Settled(after)), _machine.Choices.Probability, string.Join(", ", said.OfType<string>().Select(output => output + "!"))));
            _machine.Undo();
        }
        while (_machine.Choices.Advance());
        return outcomes;
    }

    /// <summary>Only instant inputs are kept. A pulse to a member is answered at once: the member takes back its input.</summary>
    private int[] Settled(int[] outputs)
    {
        int[] answered = [.. _alone.Shape.Outputs.Where((output, port) => output is { Ties: true, Member: not Shape.Core } && outputs[port] != 0).Select(output => output.Member)];
        return [.. _machine.Values[.._variables], .. _alone.Shape.Inputs.Select((input, port) => input.Use == InputUse.Instant && !answered.Contains(input.Member) ? _machine.Values[_inputSlots[port]] : 0)];
    }

    private int Number(int[] state)
    {
        var key = string.Join(',', state);
        if (_numbers.TryAdd(key, _states.Count)) _states.Add(state);
        return _states.Count <= _maxStates ? _numbers[key] : throw Generator.TooManyStates(Name, _maxStates);
    }
}
