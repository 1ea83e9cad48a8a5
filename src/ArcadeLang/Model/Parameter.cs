namespace ArcadeLang.Model;

/// <summary>The value that a parameter had when the model was checked.</summary>
/// <param name="Name">With its indices, if it is an element of an array.</param>
/// <param name="Value">In the model's time unit.</param>
/// <param name="TimePower">1 for a time, −1 for a rate, 0 for a plain number.</param>
internal sealed record Parameter(string Name, double Value, double TimePower)
{
    /// <summary>Its value as the language writes it, so that its unit is checked where it is used.</summary>
    public string ToExpression(TimeUnit unit) =>
        FormattableString.Invariant($"({Value:R}){(TimePower == 1 ? $" {unit.Name}" : TimePower == -1 ? $" per {unit.Name}" : "")}");
}
