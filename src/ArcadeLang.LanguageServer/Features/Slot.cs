using ArcadeLang.Semantics;
using ArcadeLang.Semantics.Blocks;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>What fits at some place in a value.</summary>
internal enum Slot
{
    /// <summary>A condition, or a number that may read the state.</summary>
    Expression,
    Constant,
    Time,
    Components,
    Measure,

    /// <summary>A new name, or one of the key's own choices.</summary>
    Word,
}

internal static class Slots
{
    private static readonly Dictionary<Key, Slot> OfKey = new (Slot Slot, Key[] Keys)[]
    {
        (Slot.Time, [OperationalModes.TimeToFailures, ComponentChecker.TimeToRepairs, ComponentChecker.TimeToDetect, SpareUnitChecker.FailoverTime, SpareUnitChecker.RecoveryTime]),
        (Slot.Constant, [Vocabulary.Parameter, FailureModes.Probabilities, ComponentChecker.FailureProbability, RepairUnitChecker.Priorities, RepairUnitChecker.Crews]),
        (Slot.Constant, [SpareUnitChecker.Primaries, SpareUnitChecker.Coverage, CommonCauseChecker.Beta, SubsystemChecker.With, PetriNetChecker.Places]),
        (Slot.Components, [.. Vocabulary.Blocks.SelectMany(kind => kind.Keys).Where(key => key.Name == "COMPONENTS")]),
        (Slot.Word, [.. Vocabulary.Blocks.Select(kind => kind.Header), FailureModes.Names, ChainChecker.States, SubsystemChecker.File, Vocabulary.TimeUnit]),
    }.SelectMany(row => row.Keys.Select(key => KeyValuePair.Create(key, row.Slot))).ToDictionary();

    /// <summary>A key that says nothing narrower takes any expression.</summary>
    public static Slot Of(Key key) =>
        key.Form is ValueForm.Measures or ValueForm.Expectations ? Slot.Measure : key.Choices.IsEmpty ? OfKey.GetValueOrDefault(key, Slot.Expression) : Slot.Word;
}
