namespace ArcadeLang.Diagnostics;

internal sealed partial class DiagnosticBag
{
    public void TooRegularToFit(TextSpan at) => Error(800, at,
        $"this time varies too little to be fitted with {InputLimits.Phases:N0} phases",
        $"Use det(t), which is simulated, or erlang(k, mean = m) with as many phases as the model can afford.");
}
