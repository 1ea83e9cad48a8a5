namespace ArcadeLang.Benchmarks;

/// <summary>Runs the programs that are compared, in the folder of the models.</summary>
internal sealed class Bench(string arcade)
{
    /// <summary>Those of measures.csl, in its order.</summary>
    public static readonly string[] FourMeasures = ["unavailability", "unavailability(100)", "unreliability(100)", "mttf"];

    private readonly Lazy<string?> _prism = new(() => Peer("prism"));

    public static string Models => Path.Combine(AppContext.BaseDirectory, "Models");

    public string ArcadePath => arcade;

    /// <summary>What PRISM needs to start and solve the long run of the six-cluster database: the yardstick for small jobs.</summary>
    public Timing? PrismDatabase => field ??= Prism("dds", "1");

    /// <summary>The path of a program on PATH. Says so if there is none.</summary>
    public static string? Peer(string program)
    {
        var path = Timing.Find(program);
        if (path is null) Console.Error.WriteLine($"There is no '{program}' on PATH, so its times and the ratios to it are left out.");
        return path;
    }

    public Timing Arcade(params string[] arguments) => Timing.Best(arcade, arguments);

    public Timing Analyze(string model, string[] measures, params string[] more) =>
        Arcade(["analyze", $"{model}.arc", "--format", "json", .. measures.SelectMany(measure => new[] { "--measure", measure }), .. more]);

    /// <summary>With the quickest settings that are known for these models.</summary>
    /// <param name="model">Without its extension.</param>
    /// <param name="properties">Positions in measures.csl, such as <c>1,2</c>.</param>
    public Timing? Prism(string model, string properties) =>
        _prism.Value is { } prism ? Timing.Best(prism, $"{model}.sm", "measures.csl", "-sparse", "-gs", "-maxiters", "1000000", "-prop", properties) : null;
}
