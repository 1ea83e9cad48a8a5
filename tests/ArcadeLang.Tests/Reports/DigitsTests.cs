using System.Globalization;
using ArcadeLang.Reports;
using CsCheck;

namespace ArcadeLang.Tests.Reports;

public class DigitsTests
{
    private static readonly Gen<(double Value, double Lower, double Upper)> Enclosures =
        Gen.Select(Gen.Double[1, 10], Gen.Int[-20, 20], Gen.Double[-14, -2], Gen.Double[0, 1], (mantissa, exponent, width, position) =>
        {
            var value = mantissa * Math.Pow(10, exponent);
            var error = value * Math.Pow(10, width);
            return (value, value - error * position, value + error * (1 - position));
        });

    [Theory]
    [InlineData(0.123456789, 1e-12, "0.1234568")]
    [InlineData(0.123456789, 4e-4, "0.123")]
    [InlineData(0.123456789, 6e-4, "0.12")]
    [InlineData(0.5, 1e-12, "0.5000000")]
    [InlineData(0.5, 0, "0.5")]
    [InlineData(0.5, 0.3, "0.2 to 0.81")]
    [InlineData(3.7e-35, 1e-37, "3.7e-35")]
    [InlineData(0.99999650217, 1e-13, "0.999996502")]
    [InlineData(0.99999999999, 1e-10, ">= 0.9999999998")]
    [InlineData(1, 1e-16, ">= 0.999999999999999")]
    [InlineData(1, 0, "1")]
    [InlineData(0, 0, "0")]
    public void A_probability_shows_the_digits_that_are_known(double value, double error, string expected) =>
        Assert.Equal(expected, Digits.Value(value, value - error, Math.Min(1, value + error), isProbability: true));

    [Theory]
    [InlineData(105000, 1e-6, "105000.0")]
    [InlineData(105432, 400, "1.05e5")]
    [InlineData(9.99999999e20, 1e8, "1.000000e21")]
    [InlineData(double.PositiveInfinity, 0, "infinite")]
    public void A_large_number_is_not_padded_with_zeros_that_look_known(double value, double error, string expected) =>
        Assert.Equal(expected, Digits.Value(value, value - error, value + error, isProbability: false));

    [Fact]
    public void The_last_digit_printed_is_off_by_at_most_one() => Enclosures.Sample(
        each =>
        {
            var text = Digits.Value(each.Value, each.Lower, each.Upper, isProbability: false);
            var parts = text.Split('e');
            var lastPlace = Math.Pow(10, (parts is [_, var exponent] ? Parse(exponent) : 0) - (parts[0].Split('.') is [_, var decimals] ? decimals.Length : 0));
            return Math.Max(Parse(text) - each.Lower, each.Upper - Parse(text)) <= lastPlace * (1 + 1e-6);
        },
        seed: "000000000001",
        iter: 2000,
        threads: 1);

    [Fact]
    public void Printed_bounds_enclose_the_computed_ones() => Enclosures.Sample(
        each => Digits.Bounds(each.Value, each.Lower, each.Upper, isProbability: false).Trim('[', ']').Split(", ") is [var lower, var upper]
            && Parse(lower) <= each.Lower && Parse(upper) >= each.Upper,
        seed: "000000000001",
        iter: 2000,
        threads: 1);

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
