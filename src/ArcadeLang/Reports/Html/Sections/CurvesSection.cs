namespace ArcadeLang.Reports;

internal sealed class CurvesSection() : Section("Over time")
{
    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        if (!subject.IsStatic) CurvePlots.Write(html, [("", subject.Model)], subject.Options, cancellation);
    }
}
