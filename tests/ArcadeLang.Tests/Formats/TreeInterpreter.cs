using ArcadeLang.Tests.Oracle;

namespace ArcadeLang.Tests.Formats;

/// <summary>The meaning of a dynamic fault tree, straight from its description: one failure at a time, through the whole tree. It shares nothing with the engine.</summary>
internal sealed class TreeInterpreter(RandomTree tree)
{
    private const int Undrawn = 0, Passes = 1, Stops = 2;

    private readonly Part[] _parts = tree.Parts;

    private IEnumerable<int> All => Enumerable.Range(0, _parts.Length);

    public FlatChain Explore()
    {
        List<Status[]> states = [];
        Dictionary<string, int> numbers = [];
        int NumberOf(Status[] state)
        {
            var key = string.Concat(state.Select(status => (char)(status.Count + (status.Failed ? 8 : 0) + (status.Own ? 16 : 0) + (status.Safe ? 32 : 0) + (status.Awake ? 64 : 0) + (status.Forced ? 128 : 0))));
            if (numbers.TryAdd(key, states.Count)) states.Add(state);
            return numbers[key];
        }

        var start = Dice.Outcomes(Begin).Select(outcome => (State: NumberOf(outcome.Outcome), outcome.Probability)).ToList();
        List<Dictionary<int, double>> rows = [];
        for (var source = 0; source < states.Count; source++)
        {
            var (state, row) = (states[source], new Dictionary<int, double>());
            foreach (var part in All.Where(part => _parts[part].IsEvent && !state[part].Failed))
            {
                var rate = _parts[part].Rate * (state[part].Awake ? 1 : _parts[part].Dormancy);
                foreach (var (next, chance) in rate > 0 ? Dice.Outcomes(dice => Tick(state, part, dice)) : [])
                {
                    if (NumberOf(next) is var target && target != source) row[target] = row.GetValueOrDefault(target) + rate * chance;
                }
            }

            rows.Add(row);
        }

        var initial = new double[states.Count];
        foreach (var (state, chance) in start) initial[state] += chance;
        return new FlatChain(initial, [.. rows], [.. states.Select(state => state[tree.Top].Failed)]);
    }

    private Status[] Begin(Dice dice)
    {
        var state = new Status[_parts.Length];
        var heldBack = Below(_parts.SelectMany(part => part.Type == "seq" ? part.Children[1..] : part.Type == "mutex" ? part.Children : []));
        foreach (var part in All.Where(part => _parts[part].IsEvent && dice.Happens(_parts[part].Chance)))
        {
            if (heldBack.Contains(part)) state[part].Safe = true;
            else state[part].Forced = true;
        }

        return Settle(Propagate(state), dice);
    }

    private Status[] Tick(Status[] state, int part, Dice dice)
    {
        if (state[part].Count + 1 == _parts[part].Phases) return TryFail(state, part) is { } failed ? Settle(failed, dice) : state;
        Status[] next = [.. state];
        next[part].Count++;
        return next;
    }

    private Status[]? TryFail(Status[] state, int part)
    {
        Status[] next = [.. state];
        next[part].Forced = true;
        if (_parts[part].IsEvent) next[part].Count = 0;
        Propagate(next);
        return _parts.Any(gate => (gate.Type == "mutex" && gate.Children.Count(child => next[child].Failed) > 1) || (gate.Type == "seq" && IsOutOfOrder(gate, next))) ? null : next;
    }

    private Status[] Settle(Status[] state, Dice dice)
    {
        int[] dependencies = [.. All.Where(part => _parts[part].Type is "fdep" or "pdep")];
        int[] listed = [.. dependencies.SelectMany(dependency => _parts[dependency].Children[1..])];
        int[] order = [.. All.Where(part => _parts[part].IsEvent).Except(listed).Union(listed)];
        for (Status[]? next = state; next is not null; next = order.Where(IsDue).Select(part => TryFail(state, part)).FirstOrDefault(tried => tried is not null))
        {
            state = next;
            foreach (var dependency in dependencies.Where(each => state[each].Count == Undrawn && state[_parts[each].Children[0]].Failed))
            {
                state[dependency].Count = _parts[dependency].Type == "fdep" || dice.Happens(_parts[dependency].Chance) ? Passes : Stops;
            }
        }

        return Wake(state);

        bool IsDue(int part) => !state[part].Forced
            && ((_parts[part].IsEvent && state[part].Safe) || dependencies.Any(each => state[each].Count == Passes && _parts[each].Children.Skip(1).Contains(part)));
    }

    private static bool IsOutOfOrder(Part gate, Status[] state) => gate.Children.SkipWhile(child => state[child].Failed).Any(child => state[child].Failed);

    private Status[] Propagate(Status[] state)
    {
        foreach (var (index, part) in _parts.Index())
        {
            var down = part.Children.Count(child => state[child].Failed);
            if (part.Type == "pand" && IsOutOfOrder(part, state)) state[index].Safe = true;
            if (part.Type == "por" && down > 0 && !state[part.Children[0]].Failed) state[index].Safe = true;
            while (part.Type == "wsp" && UsedBy(index, state) is { } child && (state[child].Failed || (state[index].Count > 0 && All.Any(other => other != index && UsedBy(other, state) == child))))
            {
                state[index].Count++;
            }

            state[index].Own = part.Type switch
            {
                "and" => down == part.Children.Length,
                "or" => down > 0,
                "vot2" => down > 1,
                "pand" => down == part.Children.Length && !state[index].Safe,
                "por" => state[part.Children[0]].Failed && !state[index].Safe,
                "wsp" => UsedBy(index, state) is null,
                _ => false,
            };
        }

        return state;
    }

    private int? UsedBy(int gate, Status[] state) => _parts[gate].Type == "wsp" && state[gate].Count < _parts[gate].Children.Length ? _parts[gate].Children[state[gate].Count] : null;

    private Status[] Wake(Status[] state)
    {
        var users = Below(All.Where(part => _parts[part].Type == "wsp").Append(tree.Top));
        foreach (var part in All.Reverse())
        {
            int[] parents = [.. users.Where(user => _parts[user].Children.Contains(part))];
            state[part].Awake |= part == tree.Top || parents.Length == 0
                || parents.Any(parent => state[parent].Awake && (_parts[parent].Type != "wsp" || _parts[parent].Children[0] == part || UsedBy(parent, state) == part));
        }

        return state;
    }

    private HashSet<int> Below(IEnumerable<int> parts) => [.. parts.SelectMany(part => Below(_parts[part].Children).Append(part))];

    /// <summary>
    /// <c>Count</c> is an event's phase, the child that a spare gate uses, or a dependency's draw. <c>Safe</c> is that a
    /// priority gate can no longer fail, or that an event is due to fail from time 0 on.
    /// </summary>
    private record struct Status(int Count, bool Own, bool Forced, bool Safe, bool Awake)
    {
        public readonly bool Failed => Own || Forced;
    }
}
