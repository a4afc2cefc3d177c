using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Plan;

/// <summary>The source as one listing saw it, and the site that its config makes of it.</summary>
internal sealed record SourceScan(Listing Listing, Site Site, IReadOnlyList<FileNote> Warnings)
{
    /// <summary>The records files, and the rows of such files, that cannot be read.</summary>
    public IReadOnlyList<FileNote> Skipped { get; init; } = [];

    public static async Task<SourceScan> ReadSiteAsync(RunContext run, Listing listing, IndexState? previous)
    {
        var cache = await RuleCache.LoadAsync(run.State, run.Cancellation);
        var isSameSource = previous?.Source == Fingerprint.Of(run.Source.Address);
        var options = run.Options.Site with { PreviousConfigFiles = isSameSource ? previous!.ConfigFiles : [] };
        var site = await LoadSiteAsync(run, listing, cache, options);
        await cache.SaveAsync(run.State, run.Cancellation);

        // A refused page is reported as skipped. A refused entry with no extension is probably a folder, and without a
        // warning its pages would be missing in silence.
        var refusedFolders = listing
            .Where(file => file.Refusal is not null && !Path.HasExtension(file.Path))
            .Select(file => new FileNote(file.Path, file.Refusal!));
        return new SourceScan(listing, site, [.. site.Warnings, .. refusedFolders]);
    }

    /// <summary>Leaves the state's copy of the rules as it is, because the later steps of a job plan from that copy.</summary>
    public static async Task<Site> PeekAtSiteAsync(RunContext run, Listing listing)
    {
        var cache = await RuleCache.LoadAsync(run.State, run.Cancellation);
        cache.StopCollecting();
        return await LoadSiteAsync(run, listing, cache, run.Options.Site with { PreviousConfigFiles = [] });
    }

    /// <summary>Gives the listing that the run's job began with.</summary>
    public static async Task<Listing> RecallAsync(RunContext run) =>
        ListingCodec.Decode(await new PieceReader(run).ReadAsync(run.Job!.Listing!.Value));

    /// <summary>Lists the source, without a target or state that lies inside it.</summary>
    public static Task<Listing> ListAsync(RunContext run)
    {
        run.Options.Progress?.Report(new RunProgress(RunStage.Listing, 0, 0));
        var root = run.Source.Address;
        var ownFolders = new[] { run.Target.Address, run.State.Address }
            .Where(address => address.StartsWith(root, StringComparison.Ordinal))
            .Select(address => address[root.Length..^1])
            .ToList();
        return run.Source.ListAsync(
            "",
            folder => Site.MayEnter(folder) && !ownFolders.Contains(folder),
            run.Cancellation
        );
    }

    private static Task<Site> LoadSiteAsync(RunContext run, Listing listing, RuleCache cache, SiteOptions options)
    {
        Task<byte[]> ReadAsync(string path, CancellationToken cancellation) =>
            cache.ReadAsync(run.Source, listing.Find(path)!, run.RefreshesCaches, cancellation);

        return Site.LoadAsync(listing, ReadAsync, options, run.Cancellation);
    }
}
