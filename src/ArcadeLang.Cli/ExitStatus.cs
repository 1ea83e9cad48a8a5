namespace ArcadeLang.Cli;

internal enum ExitStatus
{
    Done = 0,

    /// <summary>An expectation does not hold, or a golden file or a layout differs.</summary>
    Differs = 1,

    /// <summary>The model or the command line is wrong.</summary>
    BadInput = 2,

    /// <summary>A limit was reached, or a result could not be had to the precision asked.</summary>
    NoAnswer = 3,

    /// <summary>A defect of this program. The number is EX_SOFTWARE of sysexits.h.</summary>
    Defect = 70,

    Interrupted = 130,
}
