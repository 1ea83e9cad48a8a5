using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Semantics;

internal static class Variations
{
    /// <summary>A <see cref="SystemModel.Vary"/> that checks the source anew.</summary>
    public static Func<string, double, string, CancellationToken, Variation> Of(SourceText source, Overrides overrides) => (parameter, value, measure, cancellation) =>
    {
        var result = Checker.Check(source, overrides with { Varied = (parameter, value), Measures = [new SourceText("<measure>", measure)] }, cancellation);
        return new Variation(result.Model, result.Model?.Measures[0], result.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error)?.Message);
    };
}
