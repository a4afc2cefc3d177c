using Blobfind.Content.Sites;
using Blobfind.Index.Format;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Client;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;

namespace Blobfind.Publishing.Checking;

/// <summary>
/// The built site that a target seems to lie in. It is found by reading a few files, so that a target in any other
/// folder costs no listing.
/// </summary>
/// <remarks>Folders are given as prefixes of the surroundings' paths: <c>public/</c>, or nothing for the root.</remarks>
internal sealed class EnclosingSite
{
    // A folder on a disk may hold anything, so only this many folders that no URL leads into are listed.
    private const int MaxOtherFolders = 200;

    // Every generator writes one of these at the root of its site.
    private static readonly string[] Landmarks = ["index.html", "404.html"];

    private readonly IStore _store;
    private readonly string _targetFolder;

    private EnclosingSite(IStore store, string targetFolder, IReadOnlyList<string> roots, string version)
    {
        _store = store;
        _targetFolder = targetFolder;
        Roots = roots;
        Version = version;
    }

    /// <summary>The folders that look like the root of a site, the outermost first.</summary>
    public IReadOnlyList<string> Roots { get; }

    /// <summary>Changes when the home page does, as it does with nearly every build or deploy of the site.</summary>
    public string Version { get; }

    /// <summary>Returns null if no folder around the target looks like a built site.</summary>
    public static async Task<EnclosingSite?> FindAsync(RunContext run, IStore surroundings, Site site)
    {
        var targetFolder = run.Target.Address[surroundings.Address.Length..];
        var baseFolder = Uri.UnescapeDataString(site.BasePath)[1..];
        var folders = FoldersDownTo(targetFolder)
            .Where(folder => !run.Source.Address.StartsWith(surroundings.Address + folder, StringComparison.Ordinal))
            .SelectMany(folder => new[] { folder, folder + baseFolder })
            .Distinct()
            .OrderBy(folder => folder.Length)
            .ToList();

        var found = await Task.WhenAll(folders.Select(folder => FindLandmarkAsync(run, surroundings, site, folder)));
        var landmarks = found.OfType<Landmark>().ToList();
        if (landmarks.Count == 0)
        {
            return null;
        }

        var version = Fingerprint.Of([surroundings.Address, .. landmarks]);
        return new EnclosingSite(surroundings, targetFolder, [.. landmarks.Select(mark => mark.Folder)], version);
    }

    /// <summary>Lists the site's files, without those of the index.</summary>
    /// <param name="wanted">The files that URLs may lead to. The listing is sure to have those that exist.</param>
    /// <param name="cancellation">Stops the listing.</param>
    public async Task<HashSet<string>> ListAsync(IEnumerable<string> wanted, CancellationToken cancellation)
    {
        var wantedFolders = wanted.SelectMany(FoldersDownTo).ToHashSet(StringComparer.Ordinal);
        var indexFolder = _targetFolder + IndexLayout.ReservedFolder;
        var otherFolders = 0;
        bool Enter(string folder) =>
            wantedFolders.Contains(folder + "/")
            || (folder != indexFolder && Site.MayEnter(folder) && ++otherFolders <= MaxOtherFolders);

        var listing = await _store.ListAsync(CommonFolder(), Enter, cancellation);
        var searchPage = Roots.Contains(_targetFolder) ? null : _targetFolder + ClientAssets.SearchPage;
        return [.. listing.Select(file => file.Path).Where(path => path != searchPage)];
    }

    /// <summary>The root, and each folder on the way from there to a file or to a folder's final slash.</summary>
    private static IEnumerable<string> FoldersDownTo(string path)
    {
        yield return "";
        for (var slash = path.IndexOf('/'); slash >= 0; slash = path.IndexOf('/', slash + 1))
        {
            yield return path[..(slash + 1)];
        }
    }

    private static async Task<Landmark?> FindLandmarkAsync(RunContext run, IStore store, Site site, string folder)
    {
        foreach (var path in Landmarks.Select(name => folder + name))
        {
            if (await store.ReadAsync(path, run.Cancellation) is not { } file)
            {
                continue;
            }

            var isBuilt = !ClientAssets.HasMarker(file.Bytes) && !IsInput(store.Address + path, run.Source, site);
            return isBuilt ? new Landmark(folder, file.Version) : null;
        }

        return null;
    }

    /// <summary>Whether the generator reads the file, as Hugo does those in <c>static/</c>.</summary>
    private static bool IsInput(string address, IStore source, Site site)
    {
        // The plain rules take every HTML file for a page, also those of a built site inside the source.
        if (site.Generator == "plain" || !address.StartsWith(source.Address, StringComparison.Ordinal))
        {
            return false;
        }

        var path = address[source.Address.Length..];
        return site.Pages.Has(path);
    }

    private string CommonFolder() =>
        FoldersDownTo(Roots[0]).Last(folder => Roots.All(root => root.StartsWith(folder, StringComparison.Ordinal)));

    private sealed record Landmark(string Folder, string Version);
}
