using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Syntax;

/// <summary>The start rules of the grammar.</summary>
internal enum ValueForm
{
    List,
    Links,
    Definitions,
    Measures,
    Expectations,
    Places,
    Transitions,
    Impulse,
}

/// <summary>Parses the values of entries, one at a time.</summary>
internal sealed class ValueParser(DiagnosticBag report)
{
    private readonly DepthLimitedParser _parser = new();

    /// <summary>The items of the value, of which there is at least one; null after an error.</summary>
    public ImmutableArray<Node>? Parse(Entry entry, ValueForm form)
    {
        if (entry.Tokens.Count == 0)
        {
            report.MissingValue(entry.Key);
            return null;
        }
        if (ValueScanner.Scan(entry, report) is not { } tokens) return null;
        _parser.TokenStream = new CommonTokenStream(new ListTokenSource([.. tokens, new CommonToken(TokenConstants.EOF)]));
        var tree = new TreeBuilder(entry.Key.Source);
        try
        {
            return form switch
            {
                ValueForm.Links => TreeBuilder.Each(_parser.links().link(), tree.Link),
                ValueForm.Definitions => TreeBuilder.Each(_parser.definitions().definition(), tree.Definition),
                ValueForm.Measures => TreeBuilder.Each(_parser.measures().measure(), tree.Measure),
                ValueForm.Expectations => TreeBuilder.Each(_parser.expectations().expectation(), tree.Expectation),
                ValueForm.Places => TreeBuilder.Each(_parser.places().place(), tree.Place),
                ValueForm.Transitions => TreeBuilder.Each(_parser.transitions().transition(), tree.Transition),
                ValueForm.Impulse => [tree.Impulse(_parser.impulses().impulse())],
                _ => tree.Items(_parser.list().items()),
            };
        }
        catch (ParseCanceledException stopped)
        {
            if (stopped.InnerException is RecognitionException error) SyntaxErrors.Report(report, entry, form, tokens, error);
            else report.NestedTooDeeply(entry.SpanOf(_parser.CurrentToken));
            return null;
        }
    }

    /// <summary>Limits the rules that nest without brackets; <see cref="ValueScanner"/> has counted the brackets.</summary>
    private sealed class DepthLimitedParser : ArcadeParser
    {
        private int _depth;

        public DepthLimitedParser() : base(null, TextWriter.Null, TextWriter.Null)
        {
            RemoveErrorListeners();
            ErrorHandler = new BailErrorStrategy();
            Interpreter.PredictionMode = PredictionMode.SLL;
        }

        public override void EnterRule(ParserRuleContext localctx, int state, int ruleIndex)
        {
            // The parser calls ExitRule for every rule that it has entered, so the count is only kept on success.
            if (Nests(ruleIndex) && _depth == InputLimits.Nesting) throw new ParseCanceledException();
            if (Nests(ruleIndex)) _depth++;
            base.EnterRule(localctx, state, ruleIndex);
        }

        public override void ExitRule()
        {
            if (Nests(Context.RuleIndex)) _depth--;
            base.ExitRule();
        }

        private static bool Nests(int rule) => rule is RULE_conditional or RULE_negation or RULE_signed or RULE_exponent or RULE_loop;
    }
}
