using Blobfind.Content.Records;
using Blobfind.Index.Runs;
using Blobfind.Publishing.State;

namespace Blobfind.Publishing.Links;

/// <summary>A page whose incoming links are wanted.</summary>
/// <param name="Batch">The batch that the page is in.</param>
/// <param name="Page">The page's number.</param>
/// <param name="PathKey">The key of its source path.</param>
/// <param name="OwnLinks">The id of its own links, which do not count for it.</param>
internal readonly record struct LinkTarget(int Batch, int Page, ulong PathKey, ulong OwnLinks);

/// <summary>The keys by which links name some pages, sorted into ranges.</summary>
internal sealed class LinkTargets
{
    private const ulong NoLinks = 0;

    /// <summary>A link names a page by its source path or by its URL.</summary>
    private const int KeysOfPage = 2;

    private readonly List<(ulong Key, LinkTarget Target)> _targets;

    /// <param name="live">All the records that have a page, in the order of their paths.</param>
    /// <param name="batches">Those among them whose incoming links are wanted.</param>
    public LinkTargets(IReadOnlyList<SourceRecord> live, IReadOnlyList<SourceRecord[]> batches)
    {
        var pages = batches.Sum(batch => batch.Length);
        _targets = new(pages * KeysOfPage);
        var byUrl = new Dictionary<ulong, SourceRecord?>(pages);
        foreach (var record in batches.SelectMany(batch => batch).Where(CanBeLinkedTo))
        {
            byUrl[Link.KeyOfUrl(record.Page!.Url)] = null;
        }

        // Of the pages that share a URL, only the first is found by it.
        foreach (var record in byUrl.Count == 0 ? [] : live.Where(CanBeLinkedTo))
        {
            var key = Link.KeyOfUrl(record.Page!.Url);
            if (byUrl.TryGetValue(key, out var owner) && owner is null)
            {
                byUrl[key] = record;
            }
        }

        foreach (var (batch, records) in batches.Index())
        {
            foreach (var record in records.Where(CanBeLinkedTo))
            {
                var target = new LinkTarget(
                    batch,
                    record.Page!.Number,
                    Link.KeyOfPath(record.Path),
                    record.Links ?? NoLinks
                );
                _targets.Add((target.PathKey, target));
                var urlKey = Link.KeyOfUrl(record.Page.Url);
                if (ReferenceEquals(byUrl[urlKey], record))
                {
                    _targets.Add((urlKey, target));
                }
            }
        }
    }

    public IEnumerable<ulong> Keys => _targets.Select(target => target.Key);

    public static Dictionary<ulong, LinkTarget> Decode(ReadOnlyMemory<byte> bytes)
    {
        var targets = new Dictionary<ulong, LinkTarget>();
        var reader = new BlockReader(bytes);
        while (reader.HasMore)
        {
            var key = reader.ReadFixed();
            targets.TryAdd(
                key,
                new LinkTarget(
                    Batch: reader.Read(),
                    Page: reader.Read(),
                    PathKey: reader.ReadFixed(),
                    OwnLinks: reader.ReadFixed()
                )
            );
        }

        return targets;
    }

    /// <summary>Returns the targets of each range of keys.</summary>
    public ReadOnlyMemory<byte>[] Encode(int ranges)
    {
        var writers = Enumerable.Range(0, ranges).Select(_ => new BlockWriter()).ToArray();
        foreach (var (key, target) in _targets)
        {
            var writer = writers[Link.RangeOf(key, ranges)];
            writer.WriteFixed(key);
            writer.Write(target.Batch);
            writer.Write(target.Page);
            writer.WriteFixed(target.PathKey);
            writer.WriteFixed(target.OwnLinks);
        }

        return Array.ConvertAll(writers, writer => writer.Since(0));
    }

    // A link leads to a page, and not to a row of a records file that has the same URL or none.
    private static bool CanBeLinkedTo(SourceRecord record) => !RowPath.IsRow(record.Path);
}
