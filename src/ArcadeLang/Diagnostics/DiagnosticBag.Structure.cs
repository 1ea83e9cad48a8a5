namespace ArcadeLang.Diagnostics;

// ARC0550 to ARC0579: networks, common causes, and the measures of importance and sensitivity.
internal sealed partial class DiagnosticBag
{
    public void TooFewTerminals(TextSpan at) => Error(550, at,
        $"a network needs at least two terminals", $"List the node that must reach the others, and then those: 'TERMINALS: s, t'.");

    public void TerminalWithoutLink(TextSpan at, string terminal, string network, IEnumerable<string> nodes) => Error(551, at,
        $"no link of '{network}' ends in '{terminal}'{DidYouMean(Spelling.Nearest(terminal, nodes))}", $"Add a LINK to it, or correct its name.");

    public void RangeInLink(TextSpan at) => Error(552, at,
        $"'{at.Excerpt}' is not one node or component", $"For several links, write a loop: 'LINK: i in 1..3: hub -- node[i] by cable[i]'.");

    public void LinkToItself(TextSpan at, string node) => Warning(553, at,
        $"this link leads from '{node}' to itself, and connects nothing", $"Correct one of its ends, or remove it.");

    public void TerminalOutOfReach(TextSpan at, string source, string terminal) => Warning(554, at,
        $"'{source}' cannot reach '{terminal}' even when every link works, so the network is always down", $"Add the missing link, or check the direction of each '->'.");

    public void DeadEnd(TextSpan at, string node, IEnumerable<string> nodes) => Warning(555, at,
        $"the node '{node}' has one link and is no terminal, so that link does not matter{DidYouMean(Spelling.Nearest(node, nodes.Where(other => other != node)))}",
        $"Correct the node's name, add its other links, or remove it.");

    public void UnfitForCommonCause(TextSpan at, string component, string why) => Error(560, at,
        $"'{component}' {why}, so it cannot share a common cause",
        $"Give it 'TIME-TO-FAILURE: exp(rate)' and one failure mode; or make the cause a component, and name that in a DESTRUCTIVE FDEP.");

    public void CommonCauseRatesDiffer(TextSpan at, string component, double rate, string first, double firstRate) => Error(561, at,
        $"'{component}' fails at {rate:G15} and '{first}' at {firstRate:G15}, but a common cause needs one rate",
        $"Give them the same rate; or make the cause a component, and name that in a DESTRUCTIVE FDEP.");

    public void SecondCommonCause(TextSpan at, string component, string first, TextSpan firstAt) => Error(562, at,
        $"'{component}' already shares the common cause '{first}' (line {firstAt.Line})",
        $"List it once. For overlapping causes, make each a component, and name those in a DESTRUCTIVE FDEP.");

    public void CommonCauseNeverStrikes(TextSpan at, string cause) => Warning(563, at,
        $"'{cause}' never strikes, because its components have no failure rate", $"Give them 'TIME-TO-FAILURE: exp(rate)'. BETA does not apply to a FAILURE PROBABILITY.");

    public void NotDifferentiable(TextSpan at) => Error(570, at,
        $"'{at.Excerpt}' is not a measure that has a derivative", $"Name a measure such as unavailability, mttf or reliability(1 year).");
}
