using Blobfind.Content.Includes;
using Blobfind.Content.Settings;
using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Checking;

namespace Blobfind.Publishing.Pushing;

/// <summary>
/// Copies the files that the indexer reads from a folder to a container, in the order of <see cref="PushOrder"/>.
/// </summary>
internal sealed class Pusher(IStore folder, IStore container, SiteOptions options)
{
    public async Task<PushPlan> PlanAsync(bool delete, Action<int, int> progress, CancellationToken cancellation)
    {
        var source = await SourceSite.LoadAsync(folder, options, cancellation);
        var (_, listing, site) = source;
        if (delete && site.Pages.Count == 0 && site.RecordFiles.Count == 0)
        {
            throw new BlobfindException(
                $"{folder.Location} has no pages, so --delete would empty {container.Location}. Check the folder's name; nothing was changed."
            );
        }

        var records = await RecordUploads.ReadAsync(source, cancellation);
        List<FileNote> skipped = [.. SkippedPages(site), .. records.Unreadable];
        var rules = site.RuleFiles.ToHashSet();
        var included = await IncludedPaths.FindAsync(folder, site, cancellation);
        var local = FilesToPush(listing, site, skipped, included);
        var remoteListing = await container.ListAsync("", Site.MayEnter, cancellation);
        var remote = remoteListing.Where(file => file.Refusal is null).ToDictionary(file => file.Path);

        var changed = await new ChangedFiles(folder, container).FindAsync(local, remote, progress, cancellation);
        var replacesRule = changed.Any(path => rules.Contains(path) && remote.ContainsKey(path));

        // A page that the site leaves out is not pushed, but the folder still has it, so its copy is not stale.
        // Nor is the copy of a records file that has become unreadable, which still holds the last good rows.
        var leftOut = site.LeftOut.Concat(records.Unreadable).Select(note => note.File);
        var possiblyStale = remote.Values.ExceptBy(leftOut, file => file.Path);
        var stale = await new StaleFiles(folder, container, options).FindAsync(local, possiblyStale, cancellation);

        // An included file that the folder has lost would still be indexed from its copy.
        stale.Pages.UnionWith(included.Where(path => remote.ContainsKey(path) && !listing.Has(path)));
        var toDelete = delete ? stale : new SiteFiles([], []);

        return new PushPlan(
            Steps: PushOrder.Arrange(changed, rules, toDelete, replacesRule),
            Unchanged: local.Count - changed.Count,
            Kept: delete ? [] : [.. stale.Pages.Union(stale.Rules).Order(StringComparer.Ordinal)],
            Skipped: skipped,
            Warnings: [.. WarningsOf(site), .. records.RowNotes]
        );
    }

    /// <summary>
    /// Carries out a plan, and returns the bytes uploaded. It stops at the first failure, to keep the order safe.
    /// </summary>
    public async Task<long> ApplyAsync(PushPlan plan, Action<int, int> progress, CancellationToken cancellation)
    {
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = container.Concurrency,
            CancellationToken = cancellation,
        };
        var total = plan.Steps.Sum(step => step.Files.Count);
        var done = 0;
        var bytes = 0L;
        foreach (var step in plan.Steps)
        {
            await Parallel.ForEachAsync(step.Files, parallel, async (path, token) =>
            {
                if (step.Action == PushAction.Delete)
                {
                    await container.DeleteAsync(path, token);
                }
                else
                {
                    var content = await SourceSite.ReadAsync(folder, path, token);
                    await container.WriteAsync(path, content, new WriteOptions(), token);
                    Interlocked.Add(ref bytes, content.Length);
                }

                progress(Interlocked.Increment(ref done), total);
            });
        }

        return bytes;
    }

    private static List<FileNote> SkippedPages(Site site)
    {
        var skipped = new List<FileNote>();
        foreach (var file in site.Pages)
        {
            if (site.Refuse(file)?.Skipped is { } reason)
            {
                skipped.Add(new FileNote(file.Path, reason));
            }
        }

        return skipped;
    }

    private static List<StoredFile> FilesToPush(
        Listing listing,
        Site site,
        List<FileNote> skipped,
        HashSet<string> included
    )
    {
        var paths = site.Pages.Paths.ToHashSet();
        paths.UnionWith(site.RecordFiles.Select(file => file.Path));
        paths.ExceptWith(skipped.Select(note => note.File));
        paths.UnionWith(site.RuleFiles);
        return
        [
            .. listing.Where(file =>
                paths.Contains(file.Path) || (included.Contains(file.Path) && IncludableFiles.MayRead(file))
            ),
        ];
    }

    /// <summary>
    /// Adds a warning if only a flag names the generator. The indexer does not see that flag, so it would use other
    /// rules, and could publish pages that this generator hides.
    /// </summary>
    private static List<FileNote> WarningsOf(Site site)
    {
        List<FileNote> warnings = [.. site.Warnings];
        var isNamedByFiles = site.ConfigFile is not null || site.Settings.Content.Generator == site.Generator;
        if (site.Generator is not ("plain" or "html") && !isNamedByFiles)
        {
            var reason =
                $"nothing that is pushed names the generator; write 'generator: {site.Generator}' in this file, so that the indexer follows the same rules";
            warnings.Add(new FileNote(SettingsFile.Name, reason));
        }

        return warnings;
    }
}
