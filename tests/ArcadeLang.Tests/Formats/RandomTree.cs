namespace ArcadeLang.Tests.Formats;

/// <summary>An element of a <see cref="RandomTree"/>. Its children are positions of earlier elements.</summary>
internal sealed record Part(string Type, int[] Children)
{
    public double Rate { get; init; }
    public double Dormancy { get; init; } = 1;
    public double Chance { get; init; }
    public int Phases { get; init; } = 1;

    public bool IsEvent => Type == "";
}

/// <summary>A small dynamic fault tree without repair. Few rates are used, so that parts are often interchangeable.</summary>
internal sealed record RandomTree(Part[] Parts, int Top)
{
    public static RandomTree Draw(Random random)
    {
        T Pick<T>(params T[] options) => options[random.Next(options.Length)];
        Part Event() => random.Next(10) switch
        {
            0 => new("", []) { Chance = 0.25 },
            1 => new("", []),
            2 => new("", []) { Rate = 2, Phases = 2, Dormancy = Pick(0, 0.5) },
            _ => new("", []) { Rate = Pick(1.0, 1, 2), Dormancy = Pick(0, 0.5, 0.5, 2) },
        };

        // Some trees are two copies of a half that may read the same first event.
        var isDouble = random.Next(3) == 0;
        List<Part> parts = [.. Enumerable.Range(0, isDouble ? random.Next(3, 5) : random.Next(3, 7)).Select(_ => Event())];
        int[] Some(int count, int among) => [.. Enumerable.Range(0, among).OrderBy(index => random.Next(parts.Exists(part => part.Children.Contains(index)) ? 30 : 10)).Take(count)];
        for (var gates = random.Next(1, isDouble ? 3 : 5); gates > 0; gates--) parts.Add(new(Pick("and", "or", "or", "vot2", "pand", "pand", "por", "wsp", "wsp", "wsp"), Some(random.Next(2, 4), parts.Count)));
        if (!isDouble && random.Next(3) == 0)
        {
            var events = Some(3, parts.Count(part => part.IsEvent));
            parts.AddRange([new("wsp", [events[0], events[2]]), new("wsp", [events[1], events[2]])]);
            parts.Add(new(Pick("and", "pand", "por"), [parts.Count - 1, parts.Count - Pick(2, 3)]));
        }

        var (top, outputs) = (parts.Count - 1, parts.Count);
        int[] Any(int count) => [.. Enumerable.Range(0, outputs).OrderBy(index => random.Next(parts[index].IsEvent ? 10 : 25)).Take(count)];
        for (var count = random.Next(3); count > 0; count--) parts.Add(new(Pick("fdep", "fdep", "pdep"), Any(random.Next(2, 4))) { Chance = 0.5 });
        if (random.Next(3) == 0) parts.Add(new(Pick("seq", "mutex"), Any(random.Next(2, 4))));
        if (!isDouble) return new([.. parts], top);

        var shift = parts.Count - 1;
        parts.AddRange([.. parts.Skip(1).Select(part => part with { Children = Array.ConvertAll(part.Children, child => child == 0 ? 0 : child + shift) })]);
        return new([.. parts, new(Pick("and", "or", "pand"), [top, top + shift])], parts.Count);
    }

    public override string ToString() => $"toplevel n{Top};\n" + string.Concat(Parts.Select((part, index) => FormattableString.Invariant($"n{index} {part switch
    {
        { IsEvent: true, Chance: > 0 } => FormattableString.Invariant($"prob={part.Chance}"),
        { IsEvent: true } => FormattableString.Invariant($"lambda={part.Rate} dorm={part.Dormancy} phases={part.Phases}"),
        _ => $"{(part.Type == "pdep" ? "pdep=0.5" : part.Type)} {string.Join(' ', part.Children.Select(child => $"n{child}"))}",
    }};\n")));
}
