using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang;

/// <summary>A model with errors was to be analysed. The message holds the first of them.</summary>
public sealed class InvalidModelException : Exception
{
    internal InvalidModelException(ImmutableArray<Diagnostic> diagnostics)
        : base(DiagnosticText.Headline(diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error))) => Diagnostics = diagnostics;

    /// <summary>Every error and warning.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }
}
