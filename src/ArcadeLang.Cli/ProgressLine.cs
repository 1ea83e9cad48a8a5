using System.Diagnostics;

namespace ArcadeLang.Cli;

/// <summary>One line on a terminal that says how far long work is. It appears after a moment, and is wiped at the end.</summary>
internal sealed class ProgressLine(TextWriter terminal, Func<int> columns, TimeSpan delay) : IProgress<string>, IDisposable
{
    private const int UsualColumns = 80;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _lock = new();
    private TimeSpan _next = delay;
    private int _shown;

    /// <summary>Null where nobody is watching.</summary>
    public static ProgressLine? On(Terminal terminal) => terminal.Columns is { } columns ? new(terminal.Error, columns, TimeSpan.FromMilliseconds(500)) : null;

    public void Report(string value)
    {
        lock (_lock)
        {
            if (_clock.Elapsed < _next) return;
            _next = _clock.Elapsed + Pause;
            var room = (columns() is > 0 and var known ? known : UsualColumns) - 1;
            Show(string.Concat(FormattableString.Invariant($"[{_clock.Elapsed.TotalSeconds:F0} s] {value}").Where(c => !char.IsControl(c)).Take(room)));
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _next = TimeSpan.MaxValue;
            if (_shown > 0) Show("");
        }
    }

    private void Show(string line)
    {
        terminal.Write($"\r{line.PadRight(_shown)}\r");
        terminal.Flush();
        _shown = line.Length;
    }
}
