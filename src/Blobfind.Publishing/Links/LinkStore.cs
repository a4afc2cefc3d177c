using System.Numerics;
using Blobfind.Index.Runs;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Links;

/// <summary>The links of a page that the run has read.</summary>
/// <param name="Id">Their id.</param>
/// <param name="Count">How many they are.</param>
/// <param name="IsNew">Whether the state lacks them.</param>
internal readonly record struct ReadLinks(ulong Id, int Count, bool IsNew);

/// <summary>The outgoing links of every visible page: those that this run has read, and those that the state keeps.</summary>
/// <remarks>
/// The state has a snapshot, which is sharded by the page that each link names, and one small file of newer links. So
/// the links to an edited page cost three small reads, and an edit that changes links costs one small write. Old links
/// are not removed at once. They stop counting when no source record has their id.
/// </remarks>
/// <param name="run">The run.</param>
/// <param name="scheduler">Runs the tasks that handle the links in bulk.</param>
/// <param name="location">Where the state keeps the last run's links.</param>
internal sealed class LinkStore(RunContext run, Scheduler scheduler, LinkLocation location)
{
    // An edit reads two shards for each page of the newest segment, so shards are small.
    private const int MaxLinksPerShard = 700;

    // A new snapshot is written when the recent links pass both limits. The second limit keeps one page with very many
    // links from causing a snapshot whenever it is edited.
    private const int MaxRecentLinks = 2_000;
    private const int MaxRecentPages = 16;

    private readonly SortedDictionary<int, (Piece?[] Buckets, bool HasNew)> _batches = [];
    private readonly HashSet<ulong> _readIds = [];
    private readonly HashSet<ulong> _newIds = [];
    private long _readLinks;
    private long _newLinks;
    private List<Link>? _recent;
    private LinkLocation? _newSnapshot;

    private bool HasNewLinks => _newIds.Count > 0;

    /// <summary>Takes the links of one batch of pages that were just read.</summary>
    public void Add(int batch, Piece?[] buckets, IReadOnlyList<ReadLinks> pages)
    {
        _batches[batch] = (buckets, pages.Any(page => page.IsNew));
        foreach (var page in pages)
        {
            _readIds.Add(page.Id);
            _readLinks += page.Count;
            if (page.IsNew)
            {
                _newIds.Add(page.Id);
                _newLinks += page.Count;
            }
        }
    }

    /// <summary>Finds the links to each batch of pages. The first call also writes a new snapshot, if one is due.</summary>
    /// <param name="live">All the records that have a page, in the order of their paths.</param>
    /// <param name="batches">Those among them whose incoming links are wanted.</param>
    public async Task<Mentions[]> FindAsync(IReadOnlyList<SourceRecord> live, IReadOnlyList<SourceRecord[]> batches)
    {
        var isSnapshotDue = _newSnapshot is null && await IsSnapshotDueAsync(live);
        if (batches.Count == 0 && !isSnapshotDue)
        {
            return [];
        }

        var tasks = await PlanAsync(live, new LinkTargets(live, batches), isSnapshotDue);
        var results = await scheduler.RunAsync(
            new Stage<LinkResult>(RunStage.Linking, PlannedTasks.Of(tasks)) { IsSingleThreaded = true }
        );
        if (tasks[0].Snapshot is { } snapshot)
        {
            _newSnapshot = snapshot with { Links = results.Sum(result => (long)result.Links) };
        }

        var byBatch = results.SelectMany(result => result.Mentions).ToLookup(mentions => mentions.Batch);
        return [.. Enumerable.Range(0, batches.Count).Select(batch => Join(byBatch[batch]))];
    }

    /// <summary>Writes the links that the state still lacks after <see cref="FindAsync"/>, and returns where all are.</summary>
    public async Task<LinkLocation> SaveAsync(IReadOnlyList<SourceRecord> live)
    {
        if (_newSnapshot is not null || !HasNewLinks)
        {
            return _newSnapshot ?? location;
        }

        var pieces = _batches.Values.Where(batch => batch.HasNew).SelectMany(batch => batch.Buckets).OfType<Piece>();
        var read = new PieceReader(run).Stream(pieces).SelectMany(Link.ReadAll);
        var recent = (await LoadRecentAsync(live)).Concat(read.Where(link => _newIds.Contains(link.From)));

        var saved = location with { Recent = Fingerprint.NewName() };
        var content = Checksum.Seal(Encode(recent).Span);
        await run.State.CreateAsync(saved.RecentFiles().Single(), content, WorkFolder.Compressed, run.Cancellation);
        return saved;
    }

    private static Mentions Join(IEnumerable<BatchMentions> shares) =>
        new([.. shares.Select(share => share.Content)], shares.Aggregate(0UL, (sum, share) => sum + share.Digest));

    private static ReadOnlyMemory<byte> Encode(IEnumerable<Link> links)
    {
        var writer = new BlockWriter();
        foreach (var link in links)
        {
            link.Write(writer);
        }

        return writer.Since(0);
    }

