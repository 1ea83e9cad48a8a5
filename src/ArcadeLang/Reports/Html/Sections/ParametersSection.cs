namespace ArcadeLang.Reports;

internal sealed class ParametersSection() : Section("Parameters")
{
    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        var table = new HtmlTable("Parameter", "Value", "~From");
        var set = subject.Settings.Select(setting => setting.Split('=', '[')[0].Trim()).ToHashSet();
        foreach (var (name, value, power) in subject.Model.Parameters)
        {
            table.Add(name, $"{Digits.Plain(value, 10)} {ResultText.UnitOf(power, subject.Model.TimeUnit.Name)}".TrimEnd(), set.Contains(name.Split('[')[0]) ? "set for this report" : "the model");
        }
        html.Add($"{table.ToMarkup()}");
    }
}
