namespace ArcadeLang.Model;

internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

internal static class Relations
{
    private const double Rounding = 1e-15;

    /// <summary>Numbers that differ only by rounding are equal, so that <c>0.1 * 3 &lt;= 0.3</c> holds.</summary>
    public static bool Holds(this Relation relation, double left, double right)
    {
        var equal = left == right || Math.Abs(left - right) <= Rounding * Math.Min(Math.Abs(left), Math.Abs(right)) && double.IsFinite(left - right);
        return relation switch
        {
            Relation.Equal => equal,
            Relation.NotEqual => !equal,
            Relation.Less => left < right && !equal,
            Relation.LessOrEqual => left < right || equal,
            Relation.Greater => left > right && !equal,
            _ => left > right || equal,
        };
    }
}
