using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>Reads <c>ph([start vector], [[sub-generator]])</c>.</summary>
internal static class SubGenerator
{
    /// <summary>A row such as −0.3, 0.1, 0.2 is meant to sum to 0. This share of its diagonal is taken for rounding.</summary>
    private const double Rounding = 1e-15;

    public static PhaseType? Read(TimeArguments arguments)
    {
        if (arguments.Nodes is not [VectorNode vector, VectorNode matrix]) return arguments.Misfit();
        var evaluator = arguments.Evaluator;
        var start = evaluator.AsDistribution(evaluator.Values(vector.Items, arguments.Scope), vector.Span);
        if (start is not { Length: var phases } || !arguments.AllowsPhases(phases)) return null;
        List<ImmutableArray<PhaseMove>> moves = [];
        if (!evaluator.ForEach(matrix.Items, arguments.Scope, AddRow)) return null;
        if (moves.Count != phases) Refuse(matrix, $"the start vector has {phases} phases, and the matrix {moves.Count} rows");
        else if (FirstEndlessPhase(moves) is { } endless) Refuse(matrix, $"from phase {endless + 1} it never ends");
        else return new PhaseType(start.Value, [.. moves]);
        return null;

        bool AddRow(Node node, Scope scope)
        {
            var phase = moves.Count;
            moves.Add([]);
            if (node is not VectorNode row) return Refuse(node, $"each row stands in square brackets");
            var rates = evaluator.Values(row.Items, scope)?.ConvertAll(value => evaluator.AsConstant(value, Units.Rate));
            if (rates is null || rates.Contains(null)) return false;
            if (rates.Count != phases) return Refuse(row, $"the start vector has {phases} phases, and this row {rates.Count} entries");
            if (phase >= phases) return true;
            var onward = rates.Select((rate, target) => new PhaseMove(target, rate!.Value)).Where(move => move.Target != phase && move.Rate != 0).ToList();
            if (onward.Exists(move => move.Rate < 0)) return Refuse(row, $"an entry off the diagonal is negative");
            var leaving = -rates[phase]!.Value;
            var ending = leaving - onward.Sum(move => move.Rate);
            if (ending < -Rounding * leaving) return Refuse(row, $"this row sums to more than 0");
            if (ending > Rounding * leaving) onward.Add(new PhaseMove(PhaseType.End, ending));
            moves[phase] = [.. onward];
            return true;
        }

        bool Refuse(Node node, FormattableString why)
        {
            evaluator.Report.NotASubGenerator(node.Span, FormattableString.Invariant(why));
            return false;
        }
    }

    private static int? FirstEndlessPhase(List<ImmutableArray<PhaseMove>> moves)
    {
        var sources = moves.SelectMany((row, phase) => row.Select(move => (move.Target, Phase: phase))).ToLookup(step => step.Target, step => step.Phase);
        var ends = new bool[moves.Count];
        Stack<int> pending = new([PhaseType.End]);
        while (pending.TryPop(out var target))
        {
            foreach (var phase in sources[target].Where(phase => !ends[phase]))
            {
                ends[phase] = true;
                pending.Push(phase);
            }
        }
        return Array.IndexOf(ends, false) is >= 0 and var endless ? endless : null;
    }
}
