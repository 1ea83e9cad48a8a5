using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace ArcadeLang.Diagnostics;

/// <summary>Runs work that recurses over a model, whose depth only <see cref="InputLimits.Nesting"/> bounds.</summary>
internal static class LargeStack
{
    /// <summary>Address space only: a page costs memory when it is first used.</summary>
    private const int Bytes = 256 << 20;

    [ThreadStatic]
    private static bool _isOnOne;

    /// <summary>For recursion over chains of blocks, whose length no limit on nesting bounds.</summary>
    public static void EnsureRoom()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack()) throw new LimitException(Limit.Memory, "the condition is nested hundreds of thousands of levels deep, which is more than the stack holds");
    }

    public static T Run<T>(Func<T> work)
    {
        if (_isOnOne) return work();
        T result = default!;
        RunBoth(() => { }, () => result = work());
        return result;
    }

    /// <summary>Does the one on this thread and the other on a new one, and waits for both, also if one fails.</summary>
    public static void RunBoth(Action here, Action beside)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Guarded, Bytes) { IsBackground = true };
        thread.Start();
        try
        {
            here();
        }
        finally
        {
            thread.Join();
        }

        failure?.Throw();

        void Guarded()
        {
            _isOnOne = true;
            try
            {
                beside();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
