using ArcadeLang.Diagnostics;
using static System.FormattableString;

namespace ArcadeLang.Reports;

internal static class ExportDiagnostics
{
    public static Diagnostic SeveralInitialStates(int states) => new(
        Severity.Warning,
        "ARC0740",
        Invariant($"the chain starts by chance in one of {states:N0} states, which PRISM's model files cannot say; all are labelled \"init\", and the .dist file has their probabilities"),
        "Weigh PRISM's results for those states by that file, or give it to -importinitdist.",
        null);
}
