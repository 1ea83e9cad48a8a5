using System.Globalization;
using ArcadeLang.Diagnostics;
using static ArcadeLang.Syntax.GalileoParser;

namespace ArcadeLang.Formats.Galileo;

/// <summary>Makes a node of each statement that defines a gate or a basic event, and links the nodes.</summary>
internal sealed class Elements(GalileoText text, IReadOnlyDictionary<string, double> parameters, DiagnosticBag report)
{
    private const string Attributes = "lambda, dorm, prob, phases and repair";

    private readonly Dictionary<string, Node> _byName = [];
    private readonly List<(Node Gate, NameContext[] Children)> _unlinked = [];
    private long _phases;

    public List<Node> Nodes { get; } = [];

    public void Add(ElementContext element)
    {
        var (name, span, items) = (text.NameOf(element.name()), text.SpanOf(element.name()), element.item());
        var type = text.NameOf(items[0].name()).ToLowerInvariant();
        var isEvent = items[0].sum() is not null && type != "pdep" && type is not [.., '<'];

        // After an error the name is still defined, so that its uses are not reported too.
        var node = (isEvent ? Event(name, span, items) : Gate(name, span, type, items)) ?? new Node(name, span, NodeKind.Event);
        if (_byName.TryAdd(name, node)) Nodes.Add(node);
        else report.DefinedTwice(span, name, _byName[name].Span);
    }

    public Node? Find(string name, TextSpan at)
    {
        if (_byName.TryGetValue(name, out var node)) return node;
        report.Undefined(at, "gate or basic event", name, _byName.Keys);
        return null;
    }

    /// <summary>A dependency, seq or mutex has no output, so a gate that lists one is as if it did not.</summary>
    public void Link()
    {
        foreach (var (gate, names) in _unlinked)
        {
            HashSet<Node> listed = [];
            foreach (var name in names)
            {
                if (Find(text.NameOf(name), text.SpanOf(name)) is not { } child) continue;
                if (!child.HasOutput && (!gate.HasOutput || gate.Kind == NodeKind.Spare)) report.Malformed(text.SpanOf(name), gate.Type, $"gates and basic events, not the {child.Type} '{child.Name}'");
                else if (!listed.Add(child) && gate.Kind is NodeKind.Spare or NodeKind.Seq or NodeKind.Mutex) report.Malformed(text.SpanOf(name), gate.Type, "each child once");
                else if (child.HasOutput) gate.Children.Add(child);
            }

            foreach (var child in gate.HasOutput ? gate.Children : []) child.Parents.Add(gate);
            foreach (var dependant in gate.Kind == NodeKind.Dependency ? gate.Children.Skip(1).Distinct() : []) dependant.Dependencies.Add(gate);
        }
    }

    private static int? Whole(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private Node? Gate(string name, TextSpan span, string type, ItemContext[] items)
    {
        var (typeSpan, children) = (text.SpanOf(items[0].name()), items.Length - 1);
        (int? Needed, int? Total) vote = type.StartsWith("vot", StringComparison.Ordinal) ? (Whole(type[3..]), children) : type.Split("of") is [var k, var n] ? (Whole(k), Whole(n)) : (null, null);
        NodeKind? known = type switch
        {
            "and" => NodeKind.And,
            "or" => NodeKind.Vote,
            "pand" => NodeKind.Pand,
            "por" => NodeKind.Por,
            "wsp" or "csp" or "hsp" or "spare" => NodeKind.Spare,
            "fdep" or "pdep" => NodeKind.Dependency,
            "seq" => NodeKind.Seq,
            "mutex" => NodeKind.Mutex,
            _ => vote is (not null, not null) ? NodeKind.Vote : null,
        };
        if (known is not { } kind) report.Refused(typeSpan, $"the gate '{typeSpan.Excerpt}'", "The gates are and, or, KofN, votK, pand, por, wsp, csp, hsp, spare, fdep, pdep=P, seq and mutex.");
        else if (items.Skip(1).FirstOrDefault(item => item.sum() is not null) is { } attribute) report.Malformed(text.SpanOf(attribute), "a gate", "only the names of its children, and then a ';'");
        else if (type == "pdep" && items[0].sum() is null) report.Malformed(typeSpan, "pdep", "a probability, as in pdep=0.2");
        else if (children < (kind == NodeKind.Dependency ? 2 : 1)) report.Malformed(typeSpan, type, kind == NodeKind.Dependency ? "a trigger and at least one dependant" : "at least one child");
        else if (vote is ({ } needed, { } total) && (total != children || needed < 1 || needed > total)) report.VoteMisfits(typeSpan, children);
        else
        {
            var gate = new Node(name, span, kind) { Type = type, Needed = vote.Needed ?? 1, Probability = type == "pdep" ? Number(items[0], 1) : 1 };
            _unlinked.Add((gate, [.. items.Skip(1).Select(item => item.name())]));
            return gate;
        }

        return null;
    }

    private Node? Event(string name, TextSpan span, ItemContext[] items)
    {
        Dictionary<string, double> values = [];
        var isSound = true;
        foreach (var item in items)
        {
            var (attribute, at) = (text.NameOf(item.name()).ToLowerInvariant(), text.SpanOf(item.name()));
            if (item.sum() is null) report.Malformed(at, "a basic event", "only attributes such as lambda=0.1, and then a ';'");
            else if (attribute is not ("lambda" or "dorm" or "prob" or "phases" or "repair")) report.Refused(at, $"the attribute '{at.Excerpt}'", $"The attributes are {Attributes}.");
            else if (!values.TryAdd(attribute, Number(item, attribute == "prob" ? 1 : double.MaxValue))) report.Malformed(at, "a basic event", "each attribute once");
            else continue;
            isSound = false;
            if (item.sum() is null) break;
        }

        if (!isSound) return null;
        var (rate, phases) = (values.GetValueOrDefault("lambda"), values.GetValueOrDefault("phases", 1));
        if (!values.ContainsKey("lambda") && (!values.ContainsKey("prob") || phases != 1)) report.Malformed(span, "a basic event", phases != 1 ? "lambda beside phases" : "lambda or prob");
        else if (!double.IsInteger(phases) || phases is < 1 or > InputLimits.Phases) report.OutOfRange(span, $"the number of phases of '{name}'", phases, FormattableString.Invariant($"a whole number from 1 to {InputLimits.Phases:N0}"));
        else if ((_phases += (long)phases) > InputLimits.Blocks) report.TooLarge(span, "phases in a tree", InputLimits.Blocks);
        else if (double.IsInfinity(rate * values.GetValueOrDefault("dorm"))) report.OutOfRange(span, $"the dormant rate of '{name}'", double.PositiveInfinity, "finite");
        else
        {
            if (rate > 0 && values.ContainsKey("prob")) report.ProbBesideLambda(span);
            return new Node(name, span, NodeKind.Event)
            {
                Rate = rate,
                Phases = (int)phases,
                Probability = values.GetValueOrDefault("prob"),
                RepairRate = values.GetValueOrDefault("repair"),
                Dormancy = values.TryGetValue("dorm", out var dormancy) ? dormancy : null,
            };
        }

        return null;
    }

    private double Number(ItemContext item, double most)
    {
        var reported = report.Count;
        var value = text.Evaluate(item.sum(), parameters);
        if (value >= 0 && value <= most) return Math.Abs(value);
        if (report.Count == reported) report.OutOfRange(text.SpanOf(item.sum()), text.NameOf(item.name()), value, most == 1 ? "from 0 to 1" : "finite and not negative");
        return 1;
    }
}
