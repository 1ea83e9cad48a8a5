namespace ArcadeLang.Tests.Analysis;

/// <summary>A temporary folder of models that include each other.</summary>
internal sealed class ModelFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("arcade-");

    public ArcadeModel Add(string name, string text)
    {
        var path = Path.Combine(_folder.FullName, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return ArcadeModel.Load(path);
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
