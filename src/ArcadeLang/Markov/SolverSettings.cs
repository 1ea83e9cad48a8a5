using ArcadeLang.Diagnostics;

namespace ArcadeLang.Markov;

/// <param name="Precision">The relative error to reach. A solver that cannot reach it returns the bounds that it has.</param>
/// <param name="Budget">Cancellation, progress and memory.</param>
internal sealed record SolverSettings(double Precision, Budget Budget)
{
    /// <summary>Forces one method where it applies, so that tests can reach each of them on small chains.</summary>
    public SolverPath Path { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Runs independent pieces, on several threads if their <paramref name="work"/> (in multiplications) pays for that.</summary>
    public void ForEach(int pieces, double work, Action<int> piece)
    {
        if (Threads > 1 && pieces > 1 && work > 200_000)
        {
            Parallel.For(0, pieces, new ParallelOptions { MaxDegreeOfParallelism = Threads }, piece);
            return;
        }

        for (var i = 0; i < pieces; i++) piece(i);
    }
}

internal enum SolverPath
{
    Automatic,
    SparseElimination,
    GaussSeidel,
    Multilevel,
    Uniformisation,
    Squaring,
    Krylov,
    Truncation,
}
