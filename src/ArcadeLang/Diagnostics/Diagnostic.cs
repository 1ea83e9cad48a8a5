namespace ArcadeLang.Diagnostics;

/// <summary>How much a diagnostic matters.</summary>
public enum Severity
{
    /// <summary>Nothing is wrong, but a reader of the results should know it.</summary>
    Note = -1,

    /// <summary>Legal, and probably wrong.</summary>
    Warning,

    /// <summary>The model is wrong, or a result could not be had.</summary>
    Error,
}

/// <summary>A stretch of one line of a source.</summary>
/// <param name="File">The file's name as it was given.</param>
/// <param name="Line">Counts from 1.</param>
/// <param name="Column">Counts from 1.</param>
/// <param name="Length">In characters.</param>
/// <param name="LineText">The whole line, to show under the message.</param>
public sealed record Location(string File, int Line, int Column, int Length, string LineText);

/// <summary>Something that is wrong with a model or its analysis, and what to do about it.</summary>
/// <param name="Severity">Whether it stops the work.</param>
/// <param name="Code">A stable code such as <c>ARC0123</c>.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Remedy">What to try.</param>
/// <param name="Location">Where; null when it concerns no one place in a source.</param>
public sealed record Diagnostic(Severity Severity, string Code, string Message, string Remedy, Location? Location)
{
    internal static Diagnostic Error(string code, string message, string remedy) => new(Severity.Error, code, message, remedy, null);
}
