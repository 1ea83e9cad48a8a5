namespace ArcadeLang.Analysis;

internal static class MeasureKey
{
    /// <summary>Equal for measures that differ only in spacing, or in the case of their own name.</summary>
    public static string Of(string measure)
    {
        var name = NameOf(measure);
        var parts = measure[name.Length..].Split('"').Select((part, index) => index % 2 == 1 ? part : string.Concat(part.Where(c => !char.IsWhiteSpace(c))));
        return name + string.Join('"', parts);
    }

    /// <summary>The word that it starts with, in lower case.</summary>
    public static string NameOf(string measure) => string.Concat(measure.TakeWhile(c => char.IsAsciiLetter(c) || c == '_')).ToLowerInvariant();
}
