namespace ArcadeLang.Analysis;

/// <summary>The ways in which the state space is made smaller. None changes a result.</summary>
[Flags]
public enum Reductions
{
    /// <summary>The plain product of all automata.</summary>
    None = 0,

    /// <summary>Interchangeable components and groups are not told apart.</summary>
    Symmetry = 1,

    /// <summary>Independent parts are solved apart, and joined over a decision diagram.</summary>
    Modules = 2,

    /// <summary>Automata are composed step by step, not all at once.</summary>
    Stepwise = 4,

    /// <summary>Equivalent states are merged after each step.</summary>
    Minimisation = 8,

    /// <summary>For measures of the first failure, down states are not explored further.</summary>
    Absorption = 16,

    /// <summary>Blocks that the measure cannot see are left out.</summary>
    Slicing = 32,

    /// <summary>The default.</summary>
    All = Symmetry | Modules | Stepwise | Minimisation | Absorption | Slicing,
}

/// <summary>How measures are computed.</summary>
public enum Method
{
    /// <summary>For each module: exactly if that can be done, else by bounds if they get tight enough, else by simulation.</summary>
    Auto,

    /// <summary>By Markov chains and closed forms, or not at all.</summary>
    Exact,

    /// <summary>From the likeliest states, with bounds on what the rest could add.</summary>
    Bounds,

    /// <summary>By discrete-event simulation, with 99% intervals.</summary>
    Simulate,
}

/// <summary>How precise an analysis must be, and what it may spend.</summary>
public sealed record AnalysisOptions
{
    private readonly double? _precision;

    /// <summary>The relative error that each result may have. Unless it is set, that is 1e-10 for exact results, and 1% for bounds and simulation.</summary>
    public double Precision
    {
        get => _precision ?? 1e-10;
        init => _precision = value;
    }

    /// <summary>How to compute.</summary>
    public Method Method { get; init; }

    /// <summary>How long bounds and simulation may work on one measure.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Decides the random numbers of a simulation.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many threads a simulation uses. It changes no result, unless the time limit is reached.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most states that any one automaton may have.</summary>
    public long MaxStates { get; init; } = 50_000_000;

    /// <summary>The most memory to use, in bytes. The default is three quarters of what the process may have.</summary>
    public long MaxMemory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;

    /// <summary>The reductions to use.</summary>
    public Reductions Reductions { get; init; } = Reductions.All;

    /// <summary>Receives a line of status, many times a second, during long work.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>The relative half-width at which bounds and simulation stop.</summary>
    internal double ApproximatePrecision => Math.Max(_precision ?? 0.01, CoarsestApproximation);

    /// <summary>Lets results that are not exact be this coarse, whatever is asked of the exact ones.</summary>
    internal double CoarsestApproximation { get; init; }

    /// <summary>The events of each lane before a simulation may stop.</summary>
    internal long FirstWave { get; init; } = Simulation.SimulationSettings.UsualFirstWave;

    /// <summary>How often a result may be refined. Unlike the time limit, this stops at the same result on every machine.</summary>
    internal int MostRefinements { get; init; } = int.MaxValue;

    /// <summary>False for plain Monte Carlo, to compare with.</summary>
    internal bool UsesImportanceSampling { get; init; } = true;
}
