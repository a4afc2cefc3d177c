using System.Collections.Concurrent;
using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Checking;

namespace Blobfind.Publishing.Pushing;

/// <summary>
/// The paths of a site's pages and rule files. A page that sets rules for other pages is in both sets.
/// </summary>
internal sealed record SiteFiles(HashSet<string> Pages, HashSet<string> Rules);

/// <summary>
/// Finds the container's pages and rule files that the folder no longer has. It does so by loading the site as the
/// indexer would see it after the uploads. Any other file in the container belongs to someone else, and is left alone.
/// </summary>
internal sealed class StaleFiles(IStore folder, IStore container, SiteOptions options)
{
    public async Task<SiteFiles> FindAsync(
        List<StoredFile> local,
        IEnumerable<StoredFile> remote,
        CancellationToken cancellation
    )
    {
        var localPaths = local.Select(file => file.Path);
        var remoteOnly = remote.ExceptBy(localPaths, file => file.Path).ToDictionary(file => file.Path);
        var stale = new SiteFiles([], []);

        // A stale config can take priority over the folder's own. So each time one is found, look again without it.
        while (remoteOnly.Count > 0)
        {
            var found = await FindOnceAsync(local, remoteOnly, cancellation);
            stale.Pages.UnionWith(found.Pages);
            stale.Rules.UnionWith(found.Rules);
            if (found.Rules.Count == 0)
            {
                break;
            }

            foreach (var rule in found.Rules)
            {
                remoteOnly.Remove(rule);
            }
        }

        return stale;
    }

    /// <summary>Loads the site from both sets of files, and returns the remote files that are part of it.</summary>
    private async Task<SiteFiles> FindOnceAsync(
        List<StoredFile> local,
        Dictionary<string, StoredFile> remoteOnly,
        CancellationToken cancellation
    )
    {
        var listing = Listing.Of(local.Concat(remoteOnly.Values));
        var remoteFilesRead = new ConcurrentQueue<string>();
        try
        {
            var site = await Site.LoadAsync(listing, ReadAsync, options, cancellation);
            var pages = site.Pages.Paths.Concat(site.RecordFiles.Select(file => file.Path));
            var leftOut = site.LeftOut.Select(note => note.File);
            return new SiteFiles(
                Pages: [.. pages.Concat(leftOut).Where(remoteOnly.ContainsKey)],
                Rules: [.. site.RuleFiles.Where(remoteOnly.ContainsKey)]
            );
        }
        catch (BlobfindException) when (!remoteFilesRead.IsEmpty)
        {
            // The folder's own site loads, so a stale rule file is broken. That file must still be deletable.
            return new SiteFiles(Pages: [], Rules: [.. remoteFilesRead]);
        }

        Task<byte[]> ReadAsync(string path, CancellationToken token)
        {
            if (!remoteOnly.ContainsKey(path))
            {
                return SourceSite.ReadAsync(folder, path, token);
            }

            remoteFilesRead.Enqueue(path);
            return SourceSite.ReadAsync(container, path, token);
        }
    }
}
