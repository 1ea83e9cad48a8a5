namespace ArcadeLang.Semantics;

/// <summary>The ranges of an array, from one index on. A later range may depend on an earlier index.</summary>
internal sealed class Shape
{
    public static readonly Shape Scalar = new(0, 1, []);

    private readonly List<Shape> _rows;
    private readonly long[] _offsets;

    /// <summary><paramref name="rows"/> has the shape of the rest for each value of this index, or one shape for all.</summary>
    public Shape(int lower, int count, List<Shape> rows)
    {
        (Lower, Count, _rows) = (lower, count, rows);
        _offsets = new long[rows.Count + 1];
        for (var i = 0; i < rows.Count; i++) _offsets[i + 1] = _offsets[i] + rows[i].Size;
        Size = rows.Count == 0 ? count : rows.Count == 1 ? count * rows[0].Size : _offsets[^1];
    }

    public int Lower { get; }
    public int Count { get; }
    public int Upper => Lower + Count - 1;
    public long Size { get; }

    public Shape Row(int index) => _rows[_rows.Count == 1 ? 0 : index - Lower];

    public int Offset(int index) => (int)(_rows.Count == 1 ? (index - Lower) * _rows[0].Size : _offsets[index - Lower]);
}
