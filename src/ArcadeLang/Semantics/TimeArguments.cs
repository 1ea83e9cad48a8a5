using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>The arguments of one call such as <c>erlang(3, mean = 2 h)</c>.</summary>
internal sealed class TimeArguments(Evaluator evaluator, TimeForm form, CallNode call, Scope scope)
{
    public Evaluator Evaluator => evaluator;
    public ImmutableArray<Node> Nodes => call.Arguments;
    public TextSpan Span => call.Span;
    public Scope Scope => scope;

    /// <summary>The two sides of <c>name = value</c>.</summary>
    public static (NameNode Name, Node Value)? Named(Node argument) =>
        argument is ComparisonNode { Relation: Relation.Equal, Left: ReferenceNode { Word: { } name } } pair ? (name, pair.Right) : null;

    public Value Evaluate(Node node) => evaluator.Evaluate(node, scope);

    /// <summary>All arguments as one list, with loops written out.</summary>
    public List<Value>? List()
    {
        if (!Nodes.Any(node => Named(node) is not null)) return evaluator.Values(Nodes, scope);
        Misfit();
        return null;
    }

    /// <summary>The rate of each of <paramref name="phases"/> equal phases, given as a rate or as <c>mean = m</c> of them all.</summary>
    public double? RateOrMean(Node argument, int phases, string meanForm)
    {
        var named = Named(argument);
        if (named is null || named.Value.Name.Is("rate")) return evaluator.AsNonNegative(Evaluate(named?.Value ?? argument), Units.Rate, "a rate", meanForm);
        if (!named.Value.Name.Is("mean"))
        {
            Misfit();
            return null;
        }
        var rate = phases / evaluator.AsPositive(Evaluate(named.Value.Value), Units.Time, "a mean");
        if (rate is not { } known || double.IsNormal(known)) return rate;
        evaluator.Report.NotFinite(argument.Span);
        return null;
    }

    public bool AllowsPhases(int phases)
    {
        if (phases > InputLimits.Phases) evaluator.Report.TooManyPhases(Span, phases);
        else evaluator.Spend(phases, Span);
        return phases <= InputLimits.Phases;
    }

    /// <summary>Reports that these are not the form's arguments, and returns null.</summary>
    public PhaseType? Misfit()
    {
        evaluator.Report.WrongArguments(Span, form.Name, form.Usage);
        return null;
    }
}
