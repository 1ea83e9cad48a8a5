using System.Globalization;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;
using MathNet.Numerics;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>
/// Expands a CCF group: each set of members that can fail together is an independent event, named as in <c>[a b]</c>,
/// whose probability is a share of the group's. A member has failed if one of the events that hold it has.
/// </summary>
internal sealed class CommonCauses(Expressions expressions, BasicEvents events, DiagnosticBag report)
{
    private const string Beta = "beta-factor", Mgl = "MGL", Alpha = "alpha-factor", Phi = "phi-factor";
    private const int MostEvents = 100_000;

    /// <summary>Published factors are rounded.</summary>
    private const double SumTolerance = 1e-4;

    /// <summary>The condition of each member; null after an error.</summary>
    public Condition[]? Expand(Definition group, List<Definition> members)
    {
        var element = group.Element;
        if (element["model"] is not ({ } model and (Beta or Mgl or Alpha or Phi))) return Malformed<Condition[]>(element, "the model beta-factor, MGL, alpha-factor or phi-factor");
        if (members.Count < 2 || element.Children.FindAll(child => child.Tag is not ("members" or "factors" or "factor")) is not [{ Tag: "distribution" } distribution])
        {
            return Malformed<Condition[]>(element, "at least two members, one <distribution> and its factors");
        }

        var total = expressions.Within(distribution, group.Scope);
        if (Factors(group, model, members.Count) is not { } factors || total is null || !events.IsProbability(total, $"the probability of '{group.Name}'")) return null;
        var shares = Shares(model, factors, members.Count);
        if (model == Phi ? Math.Abs(factors.Sum() - 1) > SumTolerance : model == Alpha && factors.Sum() == 0)
        {
            report.OutOfRange(element.Span, $"the sum of the factors of '{group.Name}'", factors.Sum(), "1");
            return null;
        }

        if (shares.Sum(share => SpecialFunctions.Binomial(members.Count, share.Size) * Math.Max(1, share.Size / 16.0)) + events.Components.Count > MostEvents)
        {
            report.TooLarge(element.Span, "events with the common causes written out", MostEvents);
            return null;
        }

        var causes = members.ConvertAll(_ => new List<Condition>());
        foreach (var (size, share) in shares)
        {
            foreach (var set in Sets(members.Count, size))
            {
                var name = $"[{string.Join(' ', set.Select(member => members[member].Name))}]";
                var cause = total.IsConstant
                    ? events.Add(new Component { Name = name, FailedAtStart = share * total.At(0) })
                    : events.AddFormula(name, distribution, "is only a formula of time (a share of a CCF group's probability)", time => share * total.At(time));
                foreach (var member in set) causes[member].Add(cause);
            }
        }

        return [.. members.Select((member, i) => new Condition.Named(member.Name, Gates.AtLeast(1, causes[i])))];
    }

    /// <summary>For each size of set, the share of the group's probability that one such set has.</summary>
    private static (int Size, double Share)[] Shares(string model, double[] factors, int members)
    {
        if (model == Beta) return [(1, 1 - factors[0]), (members, factors[0])];
        var weighted = factors.Select((factor, i) => (i + 1) * factor).Sum();
        return [.. Enumerable.Range(1, factors.Length + (model == Mgl ? 1 : 0)).Select(size => (size, model switch
        {
            Mgl => factors.Take(size - 1).Aggregate(1 - factors.ElementAtOrDefault(size - 1), (product, factor) => product * factor) / SpecialFunctions.Binomial(members - 1, size - 1),
            Alpha => size * factors[size - 1] / weighted / SpecialFunctions.Binomial(members - 1, size - 1),
            _ => factors[size - 1],
        }))];
    }

    /// <summary>One array is reused for all.</summary>
    private static IEnumerable<int[]> Sets(int members, int size)
    {
        int[] set = [.. Enumerable.Range(0, size)];
        while (true)
        {
            yield return set;
            var last = size - 1;
            while (last >= 0 && set[last] == members - size + last) last--;
            if (last < 0) yield break;
            for (var next = set[last] + 1; last < size; last++) set[last] = next++;
        }
    }

    /// <summary>By level, from the model's first. A factor without a level follows the one before it.</summary>
    private double[]? Factors(Definition group, string model, int members)
    {
        var first = model == Beta ? members : model == Mgl ? 2 : 1;
        var expected = string.Create(CultureInfo.InvariantCulture, $"one constant factor for each level from {first} on, up to {members} at most");
        SortedDictionary<int, double> byLevel = [];
        var level = first - 1;
        foreach (var factor in group.Element.Children.SelectMany(child => child.Tag == "factors" ? child.Children : child.Tag == "factor" ? [child] : []))
        {
            level = factor["level"] is not { } written ? level + 1 : int.TryParse(written, CultureInfo.InvariantCulture, out var given) ? given : 0;
            if (expressions.Within(factor, group.Scope) is not { } value || !events.IsProbability(value, "a CCF factor")) return null;
            if (!value.IsConstant || level < first || level > members || !byLevel.TryAdd(level, value.At(0))) return Malformed<double[]>(group.Element, expected);
        }

        return byLevel.Count > 0 && byLevel.Keys.Last() == first + byLevel.Count - 1 ? [.. byLevel.Values] : Malformed<double[]>(group.Element, expected);
    }

    private T? Malformed<T>(Element element, string expected)
    {
        report.Malformed(element.Span, element.ToString(), expected);
        return default;
    }
}
