using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>Gives the signals by which conditions read chains and nets.</summary>
internal interface INetQuestions
{
    /// <summary>Null unless the condition reads one net and nothing else.</summary>
    Literal? TryAsk(Condition condition);

    int Tokens(Quantity.Tokens tokens);
}
