using Blobfind.Content.Paths;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Sites.Links;

/// <summary>Finds the source file that a link means when it does not spell out the file's path.</summary>
internal sealed class PageFinder(Listing pages)
{
    private static readonly string[] Endings = [".md", ".mdx", "/index.md", "/_index.md", "/index.mdx", "/README.md"];

    // Most sites never need these tables, so they are made on first use.
    private readonly Lazy<PageNameTable> _byName = new(() => new PageNameTable(pages.Paths, stepCount: 1));
    private readonly Lazy<PageNameTable> _byFolderAndName = new(() => new PageNameTable(pages.Paths, stepCount: 2));

    /// <summary>
    /// Finds a file from its path, which may lack the extension or name only the folder of an index file.
    /// </summary>
    /// <param name="path">The path in the source.</param>
    /// <param name="languageSuffix">A suffix such as ".fr". The translation that has it is preferred.</param>
    public string? FindAt(string path, string languageSuffix = "")
    {
        path = path.TrimEnd('/');
        var hasExtension = SitePath.IsMarkdown(path) || SitePath.IsHtml(path);
        if (!hasExtension && !pages.HasPathStarting(path.TrimStart('/')))
        {
            // One search rules out all the endings.
            return null;
        }

        string[] candidates = hasExtension
            ? [path]
            : Array.ConvertAll(Endings, ending => (path + ending).TrimStart('/'));
        var translated = languageSuffix.Length == 0 ? null : candidates.Select(Translate).FirstOrDefault(Exists);
        return translated ?? Array.Find(candidates, Exists);

        string Translate(string file) => file.Insert(file.LastIndexOf('.'), languageSuffix);
    }

    /// <summary>Finds a file anywhere by its name, as Hugo's <c>ref</c> and Jekyll's <c>post_url</c> do.</summary>
    public string? FindByName(string path, string linkingPage) => _byName.Value.Nearest(path, linkingPage);

    /// <summary>Finds a file anywhere by its name and the name of its folder.</summary>
    public string? FindByFolderAndName(string path, string linkingPage) =>
        _byFolderAndName.Value.Nearest(path, linkingPage);

    private bool Exists(string path) => pages.Has(path);
}
