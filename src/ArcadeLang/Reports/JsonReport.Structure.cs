using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

public static partial class JsonReport
{
    /// <summary>The minimal sets, what else the structure shows, and the diagnostics. Counts are written with all their digits.</summary>
    public static void WriteMinimalSets(TextWriter writer, MinimalSetReport report) => Write(writer, report.Diagnostics, json =>
    {
        json.WriteString("kind", report.Paths ? "pathsets" : "cutsets");
        WriteCount(json, report.Count);
        if (report.Count is null) return;
        WriteObjects(json, "orders", report.Orders, (_, entry) =>
        {
            json.WriteNumber("order", entry.Order);
            WriteCount(json, entry.Count);
        });
        WriteResult(json, "system", report.System);
        WriteObjects(json, "sets", report.Sets, (_, set) =>
        {
            WriteTexts(json, "members", set.Members);
            WriteResult(json, "probability", set.Probability);
        });
        WriteTexts(json, "singlePointsOfFailure", report.SinglePointsOfFailure);
        WriteTexts(json, "irrelevant", report.Irrelevant);
        json.WriteBoolean("monotone", report.IsMonotone);
        json.WriteBoolean("coherent", report.IsCoherent);
        WriteTexts(json, "disjointProducts", report.DisjointProducts);
        WriteTexts(json, "notes", report.Notes);
    });

    /// <summary>The components with their importance, and the diagnostics.</summary>
    public static void WriteImportance(TextWriter writer, ImportanceReport report) => Write(writer, report.Diagnostics, json =>
    {
        WriteResult(json, "system", report.System);
        WriteObjects(json, "components", report.Components, (_, row) =>
        {
            json.WriteString("component", row.Component);
            WriteResult(json, "fussellVesely", row.FussellVesely);
            WriteResult(json, "birnbaum", row.Birnbaum);
            WriteResult(json, "criticality", row.Criticality);
            WriteResult(json, "raw", row.Raw);
            WriteResult(json, "rrw", row.Rrw);
        });
        WriteTexts(json, "notes", [.. StructureText.ImportanceFormulas, .. report.Notes]);
    });

    /// <summary>For each measure the parameters with their derivatives, and the diagnostics.</summary>
    public static void WriteSensitivity(TextWriter writer, SensitivityReport report) => Write(writer, report.Diagnostics, json =>
    {
        json.WriteString("timeUnit", report.TimeUnit);
        WriteObjects(json, "results", report.Measures, (_, ranking) =>
        {
            WriteResult(json, ranking.Measure);
            WriteObjects(json, "parameters", ranking.Parameters, (_, row) =>
            {
                json.WriteString("parameter", row.Parameter);
                WriteNumber(json, "value", row.Value);
                WriteResult(json, "derivative", row.Derivative);
                WriteResult(json, "scaled", row.Scaled);
            });
        });
    });

    private static void WriteCount(Utf8JsonWriter json, BigInteger? count)
    {
        json.WritePropertyName("count");
        json.WriteRawValue(count?.ToString(CultureInfo.InvariantCulture) ?? "null", skipInputValidation: true);
    }

    private static void WriteResult(Utf8JsonWriter json, string name, Result? result)
    {
        if (result is null)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartObject(name);
        WriteResult(json, result);
        json.WriteEndObject();
    }

    private static void WriteTexts(Utf8JsonWriter json, string name, ImmutableArray<string>? texts)
    {
        if (texts is null)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartArray(name);
        foreach (var text in texts) json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
