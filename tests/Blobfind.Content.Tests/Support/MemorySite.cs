using System.Text;
using Blobfind.Content.Sites;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Tests.Support;

/// <summary>A source that is written out in the test.</summary>
internal sealed class MemorySite
{
    public static readonly DateTimeOffset Now = new(2025, 6, 1, 0, 0, 0, TimeSpan.Zero);

    public SortedDictionary<string, byte[]> Files { get; } = new(StringComparer.Ordinal);

    public SiteOptions Options { get; set; } = new();

    public string this[string path]
    {
        get => Encoding.UTF8.GetString(Files[path]);
        set => Files[path] = Encoding.UTF8.GetBytes(value);
    }

    public static MemorySite FromFolder(string folder)
    {
        var site = new MemorySite();
        foreach (
            var file in Directory.EnumerateFiles(
                folder,
                "*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
            )
        )
        {
            site.Files[Path.GetRelativePath(folder, file).Replace('\\', '/')] = File.ReadAllBytes(file);
        }

        return site;
    }

    public static string Markdown(string frontMatter, string body = "Text.") => $"---\n{frontMatter}\n---\n{body}\n";

    public Task<Site> LoadAsync() =>
        Site.LoadAsync(
            Listing.Of(
                Files
                    .Where(file => MayEnterAll(file.Key))
                    .Select(file => new StoredFile(file.Key, "1", file.Value.Length))
            ),
            (path, _) => Task.FromResult(Files[path]),
            Options,
            CancellationToken.None
        );

    /// <summary>The outcome of each file that is read as a page.</summary>
    public async Task<Dictionary<string, PageOutcome>> ReadAsync()
    {
        var site = await LoadAsync();
        var outcomes = new Dictionary<string, PageOutcome>();
        foreach (var file in site.Pages)
        {
            outcomes[file.Path] = site.Refuse(file) ?? await site.ReadAsync(file.Path, Files[file.Path], Now, default);
        }

        return outcomes;
    }

    public async Task<PageOutcome> ReadAsync(string path) => (await ReadAsync())[path];

    /// <summary>The URLs that are published, in the order of their files.</summary>
    public async Task<string[]> UrlsAsync() =>
        [.. (await ReadAsync()).Values.Select(outcome => outcome.Page?.Url).OfType<string>()];

    /// <summary>
    /// The titles of the sections above a page, joined by " > ". A section that has no title is left out.
    /// </summary>
    public async Task<string> BreadcrumbsAsync(string path)
    {
        var site = await LoadAsync();
        var outcomes = await ReadAsync();
        var page = outcomes[path].Page!;
        var pages = outcomes.Values.Select(outcome => outcome.Page).Where(other => other?.Language == page.Language);
        var steps = page.Place.Parent.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var keys = steps.Select((_, i) => string.Join('/', steps[..(i + 1)]));
        return string.Join(" > ", keys.Select(TitleOf).OfType<string>());

        string? TitleOf(string key)
        {
            var indexPage = pages.FirstOrDefault(other => other!.Place.Heads == key);
            return site.SectionTitle(page.Language, key, indexPage is not null) ?? indexPage?.Title;
        }
    }

    private static bool MayEnterAll(string path) =>
        Enumerable.Range(0, path.Length).All(i => path[i] != '/' || Site.MayEnter(path[..i]));
}
