namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>Independent parts under one condition: some equal, some read in several places or through several outputs.</summary>
internal static class ModularModels
{
    public static Draft Draw(Random random)
    {
        var draft = new Draft();
        var (repairs, isMonotone) = (random.Pick(0, 0, 1, 2), random.OneIn(2));
        List<string> outputs = [];
        var seed = random.Next();
        foreach (var prefix in random.Next(2, 5).Times(index => $"m{index}_"))
        {
            if (!random.OneIn(3)) seed = random.Next();
            outputs.AddRange(AddModule(new Random(seed), draft, prefix, repairs));
        }

        outputs.AddRange([.. outputs.Where(_ => random.OneIn(6))]);
        string Gate(string[] operands) => isMonotone ? $"atleast({random.Next(1, operands.Length + 1)}, {operands.Listed()})" : random.Gate(operands);
        string[] branches = [.. (random.OneIn(2) ? random.Shuffled(outputs) : [.. outputs]).Chunk(random.Next(1, 4)).Select(Gate)];
        draft.Down = random.OneIn(3) ? $"any({branches.Listed()})" : Gate(branches);
        draft.Question = random.Condition(outputs);
        return draft;
    }

    private static string[] AddModule(Random random, Draft draft, string prefix, int repairs)
    {
        var module = new Draft();
        MixedModels.AddBlocks(random, module, prefix, random.Pick(1, 1, 2, 2, 3), random.Next(2) < repairs, random.OneIn(6) ? ["system.down"] : []);
        draft.Blocks.AddRange(module.Blocks);
        return random.Pick(1, 1, 2, 3).Times(_ => random.Condition(module.Atoms, random.Pick(0, 0, 1)));
    }
}
