using System.Globalization;

namespace ArcadeLang.Diagnostics;

/// <summary>What long work may spend, how it is stopped, and where it says how far it is.</summary>
internal sealed class Budget(long maxStates, long maxMemory, IProgress<string>? progress, CancellationToken cancellation)
{
    public static readonly Budget Unlimited = new(int.MaxValue, long.MaxValue, null, CancellationToken.None);

    public long MaxStates => maxStates;
    public long MaxMemory => maxMemory;
    public CancellationToken Cancellation => cancellation;

    /// <summary>Stops if cancelled, and reports progress. The text is only built when someone listens.</summary>
    public void Tick(Func<FormattableString> status)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(status().ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>The same, but for work that may take only so many more bytes than are in use.</summary>
    public Budget WithAtMost(long bytes) => new(maxStates, Math.Min(maxMemory, GC.GetTotalMemory(forceFullCollection: false) + bytes), progress, cancellation);

    public bool CanAllocate(long bytes) =>
        GC.GetTotalMemory(forceFullCollection: false) <= maxMemory - bytes
        || GC.GetTotalMemory(forceFullCollection: true) <= maxMemory - bytes;

    /// <summary>Call before a large allocation. <paramref name="purpose"/> is the subject of "… needs more memory".</summary>
    public void Reserve(long bytes, string purpose)
    {
        if (!CanAllocate(bytes))
        {
            throw new LimitException(
                Limit.Memory,
                string.Create(CultureInfo.InvariantCulture, $"{purpose} needs more than the memory limit of {maxMemory >> 20:N0} MB"));
        }
    }
}
