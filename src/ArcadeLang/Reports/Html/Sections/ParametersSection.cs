using ArcadeLang.Model;

namespace ArcadeLang.Reports;

internal sealed class ParametersSection() : Section("Parameters")
{
    public override void Write(Markup html, Subject subject, CancellationToken cancellation) => html.Add($"{Table(subject.Model, subject.Studied.Settings, varied: [])}");

    public static Markup Table(SystemModel model, ImmutableArray<string> settings, ImmutableArray<string> varied)
    {
        var table = new HtmlTable("Parameter", varied.IsEmpty ? "Value" : "Value before varying", "~From");
        var set = settings.Select(setting => setting.TrimStart() is ['"', ..] ? setting.Split('"')[1] : setting.Split('=', '[')[0].Trim()).ToHashSet();
        foreach (var parameter in model.Parameters)
        {
            var origin = varied.Contains(parameter.Name) ? "varied in this study" : set.Contains(parameter.Name.Split('[')[0]) ? "set for this report" : "the model";
            table.Add(parameter.Name, ValueOf(parameter, model.TimeUnit), origin);
        }
        return table.ToMarkup();
    }

    public static string ValueOf(Parameter parameter, TimeUnit unit) => ResultText.Given(parameter.Value, parameter.TimePower, unit, digits: 10);
}
