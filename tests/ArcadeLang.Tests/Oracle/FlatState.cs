using System.Text;

namespace ArcadeLang.Tests.Oracle;

internal enum Health
{
    Working,
    Undetected,

    /// <summary>Waits for a crew, or is being repaired.</summary>
    Reported,
    BeyondRepair,
}

/// <summary>The phase is that of the failure, detection or repair clock, as the health says.</summary>
internal readonly record struct ComponentState(Health Health, int Mode, int Phase)
{
    /// <summary>The phase of a clock that has not started, or that never ends.</summary>
    public const int NoPhase = -1;

    public bool HasFailed => Health != Health.Working;
}

internal enum Switching
{
    Failover,
    Recovery,
    Done,
}

internal readonly record struct Claim(int Unit, Switching Switching, int Phase);

/// <summary>Everything that there is to know of a system at one time. A state is changed only while its instant settles.</summary>
/// <param name="Components">One for each component.</param>
/// <param name="Claims">One for each component; null unless it is a claimed spare.</param>
/// <param name="Queues">One for each crew's queue, in the order of arrival, with those that are being repaired.</param>
internal sealed record FlatState(ComponentState[] Components, Claim?[] Claims, List<int>[] Queues)
{
    public FlatState Copy() => new([.. Components], [.. Claims], [.. Queues.Select(queue => queue.ToList())]);

    /// <summary>Equal for equal states.</summary>
    public string Key()
    {
        var key = new StringBuilder();
        foreach (var (health, mode, phase) in Components) key.Append((char)health).Append((char)mode).Append((char)(phase + 1));
        foreach (var claim in Claims)
        {
            if (claim is var (unit, switching, phase)) key.Append((char)(unit + 1)).Append((char)switching).Append((char)(phase + 1));
            else key.Append('\0');
        }
        foreach (var queue in Queues)
        {
            foreach (var component in queue) key.Append((char)(component + 1));
            key.Append('\0');
        }
        return key.ToString();
    }
}
