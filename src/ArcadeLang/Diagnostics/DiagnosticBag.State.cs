namespace ArcadeLang.Diagnostics;

// ARC0600 to ARC0699: chains, nets, subsystems and rewards. From ARC0680: what is legal, and probably wrong.
internal sealed partial class DiagnosticBag
{
    public void TimingMissing(TextSpan at) => Error(600, at,
        $"this transition does not say when it fires", $"Add 'at RATE', 'after TIME' or 'immediately'.");

    public void ClauseConflicts(TextSpan at, TextSpan earlier) => Error(601, at,
        $"'{at.Excerpt}' cannot go with '{earlier.Excerpt}'",
        $"A transition has one of 'at', 'after' and 'immediately', and at most one 'when'. Only 'immediately' takes a weight and a priority.");

    public void ArcExpected(TextSpan at) => Error(602, at,
        $"expected places of this net, not '{at.Excerpt}'", $"Write a sum such as 'a + 2*b', or leave the side empty. To test other blocks, use 'when'.");

    public void StateExpected(TextSpan at) => Error(603, at,
        $"a transition of a Markov chain goes from one of its states to one of its states", $"Write 'a -> b'. To count things, use a PETRI NET.");

    public void NoDownEntry(TextSpan at, string name) => Error(604, at,
        $"'{name}' has no DOWN entry, so it is neither up nor down", $"Add 'DOWN: ...' to its block, or read one of its states or places.");

    public void UpIsAmbiguous(TextSpan at, string name) => Error(605, at,
        $"'{name}' has a state 'up', and other states in which it is not down",
        $"Write '{name}.\"up\"' for the state, or 'not {name}.down' for all of them.");

    public void DistributionForRate(TextSpan at) => Error(606, at,
        $"'at' takes a rate, and '{at.Excerpt}' is the distribution of a time", $"Write 'after {at.Excerpt}'.");

    public void FileNameExpected(TextSpan at) => Error(620, at,
        $"expected the name of a file in double quotes", $"Write FILE: \"node.arc\". The path is relative to the file that holds this entry.");

    public void CannotInclude(TextSpan at, string why) => Error(621, at,
        $"{why}", $"Give the path of a model in plain text, relative to the file that holds this entry.");

    public void FileLoop(TextSpan at, IReadOnlyCollection<string> files) => Error(622, at,
        $"'{files.First()}' includes itself, in a loop of {Listed(files)}", $"Move what they share into a file of its own.");

    public void EventExpected(TextSpan at, string? owner, string? written, IReadOnlyCollection<string> events) => Error(640, at,
        $"'{at.Excerpt}' is not an event{DidYouMean(written is not null && Spelling.Nearest(written, events) is { } nearest ? $"{owner}.{nearest}" : null)}",
        $"{(events.Count == 0 ? "" : $"Those of '{owner}' are {Listed(events)}. ")}An event is x.failure, x.repair, system.failure, or a transition that has a name, such as pool.fail.");

    public void PlaceHidesParameter(TextSpan at, string name, string noun) => Warning(680, at,
        $"inside this block '{name}' is {noun}, and not the parameter of that name", $"Rename one of the two.");

    public void NetsAreStillRepaired(TextSpan at) => Warning(681, at,
        $"'without repair' stops the repair of components only; chains and nets are not affected",
        $"To stop a transition too, give its rate as a parameter and set that to 0.");
}