    private static IEnumerable<ulong> IdsOf(IEnumerable<SourceRecord> records) =>
        records.Where(record => record.Links is not null).Select(record => record.Links!.Value);

    private static int PowerOfTwoFor(long total, long each) =>
        (int)BitOperations.RoundUpToPowerOf2((ulong)(total / each) + 1);

    /// <summary>The state's recent links that still count.</summary>
    private async Task<List<Link>> LoadRecentAsync(IReadOnlyList<SourceRecord> live)
    {
        if (_recent is null)
        {
            var path = location.RecentFiles().SingleOrDefault();
            _recent = path is null ? [] : [.. Link.ReadAll(await Link.ReadFileAsync(run, path))];
            var dead = _recent.Select(link => link.From).ToHashSet();
            dead.ExceptWith(IdsOf(live).Where(id => !_newIds.Contains(id)));
            _recent.RemoveAll(link => dead.Contains(link.From));
        }

        return _recent;
    }

    private async Task<bool> IsSnapshotDueAsync(IReadOnlyList<SourceRecord> live)
    {
        if (!HasNewLinks)
        {
            return false;
        }

        var recent = await LoadRecentAsync(live);
        var recentPages = recent.DistinctBy(link => link.From).Count();
        return recent.Count + _newLinks > MaxRecentLinks && recentPages + _newIds.Count > MaxRecentPages;
    }

    private async Task<List<LinkTask>> PlanAsync(
        IReadOnlyList<SourceRecord> live,
        LinkTargets targets,
        bool isSnapshotDue
    )
    {
        // A page's links are taken from one place only: as they were read, else from the recent file, else from the snapshot.
        var unreadIds = IdsOf(live).Where(id => !_readIds.Contains(id)).ToList();
        var recent =
            unreadIds.Count == 0 ? [] : (await LoadRecentAsync(live)).FindAll(link => !_readIds.Contains(link.From));
        var recentIds = recent.Select(link => link.From).ToHashSet();
        unreadIds.RemoveAll(recentIds.Contains);

        var shards = unreadIds.Count == 0 ? [] : ShardsToRead(isSnapshotDue ? null : targets);
        var links = _readLinks + recent.Count + (shards.Count * location.Links / Math.Max(location.Shards, 1));
        var bytes = links * Link.UsualBytes;
        await scheduler.ExpectAsync(bytes);

        var snapshot = isSnapshotDue ? NameSnapshot(live, links) : null;
        var mostRanges = Math.Min(LinkBuckets.Count, snapshot?.Shards ?? int.MaxValue);
        var ranges = Math.Min(PowerOfTwoFor(bytes, run.Options.Batches.RangeBytes(bytes)), mostRanges);

        var ids = new BlockWriter(unreadIds.Count * sizeof(ulong));
        unreadIds.ForEach(ids.WriteFixed);
        var storedIds = await scheduler.ShareAsync(ids.Since(0));
        var recentLinks = await scheduler.ShareAsync(Encode(recent));
        LinkTask TaskOf(ReadOnlyMemory<byte> targetsOfRange, int range) =>
            new(
                range,
                ranges,
                Current: [.. ReadBuckets(range, ranges), recentLinks],
                StoredFiles: [.. shards.Where(shard => Overlap(shard, range, ranges)).Select(location.ShardFile)],
                storedIds,
                targetsOfRange,
                snapshot
            );

        return [.. targets.Encode(ranges).Select(TaskOf)];
    }

    /// <summary>The snapshot's shards that have links to these pages, or all its shards.</summary>
    private List<int> ShardsToRead(LinkTargets? targets) =>
        targets is null || location.Shards == 0
            ? [.. Enumerable.Range(0, location.Shards)]
            : [.. targets.Keys.Select(key => Link.RangeOf(key, location.Shards)).Distinct().Order()];

    private bool Overlap(int shard, int range, int ranges) =>
        location.Shards >= ranges
            ? shard / (location.Shards / ranges) == range
            : range / (ranges / location.Shards) == shard;

    private IEnumerable<Piece> ReadBuckets(int range, int ranges)
    {
        var count = LinkBuckets.Count / ranges;
        return _batches.Values.SelectMany(batch => batch.Buckets.Skip(range * count).Take(count)).OfType<Piece>();
    }

    /// <summary>The name follows from the links, so a run that goes on from a killed one plans the same tasks.</summary>
    private LinkLocation NameSnapshot(IReadOnlyList<SourceRecord> live, long links)
    {
        var shards = PowerOfTwoFor(links, MaxLinksPerShard);
        var digest = new Digest();
        digest.Add(location.Snapshot);
        digest.Add(shards);
        foreach (var id in IdsOf(live))
        {
            digest.Add(id);
        }

        return new LinkLocation(Fingerprint.NameOf(digest), shards, links, Recent: null);
    }
}
