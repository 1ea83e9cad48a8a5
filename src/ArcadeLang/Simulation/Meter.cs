using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ArcadeLang.Simulation;

/// <summary>Counts the events of one thread, and ends its work when time is up or it is cancelled.</summary>
internal sealed class Meter(CancellationToken cancellation)
{
    private const int EventsBetweenChecks = 1024;

    private long _deadline = long.MaxValue, _lastEvent = long.MaxValue;

    public long Events { get; private set; }

    /// <summary>Until a <see cref="Stopwatch"/> timestamp.</summary>
    public void AllowUntil(long deadline) => (_deadline, _lastEvent) = (deadline, long.MaxValue);

    public void Allow(long events) => (_deadline, _lastEvent) = (long.MaxValue, Events + events);

    /// <exception cref="TimeoutException">More than is allowed has been spent.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count()
    {
        if (++Events % EventsBetweenChecks == 0 || Events == _lastEvent) Check();
    }

    private void Check()
    {
        cancellation.ThrowIfCancellationRequested();
        if (Events == _lastEvent || Stopwatch.GetTimestamp() > _deadline) throw new TimeoutException();
    }
}
