using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArcadeLang.Automata;

internal static class Unchecked
{
    /// <summary>An element, without the check of its index. Only for indices that a <see cref="Circuit"/> has laid out itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);
}
