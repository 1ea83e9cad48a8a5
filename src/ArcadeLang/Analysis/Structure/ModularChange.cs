using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>
/// The change in the chance of a condition from one model to a nearby one, to first order, summed over the modules that
/// differ. A module that hardly matters keeps its digits that way, where the difference of two totals would lose them.
/// </summary>
internal sealed class ModularChange(Indicator before, double? time, double precision)
{
    private readonly Interval[][] _chances = before.Chances(time);

    private Dictionary<RandomVariable, Influence> Influences => field ??= before.Structure.Influences(_chances, precision);

    /// <summary>Null unless both are the same gates over modules that show the same.</summary>
    public Signed? To(Indicator after)
    {
        if (before.Split is not var (split, variables) || after.Split is not var (other, _) || Outline(split, before) != Outline(other, after)) return null;
        var chances = after.Chances(time);
        UInt128[] identities = [.. split.Kinds.Select(kind => kind.Identify())], otherIdentities = [.. other.Kinds.Select(kind => kind.Identify())];
        Total gain = default, loss = default;
        foreach (var (module, changed, variable) in split.Modules.Zip(other.Modules, variables))
        {
            if (identities[module.Kind] == otherIdentities[changed.Kind] || !Influences.TryGetValue(variable, out var influence)) continue;
            for (var value = 1; value < variable.Values; value++)
            {
                var term = Signed.Difference(chances[changed.Kind][value], _chances[module.Kind][value]) * Signed.Difference(influence.Shifts[value].Gain, influence.Shifts[value].Loss);
                gain.Add(new Interval(Math.Max(term.Lower, 0), Math.Max(term.Upper, 0)));
                loss.Add(new Interval(Math.Max(-term.Upper, 0), Math.Max(-term.Lower, 0)));
            }
        }

        return Signed.Difference(gain.Value, loss.Value);
    }

    private static UInt128 Outline(ModuleSplit split, Indicator indicator)
    {
        var fingerprint = new Fingerprint().Add(split.Output);
        foreach (var gate in split.Gates) fingerprint.Add(gate.Shape.Identity).Add(gate.Inputs).Add(gate.Outputs);
        foreach (var module in split.Modules)
        {
            fingerprint.Add(module.Signals);
            foreach (var values in indicator.Kinds[module.Kind].Valuations) fingerprint.Add(values);
        }

        return fingerprint.Finish();
    }
}
