namespace ArcadeLang.Diagnostics;

/// <summary>What checking a model found.</summary>
public sealed class CheckReport
{
    internal CheckReport(ImmutableArray<Diagnostic> diagnostics, int components) => (Diagnostics, Components) = (diagnostics, components);

    /// <summary>Every error and warning, in the order of the text.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    /// <summary>Whether the model cannot be analysed.</summary>
    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>How many components it has, with arrays written out; 0 if it has errors.</summary>
    public int Components { get; }
}
