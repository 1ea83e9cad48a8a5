namespace ArcadeLang.Diagnostics;

// ARC0700 to ARC0799: the files of other tools.
internal sealed partial class DiagnosticBag
{
    public void OnlyForOpenPsa(TextSpan at) => Error(700, at,
        $"only an Open-PSA model can be made of several files", $"Name one file, or only Open-PSA files.");

    public void TopOnlyForTrees(TextSpan at) => Error(701, at,
        $"a top event can only be chosen in a Galileo or Open-PSA model", $"Leave out --top, and ask for 'probability(condition)'.");

    public void Unreadable(TextSpan at, string format, string why) => Error(702, at,
        $"this is not {format}: {why}", $"Correct the text here. spec/formats.md describes what is read.");

    public void Refused(TextSpan at, string what, string remedy) => Error(703, at, $"{what} is not supported", $"{remedy}");

    public void DefinedTwice(TextSpan at, string name, TextSpan first) => Error(704, at,
        $"'{name}' is already defined, on line {first.Line}{(first.Source == at.Source ? "" : $" of {first.Source.Name}")}", $"Remove or rename one of the two.");

    public void Undefined(TextSpan at, string noun, string name, IEnumerable<string> known) => Error(705, at,
        $"no {noun} is named '{name}'{DidYouMean(_found.Count < MostNamesListed ? Spelling.Nearest(name, known) : null)}",
        $"Define it, or correct the spelling. If an Open-PSA model has further files, name them all.");

    public void Malformed(TextSpan at, string what, string expected) => Error(706, at, $"{what} takes {expected}", $"Give it {expected}.");

    public void OutOfRange(TextSpan at, string what, double value, string range) => Error(707, at,
        $"{what} is {value}, and must be {range}", $"Correct the value, or the parameters that it comes from.");

    public void Circular(TextSpan at, IReadOnlyCollection<string> members) => Error(708, at,
        $"'{members.First()}' is defined in terms of itself, in a loop of {Listed(members)}", $"Define one of them without the others.");

    public void NoTopEvent(TextSpan at, IReadOnlyCollection<string> candidates) => Error(709, at,
        $"{(candidates.Count == 0 ? "the model has no top event" : $"{Plural.Of(candidates.Count, "gate")} could be the top event: {Listed(candidates)}")}",
        $"{(candidates.Count == 0 ? "Define a gate; a Galileo file names it in 'toplevel NAME;'." : "Choose one with --top.")}");

    public void TooLarge(TextSpan at, string what, int limit) => Error(710, at, $"this passes the limit of {limit:N0} {what}", $"Split or flatten this part of the model.");

    public void DeviatesAtTheirMean(TextSpan first, int count) => Note(711, first,
        $"{(count == 1 ? "this random deviate is taken at its mean" : $"this and {Plural.Of(count - 1, "more random deviate")} are taken at their means")}",
        $"The results are point values: no uncertainty is propagated.");

    public void UnitNotConverted(TextSpan at, string unit) => Warning(712, at,
        $"the unit '{unit}' is not converted: the number is used as it stands, and times are in hours", $"Give times in hours and rates per hour.");

    public void NoProbability(TextSpan at, string name, int count) => Warning(713, at,
        $"'{name}'{(count == 1 ? " has" : $" and {Plural.Of(count - 1, "more basic event")} have")} no probability, so sets can only be counted",
        $"Give each basic event an expression.");

    public void VoteMisfits(TextSpan at, int children) => Error(720, at,
        $"'{at.Excerpt}' does not fit {(children == 1 ? "1 child" : $"{children} children")}", $"In KofN, N is the number of children, and K is from 1 to N.");

    public void ParameterWithoutValue(TextSpan at, string name) => Error(721, at, $"the parameter '{name}' has no value", $"Give it one with --set {name}=VALUE.");

    public void DormancyAssumed(TextSpan at, string name, int count, int factor) => Warning(722, at,
        $"'{name}' is a warm spare without dorm{AsAre(count - 1)}; dorm={factor} is taken, where other tools may differ", $"Give it a dorm.");

    public void DormancyContradictsGate(TextSpan at, string name, int count) => Warning(723, at,
        $"'{name}' is a cold or hot spare whose dorm says otherwise{AsAre(count - 1)}; its dorm is used, as in Storm", $"Write wsp for the gate, or leave out the dorm.");

    public void ProbBesideLambda(TextSpan at) => Warning(724, at,
        $"beside lambda, prob is taken as the chance of having failed at time 0, where other tools differ", $"Write an 'or' of two events to say so plainly.");

    public void DependantsRace(TextSpan at, string gate, string one, string other) => Warning(725, at,
        $"'{one}' and '{other}' can be made to fail in the same instant, and their order may change what '{gate}' does; dependants fail one by one, in the order in which the file's dependencies first list them",
        $"List them the other way round to see whether the result changes.");

    public void ClaimsRace(TextSpan at, IReadOnlyCollection<string> gates) => Warning(726, at,
        $"one failure can make several spare gates claim a shared spare at once, and their order may change the result; they claim in the order of the file: {Listed(gates)}",
        $"Define them the other way round to see whether the result changes.");

    public void NoArcForm(TextSpan at, string what) => Error(730, at, $"{what} has no .arc form", $"Keep the model in its own format: every command reads it.");

    public void AlreadyArcade(TextSpan at) => Error(731, at, $"this is already an Arcade model", $"Name a Galileo (.dft) or Open-PSA (.xml) file.");

    public void BreaksArcadeRule(TextSpan at, string rule) => Error(732, at,
        $"this tree has no .arc form, because there {rule}", $"Keep the model in its own format: every command reads it.");

    private static string AsAre(int others) => others == 0 ? "" : $", as {(others == 1 ? "is" : "are")} {Plural.Of(others, "other")}";

    private void Note(int code, TextSpan at, FormattableString message, FormattableString remedy) => Add(Severity.Note, code, at, message, remedy);
}
