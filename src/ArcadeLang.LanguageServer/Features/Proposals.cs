using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>The front end's tables, as things to complete.</summary>
internal static class Proposals
{
    public static IEnumerable<CompletionItem> Times =>
        TimeForms.All.Select(form => Call(form.Name, form.Usage, form.Description)).Append(new("never", CompletionKind.Keyword, "never", "It does not happen."));

    public static IEnumerable<CompletionItem> Measures => MeasureForms.All.Select(form => Call(form.Name, form.Usage, form.Description));

    public static IEnumerable<CompletionItem> AllFunctions => FunctionsIn(isSystemUp: true);

    public static IEnumerable<CompletionItem> TimeUnits => Unit.All.Where(unit => !unit.IsRate).Select(unit => new CompletionItem(unit.Name, CompletionKind.Unit));

    public static IEnumerable<CompletionItem> Units => Unit.All.Select(unit => new CompletionItem(unit.Name, CompletionKind.Unit)).Concat(Words("per"));

    public static IEnumerable<CompletionItem> FunctionsIn(bool isSystemUp) =>
        Functions.All.Where(function => isSystemUp || !function.OnlyUnderSystemUp).Select(function => Call(function.Name, function.Usage, function.Description));

    /// <summary>Those whose arguments are numbers.</summary>
    public static IEnumerable<CompletionItem> Arithmetic =>
        FunctionsIn(isSystemUp: false).Where(function => !function.Detail!.Contains("conditions", StringComparison.Ordinal));

    public static IEnumerable<CompletionItem> Words(params IEnumerable<string> words) => words.Select(word => new CompletionItem(word, CompletionKind.Keyword));

    public static IEnumerable<CompletionItem> Members(IEnumerable<string> names) =>
        names.Select(name => new CompletionItem(Tokens.Written(name, allowDots: false), CompletionKind.EnumMember));

    /// <summary>The <c>mean =</c> of <c>exp(mean = m)</c>, and the like.</summary>
    public static IEnumerable<CompletionItem> NamedArguments(TimeForm form) =>
        form.Usage.Split('(', ',').Where(argument => argument.Contains('=', StringComparison.Ordinal)).Select(argument => argument.Split('=')[0].Trim()).Distinct()
            .Select(name => new CompletionItem($"{name} = ", CompletionKind.Property, form.Usage));

    public static CompletionItem Of(Key key) => new($"{key.Name}: ", CompletionKind.Property, null, key.Description);

    public static CompletionItem Of(Symbol symbol) => new(
        symbol.Declaration.Text,
        symbol switch { BlockSymbol => CompletionKind.Class, DefinedSymbol => CompletionKind.Constant, _ => CompletionKind.Variable },
        symbol.Noun + (symbol is ArraySymbol array ? $" {string.Concat(array.Indices.Select(index => index.Span.Excerpt))}".TrimEnd() : ""));

    private static CompletionItem Call(string name, string usage, string description) => new(name, CompletionKind.Function, usage, description);
}
