using ArcadeLang.Diagnostics;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>A named thing of the model.</summary>
/// <param name="name">Its own name if it is public, and else its path.</param>
/// <param name="kind">As references spell it: <c>gate</c>, <c>basic-event</c>, <c>house-event</c> or <c>parameter</c>.</param>
/// <param name="element">Its definition.</param>
/// <param name="scope">The path of its container, with a dot at the end; empty outside any.</param>
internal sealed class Definition(string name, string kind, Element element, string scope)
{
    public string Name => name;
    public string Kind => kind;
    public Element Element => element;
    public string Scope => scope;
}

/// <summary>Everything that the files of a model define, and which of it a name means where.</summary>
internal sealed class Catalogue(DiagnosticBag report)
{
    public const string Gate = "gate", BasicEvent = "basic-event", HouseEvent = "house-event", Parameter = "parameter";

    private const int LongestPath = 1000;

    private readonly Dictionary<string, Definition> _events = [], _parameters = [];

    public List<Definition> Events { get; } = [];
    public List<Definition> Parameters { get; } = [];
    public List<(Definition Group, List<Definition> Members)> CommonCauses { get; } = [];

    public void AddFile(Element root)
    {
        if (root.Tag is "opsa-mef" or "open-psa") AddContents(root, "", isPrivate: false);
        else report.Unreadable(root.Span, "an Open-PSA model", $"its root is {root}, not <opsa-mef>");
    }

    /// <summary>What a reference means: first within its own container, then among public names and whole paths, then in the containers around.</summary>
    public Definition? Find(Element reference, string scope)
    {
        if (NameOf(reference) is not { } name) return null;
        var table = reference.Tag == Parameter ? _parameters : _events;
        var kind = reference.Tag == "event" ? reference["type"] : reference.Tag;
        Definition? Under(string path) => table.TryGetValue(path + name, out var found) && (kind is null || found.Kind == kind) ? found : null;

        var definition = Under(scope) ?? Under("");
        for (var path = scope; definition is null && path.Length > 1;) definition = Under(path = path[..(path.LastIndexOf('.', path.Length - 2) + 1)]);
        if (definition is null) report.Undefined(reference.Span, (kind ?? "event").Replace('-', ' '), name, table.Where(known => kind is null || known.Value.Kind == kind).Select(known => known.Key));
        return definition;
    }

    public Definition? EventNamed(string name) => _events.GetValueOrDefault(name);

    private void AddContents(Element container, string scope, bool isPrivate)
    {
        foreach (var element in container.Children)
        {
            switch (element.Tag)
            {
                case "model-data":
                    AddContents(element, scope, isPrivate);
                    break;
                case "define-fault-tree" or "define-component":
                    if (NameOf(element) is not { } name) break;
                    if (scope.Length + name.Length > LongestPath) report.TooLarge(element.Span, "characters in a path", LongestPath);
                    else AddContents(element, $"{scope}{name}.", IsPrivate(element, isPrivate));
                    break;
                case "define-gate" or "define-basic-event" or "define-house-event" or "define-parameter":
                    Define(element, KindOf(element), scope, IsPrivate(element, isPrivate));
                    break;
                case "define-CCF-group":
                    AddGroup(element, scope, IsPrivate(element, isPrivate));
                    break;
                default:
                    Refuse(element);
                    break;
            }
        }
    }

    private static string KindOf(Element definition) => definition.Tag switch
    {
        "define-gate" => Gate,
        "define-basic-event" => BasicEvent,
        "define-house-event" => HouseEvent,
        _ => Parameter,
    };

    private void AddGroup(Element group, string scope, bool isPrivate)
    {
        if (NameOf(group) is not { } name) return;
        var members = group.Children.Where(child => child.Tag == "members").SelectMany(list => list.Children);
        CommonCauses.Add((new Definition(name, "group", group, scope), [.. members.Select(member => Define(member, BasicEvent, scope, isPrivate)).OfType<Definition>()]));
    }

    private Definition? Define(Element element, string kind, string scope, bool isPrivate)
    {
        if (NameOf(element) is not { } name) return null;
        var (table, list) = kind == Parameter ? (_parameters, Parameters) : (_events, Events);
        var path = scope + name;
        var definition = new Definition(isPrivate ? path : name, kind, element, scope);
        if ((table.GetValueOrDefault(path) ?? table.GetValueOrDefault(definition.Name)) is { } first)
        {
            report.DefinedTwice(element.Span, name, first.Element.Span);
            return null;
        }

        list.Add(table[path] = table[definition.Name] = definition);
        return definition;
    }

    private bool IsPrivate(Element element, bool inherited)
    {
        if (element["role"] is not (null or "private" or "public")) report.Malformed(element.Span, element.ToString(), "the role 'public' or 'private'");
        return element["role"] is { } role ? role == "private" : inherited;
    }

    private string? NameOf(Element element)
    {
        if (element["name"] is { Length: > 0 } name && !name.Any(character => character is '"' or '[' || char.IsControl(character) || SourceText.EndsLine(character))) return name;
        report.Malformed(element.Span, element.ToString(), "a name, without quotes or square brackets");
        return null;
    }

    private void Refuse(Element element)
    {
        var (what, remedy) = element.Tag switch
        {
            "define-event-tree" or "define-initiating-event" or "define-rule" or "define-initiating-event-group" or "define-consequence" or "define-consequence-group" =>
                ($"{element} belongs to an event tree, which", "Analyse its fault trees from files without the event tree, choosing each with --top."),
            "define-substitution" => ($"{element} is a substitution, which", "Write its effect into the gates, with <not> for a deleted term."),
            "include" => (element.ToString(), "Remove it, and name that file beside this one."),
            _ => (element.ToString(), "A model holds fault trees, components, gates, basic and house events, parameters and CCF groups."),
        };
        report.Refused(element.Span, what, remedy);
    }
}
