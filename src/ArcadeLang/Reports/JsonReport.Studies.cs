using System.Text.Json;
using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

public static partial class JsonReport
{
    /// <summary>Each point with its values, its results and its diagnostics.</summary>
    public static void WriteStudy(TextWriter writer, Study study) => Write(writer, study.Diagnostics, json =>
    {
        json.WriteString("timeUnit", study.TimeUnit);
        WriteObjects(json, "points", study.Points, (_, point) =>
        {
            json.WriteString("name", point.Name);
            json.WriteStartObject("values");
            foreach (var (variable, value) in study.Variables.Zip(point.Values)) WriteNumber(json, variable, value);
            json.WriteEndObject();
            WriteObjects(json, "results", point.Results, WriteResult);
            WriteObjects(json, "diagnostics", point.Diagnostics, WriteDiagnostic);
        });
    });

    internal static string NameOf(ResultStatus status) => JsonNamingPolicy.CamelCase.ConvertName(status.ToString());
}
