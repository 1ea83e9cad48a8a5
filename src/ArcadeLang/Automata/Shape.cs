namespace ArcadeLang.Automata;

internal enum InputUse
{
    /// <summary>The automaton reacts to it within the instant, once it has settled.</summary>
    Instant,

    /// <summary>Read in settled states only, to choose rates. Such inputs may form any loop.</summary>
    Rate,

    /// <summary>A pulse that comes straight from another automaton's clock, before anything reacts.</summary>
    Trigger,
}

/// <param name="Use">When it is read.</param>
/// <param name="Role">Inputs of one member that have the same role can be swapped.</param>
/// <param name="Member">The member that it belongs to.</param>
/// <param name="Weight">Its share in <see cref="Local.Tally"/>.</param>
internal readonly record struct InputPort(InputUse Use, int Role, int Member = Shape.Core, int Weight = 0);

/// <param name="Max">The signal ranges from 0 to this.</param>
/// <param name="Member">The member that it belongs to.</param>
/// <param name="Ties">It says more than the settled state does, so its readers are composed in the same step.</param>
internal readonly record struct OutputPort(int Max, int Member = Shape.Core, bool Ties = false);

/// <summary>A part of an automaton's state.</summary>
/// <param name="Max">It ranges from 0 to this.</param>
/// <param name="Member">The member that it belongs to.</param>
/// <param name="MayOverflow">Its range is a limit and not a proven bound: the behaviour reports a fault rather than pass it.</param>
internal readonly record struct Variable(int Max, int Member = Shape.Core, bool MayOverflow = false);

/// <summary>
/// The ports and variables that an automaton has for one of several things that it serves.
/// Members of equal kind are treated alike, unless their order matters.
/// </summary>
/// <param name="Kind">All that the automaton knows of the member.</param>
/// <param name="Order">
/// Its place where order breaks ties. Members at consecutive places may still be swapped if nothing else tells them apart.
/// </param>
internal readonly record struct Member(UInt128 Kind, int Order = Member.Unordered)
{
    public const int Unordered = -1;
}

/// <summary>What composition and symmetry detection may know about a behaviour.</summary>
/// <param name="Kind">All that determines the behaviour, apart from its members and the roles of its inputs.</param>
/// <param name="Variables">Its state.</param>
/// <param name="Inputs">The signals that it reads.</param>
/// <param name="Outputs">The signals that it sets.</param>
/// <param name="Members">The things that it serves.</param>
internal sealed record Shape(UInt128 Kind, Variable[] Variables, InputPort[] Inputs, OutputPort[] Outputs, Member[] Members)
{
    /// <summary>Stands for the automaton itself, where a member is expected.</summary>
    public const int Core = -1;

    /// <summary>Equal for behaviours that are the same port by port.</summary>
    public UInt128 Identity { get; } = Identify(Kind, Inputs, Members);

    private static UInt128 Identify(UInt128 kind, InputPort[] inputs, Member[] members)
    {
        var fingerprint = new Fingerprint().Add(kind).Add(inputs.Length);
        foreach (var input in inputs) fingerprint.Add(input.Role);
        foreach (var member in members) fingerprint.Add(member.Kind).Add(member.Order);
        return fingerprint.Finish();
    }
}
