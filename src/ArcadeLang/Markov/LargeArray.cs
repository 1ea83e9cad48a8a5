using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArcadeLang.Markov;

/// <summary>
/// Arrays that are read at random. Linux is asked to back them with huge pages: with small ones, most of such a read
/// is spent translating its address.
/// </summary>
internal static partial class LargeArray
{
    private const long HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>Its contents are undefined.</summary>
    public static unsafe T[] Uninitialised<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        var bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes < 2 * HugePage || !OperatingSystem.IsLinux()) return array;
        fixed (T* start = array)
        {
            var first = ((long)start + HugePage - 1) & -HugePage;

            // It is only advice: where it is refused, the array works as it is.
            _ = Advise((nint)first, (nuint)(((long)start + bytes - first) & -HugePage), AdviseHugePages);
        }

        return array;
    }

    public static T[] Zeroed<T>(int length)
        where T : unmanaged
    {
        var array = Uninitialised<T>(length);
        Array.Clear(array);
        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Advise(nint address, nuint length, int advice);
}
