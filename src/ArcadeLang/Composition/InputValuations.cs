using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>
/// The inputs of an open group, and every valuation of them. Those that matter within an instant are kept apart from
/// those that only choose rates. Without inputs of a kind there is one valuation, the empty one.
/// </summary>
internal sealed class InputValuations
{
    private readonly int[] _max;

    public InputValuations(Network network)
    {
        _max = Array.ConvertAll(network.Inputs, signal => network.SignalMax[signal]);
        var matters = _max.Length == 0 ? [] : network.SignalsThatMatterInAnInstant(network.Outputs);
        InstantInputs = [.. Enumerable.Range(0, _max.Length).Where(input => matters[network.Inputs[input]])];
        RateInputs = [.. Enumerable.Range(0, _max.Length).Except(InstantInputs)];
    }

    /// <summary>Positions among the network's inputs.</summary>
    public int[] InstantInputs { get; }

    public int[] RateInputs { get; }

    /// <summary>How many rows a state would have. Ask this before listing the valuations.</summary>
    public double Rows => CountOf(RateInputs) + (InstantInputs.Length > 0 ? CountOf(InstantInputs) : 0);

    public int[][] Instant => field ??= List(InstantInputs);
    public int[][] Rate => field ??= List(RateInputs);

    public int CurrentInstant(Local local) => Current(InstantInputs, local);

    public int CurrentRate(Local local) => Current(RateInputs, local);

    private double CountOf(int[] inputs) => inputs.Aggregate(1.0, (count, input) => count * (_max[input] + 1.0));

    private int Current(int[] inputs, Local local)
    {
        var valuation = 0;
        foreach (var input in inputs) valuation = valuation * (_max[input] + 1) + local.Input(input);
        return valuation;
    }

    private int[][] List(int[] inputs) => inputs.Aggregate<int, int[][]>(
        [[]],
        (prefixes, input) => [.. prefixes.SelectMany(prefix => Enumerable.Range(0, _max[input] + 1).Select(int[] (value) => [.. prefix, value]))]);
}
