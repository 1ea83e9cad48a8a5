using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>Writes reports as one JSON object each. Later versions may add fields, and keep those that are there.</summary>
public static partial class JsonReport
{
    private const int Schema = 1;

    /// <summary>An object that holds diagnostics only.</summary>
    public static void WriteDiagnostics(TextWriter writer, IEnumerable<Diagnostic> diagnostics) => Write(writer, diagnostics, _ => { });

    /// <summary>The results and the diagnostics, and with <paramref name="explain"/> where time and memory went.</summary>
    public static void WriteAnalysis(TextWriter writer, AnalysisReport report, bool explain = false) => Write(writer, report.Diagnostics, json =>
    {
        json.WriteString("timeUnit", report.TimeUnit);
        WriteObjects(json, "results", report.Results, WriteResult);
        json.WriteNumber("chains", report.Chains);
        WriteSize(json, "largestChain", report.LargestChain);
        if (explain) WriteObjects(json, "activities", report.Activities, WriteActivity);
    });

    /// <summary>The size of the chain and the diagnostics, and with <paramref name="trace"/> each step of its composition.</summary>
    public static void WriteCompilation(TextWriter writer, CompilationReport report, bool trace = false) => Write(writer, report.Diagnostics, json =>
    {
        WriteSize(json, "ctmc", report.Ctmc);
        WriteSize(json, "peak", report.Peak);
        if (trace) WriteObjects(json, "steps", report.Steps, WriteStep);
    });

    private static void Write(TextWriter writer, IEnumerable<Diagnostic> diagnostics, Action<Utf8JsonWriter> writeBody)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = writer.NewLine == "\r\n" ? "\r\n" : "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            writeBody(json);
            WriteObjects(json, "diagnostics", diagnostics, WriteDiagnostic);
            json.WriteEndObject();
        }
        writer.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private static void WriteResult(Utf8JsonWriter json, Result result)
    {
        json.WriteString("measure", result.Measure);
        WriteNumber(json, "value", result.Value);
        WriteNumber(json, "lower", result.Lower);
        WriteNumber(json, "upper", result.Upper);
        json.WriteBoolean("boundsAreEstimated", result.BoundsAreEstimated);
        if (result.Confidence is { } confidence) json.WriteNumber("confidence", confidence);
        json.WriteString("method", result.Method);
        json.WriteString("status", NameOf(result.Status));
        json.WriteString("dimension", JsonNamingPolicy.CamelCase.ConvertName(result.Dimension.ToString()));
        if (result.Reason is not null) json.WriteString("reason", result.Reason);
    }

    private static void WriteActivity(Utf8JsonWriter json, Activity activity)
    {
        json.WriteString("stage", activity.Stage);
        json.WriteString("description", activity.Description);
        json.WriteNumber("seconds", activity.Elapsed.TotalSeconds);
        json.WriteNumber("bytes", activity.Memory);
    }

    private static void WriteStep(Utf8JsonWriter json, CompositionStep step)
    {
        json.WriteString("parts", step.Parts);
        WriteSize(json, "composed", step.Composed);
        WriteSize(json, "minimised", step.Minimised);
        json.WriteString("symmetry", step.Symmetry);
        json.WriteNumber("uses", step.Uses);
    }

    private static void WriteDiagnostic(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.WriteString("severity", DiagnosticText.NameOf(diagnostic.Severity));
        json.WriteString("code", diagnostic.Code);
        json.WriteString("message", diagnostic.Message);
        json.WriteString("remedy", diagnostic.Remedy);
        if (diagnostic.Location is not { } at) return;
        json.WriteString("file", at.File);
        json.WriteNumber("line", at.Line);
        json.WriteNumber("column", at.Column);
        json.WriteNumber("length", at.Length);
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(json, item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteSize(Utf8JsonWriter json, string name, ChainSize? size)
    {
        if (size is not { } known)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartObject(name);
        json.WriteNumber("states", known.States);
        json.WriteNumber("transitions", known.Transitions);
        json.WriteEndObject();
    }

    internal static void WriteNumber(Utf8JsonWriter json, string name, double? number)
    {
        if (number is not { } value || double.IsNaN(value)) json.WriteNull(name);
        else if (double.IsInfinity(value)) json.WriteString(name, value > 0 ? "inf" : "-inf");
        else json.WriteNumber(name, value);
    }
}
