using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>The values of a signal at which the system is down whatever else holds: those up to one bound, and those from another on.</summary>
internal readonly record struct FatalValues(int UpTo, int From)
{
    public static readonly FatalValues None = new(-1, int.MaxValue);

    public bool Exist => this != None;
    public int Example => UpTo >= 0 ? UpTo : From;

    public bool Contain(int value) => value <= UpTo || value >= From;

    /// <summary>For each signal of a network whose one output is 1 while the system is down.</summary>
    public static FatalValues[] Of(Network network)
    {
        var fatal = new FatalValues[network.SignalMax.Length];
        Array.Fill(fatal, None);
        fatal[network.Outputs[0]] = None with { From = 1 };
        foreach (var automaton in ReactionOrder.Of(network).Reverse().Select(index => network.Automata[index]))
        {
            if (automaton.Behaviour is not ThresholdGate gate || fatal[automaton.Outputs[0]] is not { Exist: true } output) continue;
            var range = gate.Range(port => network.SignalMax[automaton.Inputs[port]]);
            foreach (var (port, signal) in automaton.Inputs.Index())
            {
                var input = output.OfInput(range, gate.Weights[port], network.SignalMax[signal]);
                fatal[signal] = new(Math.Max(fatal[signal].UpTo, input.UpTo), Math.Min(fatal[signal].From, input.From));
            }
        }

        return fatal;
    }

    /// <summary>Given that these are the fatal values of a threshold gate's output, those of one of its inputs.</summary>
    public FatalValues OfInput((long Least, long Greatest) range, int weight, int max)
    {
        long Steps(long distance) => (Math.Max(distance, 0) + Math.Abs(weight) - 1) / Math.Abs(weight);
        var toRaise = From == None.From ? long.MaxValue : Steps(From - range.Least);
        var toLower = UpTo == None.UpTo ? long.MaxValue : Steps(range.Greatest - UpTo);
        var (above, below) = weight > 0 ? (toRaise, toLower) : (toLower, toRaise);
        return new(below <= max ? max - (int)below : None.UpTo, above <= max ? (int)above : None.From);
    }
}
