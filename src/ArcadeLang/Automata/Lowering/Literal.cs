namespace ArcadeLang.Automata;

/// <summary>A condition as a signal that is 0 or 1, its negation, or a constant.</summary>
internal readonly record struct Literal(int Signal, bool Negated = false)
{
    private const int NoSignal = -1;

    public static readonly Literal False = new(NoSignal);
    public static readonly Literal True = !False;

    public bool IsConstant => Signal == NoSignal;

    public static Literal operator !(Literal literal) => literal with { Negated = !literal.Negated };

    public static Literal Of(bool value) => value ? True : False;

    public Literal NegatedIf(bool negate) => negate ? !this : this;
}
