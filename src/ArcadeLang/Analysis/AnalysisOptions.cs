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

/// <summary>How precise an analysis must be, and what it may spend.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The relative error that each result may have.</summary>
    public double Precision { get; init; } = 1e-10;

    /// <summary>The most states that any one automaton may have.</summary>
    public long MaxStates { get; init; } = 50_000_000;

    /// <summary>The most memory to use, in bytes. The default is three quarters of what the process may have.</summary>
    public long MaxMemory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;

    /// <summary>The reductions to use.</summary>
    public Reductions Reductions { get; init; } = Reductions.All;

    /// <summary>Receives a line of status, many times a second, during long work.</summary>
    public IProgress<string>? Progress { get; init; }
}
