using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using ArcadeLang.Diagnostics;
using static ArcadeLang.Syntax.ArcadeParser;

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
    private const int LongestShape = 64, MostShapes = 1000;

    private readonly DepthLimitedParser _parser = new();

    /// <summary>A parse tree depends on the types of the tokens alone, and most values have the shape of an earlier one.</summary>
    private readonly Dictionary<(ValueForm, string), (List<IToken> Tokens, ParserRuleContext Root)> _shapes = [];

    /// <summary>The items of the value, of which there is at least one; null after an error.</summary>
    public ImmutableArray<Node>? Parse(Entry entry, ValueForm form)
    {
        if (entry.Tokens.Count == 0)
        {
            report.MissingValue(entry.Key);
            return null;
        }
        if (ValueScanner.Scan(entry, report) is not { } tokens) return null;
        var tree = new TreeBuilder(entry.Key.Source);
        try
        {
            return RootOf(tokens, form) switch
            {
                LinksContext root => TreeBuilder.Each(root.link(), tree.Link),
                DefinitionsContext root => TreeBuilder.Each(root.definition(), tree.Definition),
                MeasuresContext root => TreeBuilder.Each(root.measure(), tree.Measure),
                ExpectationsContext root => TreeBuilder.Each(root.expectation(), tree.Expectation),
                PlacesContext root => TreeBuilder.Each(root.place(), tree.Place),
                TransitionsContext root => TreeBuilder.Each(root.transition(), tree.Transition),
                ImpulsesContext root => [tree.Impulse(root.impulse())],
                var root => tree.Items(((ListContext)root).items()),
            };
        }
        catch (ParseCanceledException stopped)
        {
            if (stopped.InnerException is RecognitionException error) SyntaxErrors.Report(report, entry, form, tokens, error);
            else report.NestedTooDeeply(entry.SpanOf(_parser.CurrentToken));
            return null;
        }
    }

    /// <summary>The tree is good until the next call, which may move its tokens to another value.</summary>
    private ParserRuleContext RootOf(List<IToken> tokens, ValueForm form)
    {
        var shape = tokens.Count > LongestShape ? "" : string.Create(tokens.Count, tokens, static (types, tokens) =>
        {
            for (var i = 0; i < types.Length; i++) types[i] = (char)tokens[i].Type;
        });
        if (_shapes.TryGetValue((form, shape), out var known))
        {
            for (var i = 0; i < tokens.Count; i++)
            {
                var token = (CommonToken)known.Tokens[i];
                (token.StartIndex, token.StopIndex) = (tokens[i].StartIndex, tokens[i].StopIndex);
            }
            return known.Root;
        }

        _parser.TokenStream = new CommonTokenStream(new ListTokenSource([.. tokens, new CommonToken(TokenConstants.EOF)]));
        ParserRuleContext root = form switch
        {
            ValueForm.Links => _parser.links(),
            ValueForm.Definitions => _parser.definitions(),
            ValueForm.Measures => _parser.measures(),
            ValueForm.Expectations => _parser.expectations(),
            ValueForm.Places => _parser.places(),
            ValueForm.Transitions => _parser.transitions(),
            ValueForm.Impulse => _parser.impulses(),
            _ => _parser.list(),
        };
        if (shape != "" && _shapes.Count < MostShapes) _shapes[(form, shape)] = (tokens, root);
        return root;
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
