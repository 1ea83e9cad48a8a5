namespace ArcadeLang.Automata;

/// <summary>
/// The signal from a component to its repair unit: the failure mode to repair and, for the length of an instant,
/// whether it was the component's own clock that fired.
/// </summary>
internal static class RepairCall
{
    public const int None = 0;

    public static int For(int mode, bool ownClock) => 2 * (mode + 1) + (ownClock ? 1 : 0);

    public static int Max(int modes) => For(modes - 1, ownClock: true);

    public static int Mode(int call) => (call >> 1) - 1;

    public static bool IsByOwnClock(int call) => (call & 1) != 0;
}
