using System.Globalization;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>The unit of a number, as a power of time.</summary>
/// <param name="Power">1 for a time, −1 for a rate, and 0 for a plain number, which fits anywhere.</param>
/// <param name="MayCancel">A plain factor went into it, which may stand for a rate or a time, as in <c>lambda * 730 h</c>.</param>
internal readonly record struct Units(double Power, bool MayCancel = false)
{
    public static readonly Units Plain = new(0);
    public static readonly Units Time = new(1);
    public static readonly Units Rate = new(-1);

    public bool IsPlain => Power == 0;

    public string Noun => Power switch
    {
        0 => "a plain number",
        1 => "a time",
        -1 => "a rate",
        _ => string.Create(CultureInfo.InvariantCulture, $"a time to the power {Power}"),
    };

    public bool Fits(Units wanted) => IsPlain || Power == wanted.Power || (wanted.IsPlain && MayCancel);
}

/// <summary>What an expression comes to: a constant, a number that depends on the state, or a condition. The default is an error, already reported.</summary>
internal readonly record struct Value(Node? Source, double Number, Units Units, object? Term)
{
    public bool IsError => Source is null;
    public bool IsConstant => Source is not null && Term is null;
    public Quantity Quantity => Term as Quantity ?? new Quantity.Number(Number);

    public static Value Of(Node source, double number, Units units = default) => new(source, number, units, null);

    public static Value Of(Node source, Quantity quantity, Units units = default) => new(source, 0, units, quantity);

    public static Value Of(Node source, Condition? condition) => condition is null ? default : new(source, 0, default, condition);

    public Value At(Node source) => IsError ? this : this with { Source = source };
}

/// <summary>Levels of nesting, through all definitions that are used. The limit holds for each of the three alone.</summary>
internal readonly record struct Depth(int Brackets = 0, int Operators = 0, int Definitions = 0)
{
    public int Largest => Math.Max(Brackets, Math.Max(Operators, Definitions));

    public static Depth operator +(Depth a, Depth b) => new(a.Brackets + b.Brackets, a.Operators + b.Operators, a.Definitions + b.Definitions);

    public static Depth operator -(Depth a, Depth b) => new(a.Brackets - b.Brackets, a.Operators - b.Operators, a.Definitions - b.Definitions);

    public static Depth Max(Depth a, Depth b) =>
        new(Math.Max(a.Brackets, b.Brackets), Math.Max(a.Operators, b.Operators), Math.Max(a.Definitions, b.Definitions));
}
