using System.Globalization;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Composition;

/// <summary>Takes the steps that the planner proposes, where they are sound and stay small enough to pay.</summary>
internal sealed class Stepper(Workspace workspace, Tabulator tabulator, long maxStates)
{
    /// <summary>The most valuations of its inputs that a table may have rows for.</summary>
    private const int MaxRows = 64;

    // A step that grows past its allowance is dropped, and its parts go into a later step as they are.
    private const int AllowanceWithFeedback = 1_000;
    private const int AllowanceBesideLittle = 10_000;
    private const int AllowanceWhenOpen = 500_000;

    /// <summary>A rest with so few states cannot repay the minimisation of a large table.</summary>
    private const int Little = 16;

    private Table? _whole;

    /// <summary>The part that stands for the seeds afterwards, or null if they stay as they are.</summary>
    public Part? TryCompose(List<Part> seeds, out bool isNew)
    {
        isNew = false;
        if (seeds.Count == 0) return null;
        var candidate = new Candidate(workspace, seeds);
        if (candidate.IsOneTable) return seeds[0];
        if (candidate.Group.Inputs.Rows > MaxRows || candidate.HearsItself) return null;

        var allowance = AllowanceFor(candidate);
        var isOpen = candidate.Group.Network.Inputs.Length > 0;
        try
        {
            var part = Compose(candidate, Math.Min(allowance, maxStates));
            isNew = true;
            return part;
        }
        catch (LimitException limit) when (limit.Limit == Limit.States && (isOpen || allowance < maxStates))
        {
            return null;
        }
        catch (ModelFaultException) when (!candidate.IsEverything)
        {
            // The rest of the system may keep this group out of the faulty state.
            return null;
        }
    }

    /// <summary>Composes all that is left.</summary>
    public Table Finish() => _whole ?? Compose(new Candidate(workspace, workspace.LiveParts), maxStates).Table!;

    private Part Compose(Candidate candidate, long limit)
    {
        var isLast = candidate.IsEverything;
        var (behaviour, record) = tabulator.Tabulate(candidate.Group, limit, isLast);
        if (isLast) _whole = behaviour.Table;
        return candidate.Replace(string.Create(CultureInfo.InvariantCulture, $"#{record.Number}"), behaviour);
    }

    private long AllowanceFor(Candidate candidate)
    {
        if (candidate.IsEverything) return long.MaxValue;
        if (candidate.HasFeedback) return AllowanceWithFeedback;
        if (IsRestLittle(candidate)) return AllowanceBesideLittle;
        return candidate.Group.Network.Inputs.Length > 0 ? (long)(AllowanceWhenOpen / candidate.Group.Inputs.Rows) : long.MaxValue;
    }

    private bool IsRestLittle(Candidate candidate)
    {
        if (workspace.LiveCount - candidate.Parts.Count > 4 * Little) return false;
        var variables = workspace.LiveParts.Where(part => !candidate.Parts.Contains(part)).SelectMany(part => part.Automaton.Shape.Variables);
        return variables.Aggregate(1.0, (states, variable) => states * (variable.Max + 1.0)) <= Little;
    }
}
