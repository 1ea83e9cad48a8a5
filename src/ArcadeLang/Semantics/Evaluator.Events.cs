using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

internal sealed partial class Evaluator
{
    /// <summary>Each event's reference without its last segment. A reference is bound once, so this is made once too.</summary>
    private readonly Dictionary<ReferenceNode, ReferenceNode> _ownerOfEvent = new(ReferenceEqualityComparer.Instance);

    /// <summary>The events that a list names, such as <c>valve[1..2].failure, pool.mend</c>.</summary>
    public List<Happening>? Events(ImmutableArray<Node> items, Scope scope)
    {
        List<Happening> events = [];
        return ForEach(items, scope, Add) ? events : null;

        bool Add(Node item, Scope inner)
        {
            if (item is not ReferenceNode { Segments: [_, .., { Indices: [] }] and var segments } reference)
            {
                report.EventExpected(item.Span, null, null, []);
                return false;
            }
            if (!_ownerOfEvent.TryGetValue(reference, out var owner)) _ownerOfEvent[reference] = owner = new ReferenceNode(item.Span.To(segments[^2].Span), segments[..^1]);
            return Resolve(owner, inner, true, "a block", target =>
            {
                if (EventOf(target, reference, inner) is not { } found) return false;
                events.Add(found);
                return true;
            });
        }
    }

    private Happening? EventOf(Target target, ReferenceNode reference, Scope scope)
    {
        var last = reference.Segments[^1];
        IReadOnlyCollection<string> known = [];
        if (target.Segment == reference.Segments.Length - 2)
        {
            var block = target.Symbol as BlockSymbol;
            if (block?.Owner.OwnEvent(block.First + target.Offset, last.Name) is { } own) return own;
            known = block?.Owner.EventNames(block.First + target.Offset) ?? (target.Symbol == NamesIn(scope).System ? ["failure", "repair"] : []);
        }
        if ((last.Name.Is("failure") && known.Contains("failure")) || (last.Name.Is("repair") && known.Contains("repair")))
        {
            var asked = reference with { Segments = [.. reference.Segments[..^1], last with { Name = last.Name with { Text = "down" } }] };
            return AsCondition(Read(target, asked, scope)) is { } down ? new Happening.Onset(last.Name.Is("failure") ? down : Gates.Not(down)) : null;
        }
        report.EventExpected(reference.Span, _ownerOfEvent[reference].Span.Excerpt, last.Name.Text, known);
        return null;
    }
}
