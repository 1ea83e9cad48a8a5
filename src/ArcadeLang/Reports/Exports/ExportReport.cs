using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>One file of an export, ready to be written.</summary>
public sealed class ExportedFile
{
    private readonly Action<TextWriter> _write;

    internal ExportedFile(string extension, Action<TextWriter> write) => (Extension, _write) = (extension, write);

    /// <summary>The usual ending of its name, such as <c>.dot</c>.</summary>
    public string Extension { get; }

    /// <summary>Writes its text.</summary>
    public void WriteTo(TextWriter writer) => _write(writer);
}

/// <summary>A model's chain or one of its automata in another tool's format, or why there is none.</summary>
public sealed class ExportReport
{
    private ExportReport(ImmutableArray<ExportedFile> files, ImmutableArray<Diagnostic> diagnostics, bool limitReached) =>
        (Files, Diagnostics, LimitReached) = (files, diagnostics, limitReached);

    /// <summary>The kinds that <c>ArcadeModel.Export</c> takes, such as <c>dot</c>.</summary>
    public static ImmutableArray<string> Kinds => [.. Exporter.All.Select(exporter => exporter.Kind)];

    /// <summary>Empty where the export failed.</summary>
    public ImmutableArray<ExportedFile> Files { get; }

    /// <summary>Why it failed and what to try, or what a user of the files must know.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    /// <summary>Whether it failed at a limit, rather than for a mistake in the model or in what was asked.</summary>
    public bool LimitReached { get; }

    internal static ExportReport Of(params ImmutableArray<ExportedFile> files) => new(files, [], false);

    internal static ExportReport Refused(params ImmutableArray<Diagnostic> why) => new([], why, false);

    internal static ExportReport Failed(Diagnostic why) => new([], [why], true);

    internal ExportReport With(Diagnostic warning) => new(Files, Diagnostics.Add(warning), LimitReached);
}
