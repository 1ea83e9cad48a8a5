using System.Xml;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>An XML element. Labels and attribute lists, which only describe their parent, are not among its children.</summary>
internal sealed class Element(string tag, TextSpan span, (string Name, string Value)[] attributes)
{
    private const string Format = "well-formed XML";

    public string Tag => tag;
    public TextSpan Span => span;
    public List<Element> Children { get; } = [];
    public string? Label { get; private set; }

    public string? this[string attribute]
    {
        get
        {
            foreach (var (name, value) in attributes)
            {
                if (name == attribute) return value;
            }

            return null;
        }
    }

    /// <summary>The root of a document; null after an error. A DTD is skipped unread, so no entity of it is ever expanded or fetched.</summary>
    public static Element? Parse(SourceText source, DiagnosticBag report, CancellationToken cancellation)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true, IgnoreProcessingInstructions = true, IgnoreWhitespace = true };
        using var text = new StringReader(source.Text);
        try
        {
            using var reader = XmlReader.Create(text, settings);
            return Build(reader, source, report, cancellation);
        }
        catch (XmlException error)
        {
            var why = error.Message.Split(" Line ")[0].TrimEnd('.');
            report.Unreadable(SpanAt(source, error.LineNumber, error.LinePosition, 1), Format, why);
            return null;
        }
    }

    public override string ToString() => $"<{tag}>";

    private static Element? Build(XmlReader reader, SourceText source, DiagnosticBag report, CancellationToken cancellation)
    {
        var place = (IXmlLineInfo)reader;
        List<Element> open = [];
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                if (open[reader.Depth - 1].Tag == "label") open[Math.Max(0, reader.Depth - 2)].Label = reader.Value;
                else report.Malformed(SpanAt(source, place.LineNumber, place.LinePosition, reader.Value.Length), open[reader.Depth - 1].ToString(), "elements and attributes, not text");
            }

            if (reader.NodeType != XmlNodeType.Element) continue;
            var (depth, span) = (reader.Depth, SpanAt(source, place.LineNumber, place.LinePosition, reader.Name.Length));
            if (depth >= InputLimits.Nesting)
            {
                report.TooLarge(span, "levels of elements", InputLimits.Nesting);
                return null;
            }

            var element = new Element(reader.LocalName, span, AttributesOf(reader));
            open.RemoveRange(depth, open.Count - depth);
            if (depth > 0 && element.Tag is not ("label" or "attributes")) open[^1].Children.Add(element);
            open.Add(element);
        }

        return open[0];
    }

    private static (string, string)[] AttributesOf(XmlReader reader)
    {
        if (reader.AttributeCount == 0) return [];
        var attributes = new (string, string)[reader.AttributeCount];
        for (var i = 0; reader.MoveToNextAttribute(); i++) attributes[i] = (reader.Name, reader.Value.Trim());
        return attributes;
    }

    private static TextSpan SpanAt(SourceText source, int line, int column, int length)
    {
        var lastLine = line > 1 ? source.LineAt(source.Text.Length) : 0;
        var start = Math.Min(source.LineStart(Math.Clamp(line - 1, 0, lastLine)) + Math.Max(column - 1, 0), source.Text.Length);
        return new TextSpan(source, start, Math.Min(start + length, source.Text.Length));
    }
}
