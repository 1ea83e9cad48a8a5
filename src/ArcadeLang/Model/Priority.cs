namespace ArcadeLang.Model;

internal enum Priority
{
    /// <summary><c>pand</c>: all operands hold, and they last began to hold in the order written, or together.</summary>
    And,

    /// <summary><c>por</c>: the first holds, and the "or" of the others has not been holding since before it began.</summary>
    Or,
}
