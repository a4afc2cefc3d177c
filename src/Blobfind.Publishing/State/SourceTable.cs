using Blobfind.Model.Storage;

namespace Blobfind.Publishing.State;

/// <summary>Where the source records lie: a snapshot in a file that never changes, and the few that differ from it.</summary>
/// <param name="Snapshot">The file's name; null for a site so small that all its records are in <paramref name="Changed"/>.</param>
/// <param name="Checksum">The fingerprint of that file.</param>
/// <param name="Changed">Encoded records that join or replace the snapshot's.</param>
/// <param name="Gone">The paths of the snapshot's records that no longer count.</param>
internal sealed record TableLocation(string? Snapshot, string? Checksum, byte[] Changed, string[] Gone);

/// <summary>The record of every source file. An edit saves only the difference from the snapshot, so its cost does not grow with the site.</summary>
/// <remarks>Records, like listings, are in ordinal order of path. So they are compared by walking along both lists.</remarks>
internal sealed class SourceTable
{
    public const string Folder = "sources";

    private const int MostDifferences = 256;

    private readonly TableLocation? _location;
    private readonly SourceRecord[] _snapshot;

    private SourceTable(TableLocation? location, SourceRecord[] snapshot)
    {
        _location = location;
        _snapshot = snapshot;
        var changed = location is null ? [] : RecordCodec.Decode(location.Changed);
        var gone = (location?.Gone ?? []).ToHashSet(StringComparer.Ordinal);
        var records = new List<SourceRecord>(snapshot.Length + changed.Length);
        foreach (var (old, newer) in Pair(snapshot, changed, record => record.Path))
        {
            if (newer is not null || !gone.Contains(old!.Path))
            {
                records.Add(newer ?? old!);
            }
        }

        Records = records;
    }

    public static SourceTable Empty { get; } = new(null, []);

    /// <summary>In the order of their paths.</summary>
    public IReadOnlyList<SourceRecord> Records { get; }

    /// <summary>Null when the snapshot is lost or damaged.</summary>
    public static async Task<SourceTable?> LoadAsync(
        IStore state,
        TableLocation location,
        CancellationToken cancellation
    )
    {
        if (location.Snapshot is null)
        {
            return new SourceTable(location, []);
        }

        var file = await state.ReadAsync(location.Snapshot, cancellation);
        if (file is null || Fingerprint.Of(file.Bytes) != location.Checksum)
        {
            return null;
        }

        return new SourceTable(location, RecordCodec.Decode(file.Bytes));
    }

    /// <summary>Returns the record of each file of a listing, or null where there is none.</summary>
    public SourceRecord?[] Match(Listing files) =>
        [.. Pair(Records, files.Paths, path => path).Where(pair => pair.Item is not null).Select(pair => pair.Record)];

    /// <summary>Pairs this table's records with newer ones by path. One of a pair is null if its list lacks the path.</summary>
    public IEnumerable<(SourceRecord? Old, SourceRecord? New)> PairWith(IReadOnlyList<SourceRecord> records) =>
        Pair(Records, records, record => record.Path);

    /// <summary>Gives the location of <paramref name="records"/>, writing a new snapshot if they differ much from this one.</summary>
    public async Task<TableLocation> SaveAsync(
        IStore state,
        IReadOnlyList<SourceRecord> records,
        CancellationToken cancellation
    )
    {
        var differences = Pair(_snapshot, records, record => record.Path)
            .Where(pair => pair.Record is null || pair.Item is null || !pair.Record.SaysTheSameAs(pair.Item))
            .Take(MostDifferences + 1)
            .ToList();
        if (differences.Count <= MostDifferences)
        {
            var changed = differences.Select(pair => pair.Item).OfType<SourceRecord>().ToList();
            string[] gone = [.. differences.Where(pair => pair.Item is null).Select(pair => pair.Record!.Path)];
            return new TableLocation(
                _location?.Snapshot,
                _location?.Checksum,
                RecordCodec.Encode(changed).ToArray(),
                gone
            );
        }

        var name = $"{Folder}/{Fingerprint.NewName()}";
        var bytes = RecordCodec.Encode(records);
        await state.CreateAsync(name, bytes, new WriteOptions { Gzip = true }, cancellation);
        return new TableLocation(name, Fingerprint.Of(bytes.Span), RecordCodec.Encode([]).ToArray(), []);
    }

    private static IEnumerable<(SourceRecord? Record, T? Item)> Pair<T>(
        IReadOnlyList<SourceRecord> records,
        IReadOnlyList<T> items,
        Func<T, string> pathOf
    )
        where T : class
    {
        var next = 0;
        foreach (var item in items)
        {
            var path = pathOf(item);
            var order = -1;
            while (next < records.Count && (order = string.CompareOrdinal(records[next].Path, path)) < 0)
            {
                yield return (records[next++], null);
            }

            yield return (order == 0 ? records[next++] : null, item);
        }

        while (next < records.Count)
        {
            yield return (records[next++], null);
        }
    }
}
