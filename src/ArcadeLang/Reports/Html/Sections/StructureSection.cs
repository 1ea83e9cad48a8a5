using ArcadeLang.Model;

namespace ArcadeLang.Reports;

internal sealed class StructureSection() : Section("Structure")
{
    public override void Write(Markup html, Subject subject, CancellationToken cancellation) => html.Add($"{Drawings(subject.Model)}");

    public static Markup Drawings(SystemModel model)
    {
        var tree = ConditionTree.Of(model);
        var folded = tree.IsFolded ? " A part marked × n stands for n of the same form, whose rates may differ; what has no room is only counted. The source has it all." : "";
        var order = tree.HasOrder ? " The inputs of PAND must begin to hold in the order drawn, and the first of POR before the others." : "";
        var faults = Markup.Of($"{FaultTreeSvg.Draw(tree)}{Page.Note($"The system is down while the top event holds. A gate k/n holds while at least k of its n inputs do.{order}{folded}")}");
        var blocks = Markup.Of($"{BlockDiagramSvg.Draw(tree.WithoutOrder())}{Page.Note($"The system is up while a path of working blocks joins the two ends. At a node k/n, k of the n branches must work.{folded}")}");

        // SYSTEM UP is kept as the negation of what was written.
        return model.Down is Condition.Not ? blocks.Add($"{Page.Fold("As a fault tree", faults)}") : faults.Add($"{Page.Fold("As a block diagram", blocks)}");
    }
}
