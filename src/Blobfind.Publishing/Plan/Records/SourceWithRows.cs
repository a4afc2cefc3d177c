using System.Globalization;
using Blobfind.Content.Records;
using Blobfind.Model.Storage;

namespace Blobfind.Publishing.Plan.Records;

/// <summary>
/// A source in which each row of a records file can be read like a file, by its <see cref="RowPath"/>. So the build
/// needs to know nothing of records. A file is fetched and parsed only when the first of its rows is needed.
/// </summary>
internal sealed class SourceWithRows(IStore source, ParsedFiles files) : IStore
{
    public string Location => source.Location;

    public string Address => source.Address;

    public int Concurrency => source.Concurrency;

    /// <summary>A row as an entry of a listing.</summary>
    public static StoredFile EntryOf(string file, ListedRow row) =>
        new(RowPath.Of(file, row.Name), VersionOf(row.Hash), row.Length);

    public async Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation)
    {
        if (!RowPath.IsRow(path) || !files.Has(RowPath.FileOf(path)))
        {
            return await source.ReadAsync(path, cancellation);
        }

        var file = await files.GetAsync(RowPath.FileOf(path), source, cancellation);
        var row = file.RowsByName.GetValueOrDefault(RowPath.NameOf(path));
        return row is null ? null : new StoredContent(row.Content, VersionOf(row.Hash));
    }

    public Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation) =>
        source.ListAsync(folder, enter, cancellation);

    public Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => source.WriteAsync(path, content, options, cancellation);

    public Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => source.CreateAsync(path, content, options, cancellation);

    public Task DeleteAsync(string path, CancellationToken cancellation) => source.DeleteAsync(path, cancellation);

    public Task<ILease?> TryLeaseAsync(CancellationToken cancellation) => source.TryLeaseAsync(cancellation);

    private static string VersionOf(ulong hash) => hash.ToString("x", CultureInfo.InvariantCulture);
}
