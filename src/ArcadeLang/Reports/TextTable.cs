namespace ArcadeLang.Reports;

/// <summary>Columns padded to their widest cell. A heading that starts with <c>&gt;</c> aligns its column to the right.</summary>
internal sealed class TextTable(params string[] headings)
{
    /// <summary>One very long cell does not push all other rows out.</summary>
    private const int WidestPadding = 48;

    private readonly List<string[]> _rows = [Array.ConvertAll(headings, heading => Printable.Of(heading.StartsWith('>') ? heading[1..] : heading))];

    public void Add(params string[] cells) => _rows.Add(Array.ConvertAll(cells, Printable.Of));

    public void Write(TextWriter writer)
    {
        int[] widths = [.. headings.Select((_, column) => Math.Min(WidestPadding, _rows.Max(row => row[column].Length)))];
        foreach (var row in _rows)
        {
            var cells = row.Select((cell, column) => headings[column].StartsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            writer.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }
}
