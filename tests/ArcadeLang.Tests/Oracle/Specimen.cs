using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Tests.Oracle.Models;
using ArcadeLang.Tests.Semantics;
using CsCheck;

namespace ArcadeLang.Tests.Oracle;

public enum Family
{
    Mixed,
    Symmetric,
    NearlySymmetric,
    Modular,
    Meshed,
}

/// <summary>A random model that is legal, small enough for the flat generator, and seldom trivial.</summary>
internal sealed record Specimen(string Text, FlatOracle Oracle)
{
    private const int MostStates = 120;
    private const string LoopInAnInstant = "ARC0330";

    public SystemModel Model => Oracle.Model;

    /// <summary>Checks a property on the same models in every run. A failure shows the model.</summary>
    public static void ForEach(Family family, int count, string seed, Action<Specimen, Random> property) => Gen.Int.Array[count].Sample(
        seeds => Array.ForEach(seeds, seed => Check(family, new Random(seed), property)), seed: seed, iter: 1, print: _ => $"{family} models");

    public static void Check(Family family, Random random, Action<Specimen, Random> property, int mostStates = MostStates)
    {
        var specimen = Draw(family, random, mostStates);
        try
        {
            property(specimen, random);
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"{failure.Message}\n\n{specimen.Text}", failure);
        }
    }

    private static Specimen Draw(Family family, Random random, int mostStates)
    {
        while (true)
        {
            var text = DraftOf(family, random).Write(random);
            var result = Front.Check(text);
            var error = result.Diagnostics.FirstOrDefault(diagnostic => diagnostic is { Severity: Severity.Error, Code: not LoopInAnInstant });
            Assert.True(error is null, $"{error?.Message}\n\n{text}");
            if (result.Model is null || FlatOracle.Of(result.Model, mostStates) is not { } oracle) continue;
            if (oracle.Minimal.States > 2 || random.OneIn(10)) return new Specimen(text, oracle);
        }
    }

    private static Draft DraftOf(Family family, Random random) => family switch
    {
        Family.Mixed => MixedModels.Draw(random),
        Family.Meshed => MeshedModels.Draw(random),
        Family.Symmetric => SymmetricModels.Draw(random),
        Family.NearlySymmetric => random.Blemish(SymmetricModels.Draw(random)),
        _ => ModularModels.Draw(random),
    };
}
