using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

// A value is in the time unit of the file where it is written. It turns into the model's when it is taken as a time or a rate.
internal sealed partial class Evaluator
{
    private readonly Dictionary<SourceText, Unit> _unitOfFile = [];

    public void SetTimeUnit(SourceText file, Unit unit) => _unitOfFile[file] = unit;

    /// <summary>A rate that may depend on the state, in the model's time unit.</summary>
    public Quantity? AsRate(Value value)
    {
        if ((value = Numeric(value)).Source is not { Span: var span }) return null;
        if (value.IsConstant) return AsConstant(value, Units.Rate) is { } rate ? new Quantity.Number(rate) : null;
        if (value.Units.Fits(Units.Rate))
        {
            var factor = InModelUnit(1, span, Units.Rate);
            return factor == 1 ? value.Quantity : new Quantity.Binary(BinaryOperation.Multiply, value.Quantity, new Quantity.Number(factor));
        }
        report.WrongUnit(span, value.Units.Noun, Units.Rate.Noun);
        return null;
    }

    private Unit UnitAt(TextSpan span) => _unitOfFile.GetValueOrDefault(span.Source, timeUnit);

    private double InModelUnit(double number, TextSpan written, Units units) => Converted(number, units.Power, UnitAt(written), timeUnit);

    /// <summary>A parameter's value where it is used. Once it has been converted as a time or a rate, it no longer passes for a plain number.</summary>
    private Value CarriedTo(Node use, Value value)
    {
        Unit from = UnitAt(value.Source!.Span), to = UnitAt(use.Span);
        return ReferenceEquals(from, to) || value.Units.IsPlain ? value.At(use) : Finite(use, Converted(value.Number, value.Units.Power, from, to), new Units(value.Units.Power));
    }

    private static double Converted(double number, double power, Unit from, Unit to) =>
        power == 0 || ReferenceEquals(from, to) ? number : number * Math.Pow(from.Seconds / to.Seconds, power);
}
