namespace ArcadeLang.Markov;

/// <summary>A chain as the transient solvers see it, which may lose mass, with what they can share between rewards.</summary>
internal sealed class Generator
{
    private PackedMatrix? _kernel;
    private double[]? _stay;

    /// <param name="chain">The states that are followed.</param>
    /// <param name="start">The initial chances among them; they may sum to less than 1.</param>
    /// <param name="leak">Each state's rate to the outside; null if there is none.</param>
    /// <param name="settings">The threads to use.</param>
    public Generator(SubChain chain, Chance[] start, double[]? leak, SolverSettings settings)
    {
        (Chain, Start, Leak, Exits) = (chain, start, leak, chain.ExitRates(settings));

        // Strictly above every exit rate, so that the uniformised chain is aperiodic and its diagonal keeps its digits.
        Rate = Exits.Max() is > 0 and var fastest ? 1.02 * fastest : 1;
    }

    public SubChain Chain { get; }
    public Chance[] Start { get; }
    public double[]? Leak { get; }
    public double[] Exits { get; }
    public double Rate { get; }
    public int States => Chain.States;
    public Ladder? Ladder { get; set; }

    /// <summary>The diagonal of the uniformised matrix.</summary>
    public double[] Stay => _stay ??= Array.ConvertAll(Exits, exit => (Rate - exit) / Rate);

    /// <summary>next = P · values, for the uniformised matrix P.</summary>
    public void Step(double[] values, double[] next, SolverSettings settings) =>
        (_kernel ??= new(Chain, MatrixPart.OffDiagonal, settings)).Step(Stay, 1 / Rate, values, next);

    public double AtStart(double[] values)
    {
        var sum = default(CompensatedSum);
        foreach (var (state, probability) in Start) sum.Add(probability * values[state]);
        return sum.Value;
    }
}
