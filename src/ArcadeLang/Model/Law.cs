using MathNet.Numerics;

namespace ArcadeLang.Model;

/// <summary>The distribution of a time that is not Markov: what is left of it depends on its age.</summary>
internal abstract record Law
{
    public abstract double Mean { get; }

    /// <summary>The standard deviation over the mean.</summary>
    public abstract double Variation { get; }

    /// <summary>−ln of the chance that it lasts longer than <paramref name="time"/>. Both that chance and its complement follow from it precisely.</summary>
    public abstract double CumulativeHazard(double time);

    /// <summary>The inverse of <see cref="CumulativeHazard"/>.</summary>
    public abstract double TimeAt(double cumulativeHazard);

    public abstract double Density(double time);

    /// <summary>1 − e^−x, by Kahan's correction. MathNet's Expm1 is good to eight digits only.</summary>
    public static double ChanceOf(double cumulativeHazard)
    {
        var survival = Math.Exp(-cumulativeHazard);
        return survival == 1 ? cumulativeHazard : survival is > 0.5 and < 2 ? (survival - 1) * cumulativeHazard / Math.Log(survival) : 1 - survival;
    }

    public sealed record Weibull(double Shape, double Scale) : Law
    {
        public override double Mean { get; } = Scale * SpecialFunctions.Gamma(1 + 1 / Shape);

        public override double Variation { get; } =
            Math.Sqrt(Math.Max(0, -ChanceOf(2 * SpecialFunctions.GammaLn(1 + 1 / Shape) - SpecialFunctions.GammaLn(1 + 2 / Shape))));

        public override double CumulativeHazard(double time) => Math.Pow(time / Scale, Shape);

        public override double TimeAt(double cumulativeHazard) => Scale * Math.Pow(cumulativeHazard, 1 / Shape);

        public override double Density(double time) =>
            Math.Exp(-CumulativeHazard(time)) is var survival and > 0 ? Shape / Scale * Math.Pow(time / Scale, Shape - 1) * survival : 0;
    }

    public sealed record Lognormal : Law
    {
        /// <summary>So many deviations out, erfc underflows and its asymptote takes over.</summary>
        private const double FarTail = 37;

        private readonly double _median, _sigma;

        public Lognormal(double mean, double variation)
        {
            (Mean, Variation) = (mean, variation);
            (_median, _sigma) = (mean / Math.Sqrt(1 + variation * variation), Math.Sqrt(SpecialFunctions.Log1p(variation * variation)));
        }

        public override double Mean { get; }
        public override double Variation { get; }

        public override double CumulativeHazard(double time) => Deviations(time) switch
        {
            < 0 and var z => -SpecialFunctions.Log1p(-Tail(-z)),
            < FarTail and var z => -Math.Log(Tail(z)),
            var z => z * z / 2 + Math.Log(z * Constants.Sqrt2Pi) + 1 / (z * z),
        };

        public override double TimeAt(double cumulativeHazard) => _median * Math.Exp(_sigma * cumulativeHazard switch
        {
            < Constants.Ln2 => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * ChanceOf(cumulativeHazard)),
            < FarTail * FarTail / 2 => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * Math.Exp(-cumulativeHazard)),
            _ => Math.Sqrt(2 * cumulativeHazard - Math.Log(4 * Math.PI * cumulativeHazard)),
        });

        public override double Density(double time) => time == 0 ? 0 : Math.Exp(-Math.Pow(Deviations(time), 2) / 2) / (time * _sigma * Constants.Sqrt2Pi);

        private static double Tail(double deviations) => SpecialFunctions.Erfc(deviations / Constants.Sqrt2) / 2;

        private double Deviations(double time) => Math.Log(time / _median) / _sigma;
    }

    /// <summary><c>det(t)</c>.</summary>
    public sealed record Fixed(double Time) : Law
    {
        public override double Mean => Time;
        public override double Variation => 0;

        public override double CumulativeHazard(double time) => time < Time ? 0 : double.PositiveInfinity;

        public override double TimeAt(double cumulativeHazard) => Time;

        public override double Density(double time) => time == Time ? double.PositiveInfinity : 0;
    }
}
