using System.Collections.Concurrent;
using System.Text;
using Blobfind.Content.Data;
using Blobfind.Content.Data.FrontMatter;
using Blobfind.Content.Data.Scripts;
using Blobfind.Content.Includes;
using Blobfind.Content.Paths;
using Blobfind.Content.Text;
using Blobfind.Model;
using Blobfind.Model.Settings;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Generators;

/// <summary>
/// A site's files as a generator sees them while it loads, with paths relative to <see cref="Project"/>.
/// It records what was read, so that no generator can forget to say what its pages depend on.
/// </summary>
internal sealed class SiteSource(
    Listing listing,
    Func<string, CancellationToken, Task<byte[]>> read,
    CancellationToken cancellation
)
{
    private const int ParallelReads = 16;

    // A parser's message may quote the whole rest of the file.
    private const int MaxCauseLength = 200;

    private readonly StringBuilder _siteWideFacts = new();

    public ProjectFolder Project { get; set; } = new("", []);

    public ContentSettings Settings { get; set; } = new();

    /// <summary>Whether the owner named the generator. If not, it was detected.</summary>
    public bool GeneratorIsNamed { get; set; }

    public bool Drafts { get; init; }

    /// <summary>The configs, and the files that can hide or move other pages.</summary>
    public SortedSet<string> RuleFiles { get; } = new(StringComparer.Ordinal);

    /// <summary>The rule files whose loss must stop a run.</summary>
    public List<string> ConfigFiles { get; } = [];

    public List<FileNote> Warnings { get; } = [];

    /// <summary>
    /// All that was read or concluded that affects every page. When it changes, every page is read again.
    /// </summary>
    public string SiteWideFacts => _siteWideFacts.ToString();

    public IEnumerable<string> Paths => listing.Paths.Select(Project.ToProject).OfType<string>();

    /// <summary>The Markdown and HTML files.</summary>
    public IEnumerable<string> PagePaths => Paths.Where(path => SitePath.IsMarkdown(path) || SitePath.IsHtml(path));

    public IEnumerable<string> PathsIn(string folder) =>
        Paths.Where(path => path.StartsWith(folder, StringComparison.Ordinal));

    public bool Has(string path) => Find(path) is not null;

    /// <summary>Gives access to the files that pages include, which are read only when those pages are.</summary>
    public IncludableFiles OpenIncludes() => new(listing, read);

    public bool HasFolder(string folder) => PathsIn(folder).Any();

    public long Length(string path) => Find(path)!.Length;

    public void Warn(string path, string reason) => Warnings.Add(new FileNote(Project.ToSource(path), reason));

    /// <summary>Records something on which every page depends, such as a conclusion drawn from the listing.</summary>
    public void AddSiteWideFact(string fact) => _siteWideFacts.Append(fact).Append('\0');

    /// <summary>Records a file that hides or moves other pages, if only by being there.</summary>
    public void AddRuleFile(string path) => RuleFiles.Add(Project.ToSource(path));

    /// <summary>Settles the folder that holds the pages.</summary>
    /// <param name="config">The generator's config file, or null.</param>
    /// <param name="configured">The folder that the config names, or null.</param>
    /// <param name="usual">The generator's default.</param>
    public string ContentFolder(string? config, string? configured, string usual)
    {
        var folder = ChooseContentFolder(config, configured, usual);
        AddSiteWideFact(folder);
        return folder;
    }

    /// <summary>Resolves a folder that a config names. Returns null when it lies outside the source.</summary>
    public string? Folder(string spelled)
    {
        var fromRoot = Project.Root + spelled;
        return SitePath.Escapes(fromRoot) ? null : Reach(SitePath.AsFolder(fromRoot));
    }

    public string RequireFolder(string config, string spelled) =>
        Folder(spelled)
        ?? throw new BlobfindException(
            $"{Project.ToSource(config)}: its pages are in '{TextBuffer.Line(spelled)}', outside the source; "
                + "use a source that holds both the config and the pages"
        );

    public Task<byte[]> ReadBytesAsync(string path)
    {
        var file = Find(path)!;
        if ((file.Refusal ?? TextDecoder.TooLarge(file.Length)) is { } refusal)
        {
            throw Unreadable(path, refusal);
        }

        return read(file.Path, cancellation);
    }

    /// <summary>Looks at a file that may have nothing to do with the site, without making it a rule file.</summary>
    public async Task<string> PeekAsync(string path)
    {
        try
        {
            return Length(path) > FrontMatterReader.MaxBytes ? "" : TextDecoder.Decode(await ReadBytesAsync(path)).Text;
        }
        catch (UnreadableException)
        {
            return "";
        }
    }

    /// <summary>Reads a config that is not data, such as a script.</summary>
    /// <param name="path">The file.</param>
    /// <param name="hides">False for a file whose loss publishes nothing.</param>
    public async Task<string> ReadTextAsync(string path, bool hides = true)
    {
        var text = await ReadRuleFileAsync(path);
        if (hides)
        {
            ConfigFiles.Add(Project.ToSource(path));
        }

        AddSiteWideFact(text);
        return text;
    }

    /// <summary>Reads a config that affects every page.</summary>
    /// <param name="path">A YAML, TOML or JSON file.</param>
    /// <param name="perPageKey">
    /// A key that the generator accounts for in <see cref="Generator.InheritedKey"/> instead.
    /// </param>
    public async Task<DataNode> ReadConfigAsync(string path, string? perPageKey = null)
    {
        var data = await ReadDataAsync(path);
        if (data.Kind != DataKind.Map)
        {
            throw Unreadable(path, "it is not a set of keys and values");
        }

        RuleSlips.Check(this, path, data);
        ConfigFiles.Add(Project.ToSource(path));
        var siteWide = DataNode.Map([.. data.Entries.Where(entry => entry.Key != perPageKey)]);
        AddSiteWideFact(DataTrees.Print(siteWide));
        return data;
    }

    /// <summary>
    /// Reads data that affects only some pages. The generator accounts for it in <see cref="Generator.InheritedKey"/>.
    /// </summary>
    public async Task<DataNode> ReadDataAsync(string path)
    {
        try
        {
            return DataReader.Parse(await ReadRuleFileAsync(path), FormatOf(path));
        }
        catch (DataException error)
        {
            throw Unreadable(path, $"line {error.Line}: {error.Message}", error);
        }
    }

    /// <summary>Reads pages that affect other pages. A page that the store refuses has null for its bytes.</summary>
    public async Task<IReadOnlyDictionary<string, byte[]?>> ReadPagesAsync(IReadOnlyList<string> paths)
    {
        var pages = new ConcurrentDictionary<string, byte[]?>();
        var options = new ParallelOptions { MaxDegreeOfParallelism = ParallelReads, CancellationToken = cancellation };
        await Parallel.ForEachAsync(paths, options, ReadOneAsync);
        foreach (var path in paths.Where(path => pages[path] is not null))
        {
            AddRuleFile(path);
        }

        return pages;

        async ValueTask ReadOneAsync(string path, CancellationToken token)
        {
            var file = Find(path);
            pages[path] = file is { Refusal: null, Length: <= TextDecoder.MaxBytes }
                ? await read(file.Path, token)
                : null;
        }
    }

    /// <summary>
    /// Reads files that only arrange pages. They hide nothing, so one that cannot be read is left out with a warning.
    /// </summary>
    public async Task<List<(string Path, string Text)>> ReadNavigationAsync(IReadOnlyList<string> paths)
    {
        var files = await ReadPagesAsync(paths);
        var texts = new List<(string Path, string Text)>();
        foreach (var path in paths)
        {
            try
            {
                var bytes = files[path] ?? throw new UnreadableException("it is too large, or the store refuses it");
                texts.Add((path, TextDecoder.Decode(bytes).Text));
            }
            catch (UnreadableException error)
            {
                WarnOfNavigation(path, error.Message);
            }
        }

        return texts;
    }

    /// <summary>
    /// Parses a file from <see cref="ReadNavigationAsync"/>. One that is wrongly written is empty, with a warning.
    /// </summary>
    public DataNode ParseNavigation(string path, string text)
    {
        try
        {
            var isData = SitePath.HasExtension(path, ".json", ".yml", ".yaml");
            return isData
                ? DataReader.Parse(text, FormatOf(path))
                : new ScriptModule(text).Exports[ScriptModule.DefaultExport] ?? DataNode.Empty;
        }
        catch (DataException error)
        {
            WarnOfNavigation(path, $"line {error.Line}: {error.Message}");
            return DataNode.Empty;
        }
    }

    /// <summary>
    /// Finds the time zone that a config names. Returns null for UTC, and with a warning for an unknown name.
    /// </summary>
    public TimeZoneInfo? TimeZone(string? config, string? name)
    {
        if (name is null or "UTC" or "Etc/UTC")
        {
            return null;
        }

        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
        {
            Warn(
                config ?? "",
                $"the time zone '{name}' is unknown here, so dates are read as UTC; use a name such as Europe/Paris"
            );
        }

        return zone;
    }

    public BlobfindException Unreadable(string path, string cause, Exception? inner = null) =>
        new(
            $"{Project.ToSource(path)} cannot be read ({Shorten(cause)}); "
                + "mend it, since without it pages that it hides would be published",
            inner
        );

    private static DataFormat FormatOf(string path)
    {
        if (SitePath.HasExtension(path, ".toml"))
        {
            return DataFormat.Toml;
        }

        return SitePath.HasExtension(path, ".json") ? DataFormat.Json : DataFormat.Yaml;
    }

    private static string Shorten(string cause) =>
        TextBuffer.Line(cause.AsSpan(0, Math.Min(cause.Length, MaxCauseLength)));

    private void WarnOfNavigation(string path, string cause) =>
        Warn(path, $"it cannot be read ({Shorten(cause)}), so breadcrumbs do not use it; mend it");

    private string ChooseContentFolder(string? config, string? configured, string usual)
    {
        if (Settings.ContentFolder is { } fromSettings)
        {
            return Reach(fromSettings);
        }

        if (configured is not null)
        {
            return RequireFolder(config!, configured);
        }

        if (config is not null)
        {
            return usual;
        }

        // With no config, the source may be the content folder itself.
        var isProject = HasFolder(usual) && !Has("index.md") && !Has("_index.md");
        return isProject ? usual : "";
    }

    private StoredFile? Find(string path) => listing.Find(Project.ToSource(path));

    /// <summary>
    /// Lets the generator see a folder of the source, even outside its project, and returns its path from there.
    /// </summary>
    private string Reach(string sourceFolder)
    {
        if (Project.ToProject(sourceFolder) is null)
        {
            Project = Project with { Reached = [.. Project.Reached, sourceFolder] };
        }

        return Project.ToProject(sourceFolder)!;
    }

    private async Task<string> ReadRuleFileAsync(string path)
    {
        try
        {
            var decoded = TextDecoder.Decode(await ReadBytesAsync(path));
            AddRuleFile(path);
            if (decoded.Warning is not null)
            {
                Warn(path, decoded.Warning);
            }

            return decoded.Text;
        }
        catch (UnreadableException error)
        {
            throw Unreadable(path, error.Message, error);
        }
    }
}
