using ArcadeLang.Semantics.Blocks;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>The kinds of block, and the keys that stand outside blocks.</summary>
internal static class Vocabulary
{
    /// <summary>In the order in which they are checked; each sees the model that those before it have built.</summary>
    public static readonly ImmutableArray<BlockKind> Blocks =
    [
        ComponentChecker.Kind,
        CommonCauseChecker.Kind,
        NetworkChecker.Kind,
        RepairUnitChecker.Kind,
        SpareUnitChecker.Kind,
        ChainChecker.Kind,
        PetriNetChecker.Kind,
        SubsystemChecker.Kind,
        RewardChecker.Kind,
    ];

    public static readonly Key Parameter = new("PARAMETER", "Names a number, which --set can override.") { Form = ValueForm.Definitions };
    public static readonly Key Condition = new("CONDITION", "Names a condition.") { Form = ValueForm.Definitions };
    public static readonly Key TimeUnit = new("TIME UNIT", "The unit of plain numbers and of results. Default hours.");
    public static readonly Key SystemDown = new("SYSTEM DOWN", "The system is down while this condition holds.");
    public static readonly Key SystemUp = new("SYSTEM UP", "The system is up while this condition holds; a bare name means that it is up.");
    public static readonly Key Measure = new("MEASURE", "What to compute, unless --measure says otherwise.") { Form = ValueForm.Measures };
    public static readonly Key Expect = new("EXPECT", "A requirement on a measure.") { Form = ValueForm.Expectations };

    public static readonly ImmutableArray<Key> GlobalKeys = [Parameter, Condition, TimeUnit, SystemDown, SystemUp, Measure, Expect];
}
