using ArcadeLang.Diagnostics;

namespace ArcadeLang.Automata;

/// <summary>An error in a model that only shows in a state that it reaches. The analysis turns it into a diagnostic.</summary>
internal sealed class ModelFaultException(string code, string message, string remedy, TextSpan? place = null) : Exception(message + place?.Source.Provenance)
{
    public string Code => code;
    public string Remedy => remedy;
    public Location? Location => place?.ToLocation();
}
