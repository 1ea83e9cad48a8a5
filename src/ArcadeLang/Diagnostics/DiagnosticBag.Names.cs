namespace ArcadeLang.Diagnostics;

// ARC0100 to ARC0199: names and arrays.
internal sealed partial class DiagnosticBag
{
    public void UnknownName(TextSpan at, string name, string? suggestion, bool isUnit) => Error(100, at,
        $"nothing is named '{name}'{DidYouMean(suggestion)}",
        $"{(isUnit ? $"A unit follows a number or a parenthesis: '5 {name}', '(2 * n) {name}', '0.1 per {name}'." : "Declare it, or correct the spelling. Names are case-sensitive.")}");

    public void DeclaredTwice(TextSpan at, string name, string noun, TextSpan first) => Error(101, at,
        $"'{name}' is already declared, as {noun} on line {first.Line}",
        $"Rename one of the two. To list a component in a unit, write COMPONENTS, not COMPONENT.");

    public void NameExpected(TextSpan at) => Error(102, at,
        $"expected a name, not '{at.Excerpt}'",
        $"A name is letters, digits and _, or any text in double quotes. Only repair units and SMUs may have dots in theirs.");

    public void WrongKindOfName(TextSpan at, string name, string noun, string wanted) => Error(103, at,
        $"'{name}' is {noun}, not {wanted}", $"Name {wanted} here.");

    public void WrongNumberOfIndices(TextSpan at, string name, int given, int needed, TextSpan declaration) => Error(104, at,
        $"'{name}' takes {Plural.Of(needed, "index")}, not {given}",
        $"It is declared as '{declaration.Excerpt}' on {LineOf(declaration, at)}.");

    public void IndexOutOfRange(TextSpan at, string name, int index, int lower, int upper) => Error(105, at,
        $"the index {index} is outside the range {lower}..{upper} of '{name}'", $"Correct the index, or declare a larger array.");

    public void RangeExpected(TextSpan at) => Error(106, at,
        $"an array is declared with a range of indices", $"Write [1..3], or [i in 1..3] to use the index inside the block.");

    public void RangeOutsideList(TextSpan at) => Error(107, at,
        $"'{at.Excerpt}' stands for several items, and one is needed here", $"Put it in any(...), all(...) or count(...), or give one index.");

    public void BackwardRange(TextSpan at) => Error(108, at,
        $"the range '{at.Excerpt}' runs backwards, so it is empty", $"Write the smaller end first.");

    public void IndexBoundInReference(TextSpan at) => Error(109, at,
        $"an index can only be named where its array is declared", $"In a list, write a loop: 'i in 1..3: pump[i].down'.");

    public void DefinitionLoop(TextSpan at, IReadOnlyCollection<string> members) => Error(111, at,
        $"'{members.First()}' is defined in terms of itself, in a loop of {Listed(members)}", $"Define one of them without the others.");

    public void TooManyBlocks(TextSpan at) => Error(112, at,
        $"this passes the limit of {InputLimits.Blocks:N0} blocks in a model", $"Declare a smaller array.");

    public void ExpandsTooFar(TextSpan at) => Error(113, at,
        $"with its arrays and loops written out, the model passes the limit of {InputLimits.ExpandedItems:N0} items",
        $"Use shorter ranges, or name a repeated part with CONDITION, so that it is expanded once.");

    public void UnknownParameterSet(TextSpan at, string name, string? suggestion, IReadOnlyCollection<string> parameters) => Error(114, at,
        $"the model has no parameter '{name}'{DidYouMean(suggestion)}",
        $"{(parameters.Count == 0 ? $"Declare it in the model: 'PARAMETER: {name} = ...'." : $"Its parameters are {Listed(parameters)}.")}");

    public void BareName(TextSpan at, string noun) => Error(115, at,
        $"'{at.Excerpt}' is {noun}, not a condition; did you mean '{at.Excerpt}.down'?",
        $"Add .down or .up. A bare name means 'is up' only under SYSTEM UP.");

    public void UnknownMember(TextSpan at, string owner, IReadOnlyCollection<string> members) => Error(116, at,
        $"'{owner}' has no '.{at.Excerpt}'{DidYouMean(OtherWords.Meant(at.Excerpt, members))}",
        $"{(members.Count == 0 ? "Remove the dot and what follows it." : $"After the dot can come {Listed(members)}.")}");

    public void UnknownFailureMode(TextSpan at, string component, IReadOnlyCollection<string> modes) => Error(117, at,
        $"'{component}' has no failure mode '{at.Excerpt}', only {Listed(modes)}",
        $"Modes come from FAILURE MODE PROBABILITIES and FAILURE MODES, and df from DESTRUCTIVE FDEP.");
}
