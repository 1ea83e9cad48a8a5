using System.Runtime.ExceptionServices;

namespace ArcadeLang.Diagnostics;

internal static class ParallelWork
{
    /// <summary>Runs a parallel loop, and throws its first failure as itself, so that callers can catch a limit or a cancellation.</summary>
    public static void Run(Func<ParallelLoopResult> loop)
    {
        try
        {
            loop();
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
