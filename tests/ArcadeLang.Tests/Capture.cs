namespace ArcadeLang.Tests;

internal static class Capture
{
    public static string Text(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return text.ToString();
    }
}
