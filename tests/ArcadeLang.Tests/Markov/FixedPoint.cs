using System.Numerics;

namespace ArcadeLang.Tests.Markov;

/// <summary>A number with some 230 decimal places, for textbook algorithms that would lose everything in doubles.</summary>
internal readonly record struct FixedPoint(BigInteger Units)
{
    private const int Bits = 768;

    public static implicit operator FixedPoint(double value) =>
        value == 0 ? default : new(new BigInteger(Math.ScaleB(value, 52 - Math.ILogB(value))) << (Bits + Math.ILogB(value) - 52));

    public static FixedPoint operator +(FixedPoint a, FixedPoint b) => new(a.Units + b.Units);

    public static FixedPoint operator -(FixedPoint a, FixedPoint b) => new(a.Units - b.Units);

    public static FixedPoint operator *(FixedPoint a, FixedPoint b) => new(a.Units * b.Units >> Bits);

    public static FixedPoint operator /(FixedPoint a, FixedPoint b) => new((a.Units << Bits) / b.Units);

    public double ToDouble() => Math.ScaleB((double)Units, -Bits);
}
