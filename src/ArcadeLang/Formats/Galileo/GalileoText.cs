using System.Globalization;
using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using Antlr4.Runtime.Tree;
using ArcadeLang.Diagnostics;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.GalileoParser;

namespace ArcadeLang.Formats.Galileo;

/// <summary>Parses a Galileo file, and reads the names and numbers in it.</summary>
internal sealed class GalileoText(SourceText source, DiagnosticBag report)
{
    private const string Format = "a Galileo tree";

    /// <summary>Null after an error.</summary>
    public StatementContext[]? Parse()
    {
        var lexer = new GalileoLexer(new AntlrInputStream(source.Text), TextWriter.Null, TextWriter.Null);
        var tokens = new CommonTokenStream(lexer);
        tokens.Fill();
        var depth = 0;
        if (tokens.GetTokens().FirstOrDefault(token => (depth += token.Type == OPEN ? 1 : token.Type == CLOSE ? -1 : 0) > InputLimits.Nesting) is { } tooDeep)
        {
            report.TooLarge(SpanOf(tooDeep, tooDeep), "levels of parentheses", InputLimits.Nesting);
            return null;
        }

        var parser = new GalileoParser(tokens, TextWriter.Null, TextWriter.Null) { ErrorHandler = new BailErrorStrategy() };
        parser.RemoveErrorListeners();
        parser.Interpreter.PredictionMode = PredictionMode.SLL;
        try
        {
            return parser.tree().statement();
        }
        catch (ParseCanceledException stopped) when (stopped.InnerException is RecognitionException error)
        {
            var token = error.OffendingToken;
            var span = SpanOf(token, token);
            report.Unreadable(span, Format, token.Type switch
            {
                TokenConstants.EOF => "it ends in the middle of a statement, which ends with ';'",
                UNCLOSED_COMMENT => "this comment is never closed",
                STRAY when span.Text == "\"" => "this name is empty, or its quote is not closed on its line",
                _ => $"'{span.Excerpt}' cannot stand here{(token.TokenIndex > 0 && tokens.Get(token.TokenIndex - 1).Line < token.Line ? "; is a ';' missing before it?" : "")}",
            });
            return null;
        }
    }

    public TextSpan SpanOf(ParserRuleContext context) => SpanOf(context.Start, context.Stop);

    /// <summary>A bare name keeps any spaces around its hyphens, and then matches no other.</summary>
    public string NameOf(NameContext name) => name.Start.Type == QUOTED ? SpanOf(name).Text[1..^1] : SpanOf(name).OneLine;

    /// <summary>NaN where it uses a name that is no parameter, which is reported.</summary>
    public double Evaluate(SumContext sum, IReadOnlyDictionary<string, double> parameters)
    {
        return Chain(sum.children, term => Chain(((ProductContext)term).children, factor => Factor((FactorContext)factor)));

        double Factor(FactorContext factor)
        {
            var value = Atom(factor.atom());
            if (factor.exponent() is { } exponent) value = Math.Pow(value, exponent.MINUS() is null ? Atom(exponent.atom()) : -Atom(exponent.atom()));
            return factor.MINUS() is null ? value : -value;
        }

        double Atom(AtomContext atom)
        {
            if (atom.sum() is { } inner) return Evaluate(inner, parameters);
            var span = SpanOf(atom);
            if (atom.Start.Type == NUMBER) return double.Parse(span.Text, CultureInfo.InvariantCulture);
            if (parameters.TryGetValue(span.Text.Trim('"'), out var value)) return value;
            report.Undefined(span, "parameter", span.Excerpt.Trim('"'), parameters.Keys);
            return double.NaN;
        }
    }

    private static double Chain(IList<IParseTree> parts, Func<IParseTree, double> operand)
    {
        var value = operand(parts[0]);
        for (var i = 1; i < parts.Count; i += 2)
        {
            var next = operand(parts[i + 1]);
            value = ((ITerminalNode)parts[i]).Symbol.Type switch { PLUS => value + next, MINUS => value - next, TIMES => value * next, _ => value / next };
        }

        return value;
    }

    private TextSpan SpanOf(IToken first, IToken last) => new(source, Math.Min(first.StartIndex, source.Text.Length), Math.Clamp(last.StopIndex + 1, Math.Min(first.StartIndex, source.Text.Length), source.Text.Length));
}
