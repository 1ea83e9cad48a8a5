namespace ArcadeLang.Tests.Oracle.Models;

/// <summary>A model's text while it is being made up.</summary>
internal sealed class Draft
{
    public List<string> Blocks { get; } = [];

    /// <summary>Conditions that tell of single blocks.</summary>
    public List<string> Atoms { get; } = [];

    public string Down { get; set; } = "";

    /// <summary>A condition to ask the probability of.</summary>
    public string Question { get; set; } = "system.down";

    public void Add(string name, ComponentText component)
    {
        Blocks.Add(component.Named(name));
        Atoms.AddRange([$"{name}.down", $"{name}.down", .. component.Facts.Select(fact => $"{name}.{fact}")]);
    }

    public string Write(Random random)
    {
        var system = random.OneIn(8) ? $"SYSTEM UP: not ({Down})" : $"SYSTEM DOWN: {Down}";
        var blocks = random.OneIn(2) ? random.Shuffled(Blocks) : [.. Blocks];
        return string.Join("\n\n", [.. blocks, system, $"MEASURE: {Measures(random).Listed()}\n"]);
    }

    /// <summary>Always one of the long run, one of a time and two of the first failure, as each takes another way through the engine.</summary>
    private string[] Measures(Random random)
    {
        var time = random.Pick(0.25, 2, 2, 7, 7, 0).Text();
        string[] measures =
        [
            "unavailability", $"unavailability({time})", $"unreliability({time})", "mttf",
            random.Pick("frequency", "frequency", "mut", "mdt", "mtbf", $"maintainability({time})"),
            random.Pick($"probability({Question})", $"probability({Question}, {time})"),
            random.Pick("availability", $"availability({time})", "downtime", "nines", "interval_availability(3)", $"reliability({time})", $"hazard({time})", "median_ttf"),
        ];
        return random.Shuffled<string>([.. measures, .. random.Shuffled(measures)[..2].Select(measure => $"{measure} without repair")]);
    }
}
