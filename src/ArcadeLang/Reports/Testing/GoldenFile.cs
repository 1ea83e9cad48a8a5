using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>What a golden file keeps of a result. The numbers are null where it is undefined.</summary>
internal sealed record GoldenResult(string Measure, ResultStatus Status, double? Value, double? Lower, double? Upper)
{
    /// <summary>Of the interval of a simulation.</summary>
    public double? Confidence { get; init; }

    public static GoldenResult Of(Result result) =>
        new(result.Measure, result.Status, result.Value, result.Lower ?? result.Value, result.Upper ?? result.Value) { Confidence = result.Confidence };
}

/// <summary>The results that a model is expected to keep giving.</summary>
/// <param name="TimeUnit">Of the model when they were recorded.</param>
/// <param name="Tolerance">How far apart, relatively, the old and the new bounds may lie.</param>
/// <param name="Results">In any order; they are written sorted.</param>
internal sealed record GoldenFile(string TimeUnit, double Tolerance, ImmutableArray<GoldenResult> Results)
{
    public const double UsualTolerance = 1e-10;

    private const int Schema = 1, MostBytes = 32 << 20;

    public static string PathBeside(string model) => Path.ChangeExtension(model, ".golden.json");

    /// <exception cref="InvalidDataException">It is damaged or cannot be read; the message says how.</exception>
    /// <exception cref="NotSupportedException">A later version wrote it.</exception>
    public static GoldenFile Read(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (!stream.CanSeek || stream.Length is 0 or > MostBytes) throw new InvalidDataException("it is empty, or larger than 32 MB");
            using var document = JsonDocument.Parse(stream, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return Read(document.RootElement);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(error.LineNumber is { } line ? FormattableString.Invariant($"line {line + 1} is not JSON") : "it is not JSON with distinct fields");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidOperationException)
        {
            throw new InvalidDataException(error.Message);
        }
    }

    public void Write(TextWriter writer)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            json.WriteString("timeUnit", TimeUnit);
            json.WriteNumber("tolerance", Tolerance);
            json.WriteStartArray("results");
            foreach (var result in Results.OrderBy(result => MeasureKey.Of(result.Measure), StringComparer.Ordinal))
            {
                json.WriteStartObject();
                json.WriteString("measure", result.Measure);
                JsonReport.WriteNumber(json, "value", result.Value);
                JsonReport.WriteNumber(json, "lower", result.Lower);
                JsonReport.WriteNumber(json, "upper", result.Upper);
                if (result.Confidence is { } confidence) json.WriteNumber("confidence", confidence);
                json.WriteString("status", JsonReport.NameOf(result.Status));
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        writer.Write(Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n");
    }

    private static GoldenFile Read(JsonElement root)
    {
        var schema = Number(root, "schema");
        if (schema > Schema) throw new NotSupportedException($"it has schema {Digits.Plain(schema.Value)}, which only a later version of arcade reads");
        if (schema != Schema) throw new InvalidDataException("its schema is not 1");
        var tolerance = Number(root, "tolerance") is >= 0 and < 1 and var share ? share : throw new InvalidDataException("its tolerance is not from 0 to below 1");
        ImmutableArray<GoldenResult> results = [.. Field(root, "results", JsonValueKind.Array).EnumerateArray().Select(ReadResult)];
        if (results.IsEmpty) throw new InvalidDataException("it holds no result");
        if (results.CountBy(result => MeasureKey.Of(result.Measure)).FirstOrDefault(count => count.Value > 1).Key is { } twice) throw new InvalidDataException($"it holds {twice} twice");
        return new(Field(root, "timeUnit", JsonValueKind.String).GetString()!, tolerance, results);
    }

    private static GoldenResult ReadResult(JsonElement json)
    {
        var measure = Field(json, "measure", JsonValueKind.String).GetString()!;
        var status = Field(json, "status", JsonValueKind.String).GetString() switch
        {
            "solved" => ResultStatus.Solved,
            "imprecise" => ResultStatus.Imprecise,
            "undefined" => ResultStatus.Undefined,
            _ => throw new InvalidDataException($"{measure} has an unknown status"),
        };
        var result = new GoldenResult(measure, status, Number(json, "value"), Number(json, "lower"), Number(json, "upper"))
        {
            Confidence = json.TryGetProperty("confidence", out _) ? Number(json, "confidence") : null,
        };
        var isSound = status == ResultStatus.Undefined ? result is { Value: null, Lower: null, Upper: null } : result.Lower <= result.Value && result.Value <= result.Upper;
        return isSound ? result : throw new InvalidDataException($"the value of {measure} does not agree with its bounds or its status");
    }

    private static JsonElement Field(JsonElement json, string name, JsonValueKind? kind = null) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var field) && field.ValueKind == (kind ?? field.ValueKind)
            ? field
            : throw new InvalidDataException($"'{name}' is missing or of the wrong kind");

    private static double? Number(JsonElement json, string name) => Field(json, name) switch
    {
        { ValueKind: JsonValueKind.Null } => null,
        { ValueKind: JsonValueKind.Number } number when number.TryGetDouble(out var value) && double.IsFinite(value) => value,
        { ValueKind: JsonValueKind.String } text when text.GetString() is "inf" or "-inf" => text.GetString() == "inf" ? double.PositiveInfinity : double.NegativeInfinity,
        _ => throw new InvalidDataException($"'{name}' is not a number"),
    };
}
