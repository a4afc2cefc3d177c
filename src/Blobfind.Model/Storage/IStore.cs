namespace Blobfind.Model.Storage;

/// <summary>
/// A tree of files: a folder, or a container under a prefix. Paths are relative and use <c>/</c>.
/// Every failure is a <see cref="BlobfindException"/>. Safe for concurrent use.
/// </summary>
internal interface IStore
{
    /// <summary>The location as a user would write it, for messages.</summary>
    string Location { get; }

    /// <summary>
    /// The canonical form of the location. It ends in <c>/</c>, so the address of a store that lies inside another
    /// starts with the other's address.
    /// </summary>
    string Address { get; }

    /// <summary>How many calls at once keep the store busy.</summary>
    int Concurrency { get; }

    /// <summary>
    /// Lists the files below <paramref name="folder"/> (empty for the root), in ordinal order of path.
    /// </summary>
    /// <param name="folder">
    /// A folder that is missing lists as empty; a missing root or container is a
    /// <see cref="MissingLocationException"/>.
    /// </param>
    /// <param name="enter">Given a folder's path, says whether its files are wanted. Null wants all.</param>
    /// <param name="cancellation">Stops the listing.</param>
    Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation);

    /// <summary>
    /// Shows each file below a folder to <paramref name="visit"/>, in any order and one at a time. A store that can be
    /// large does so without holding the whole listing.
    /// </summary>
    async Task VisitAsync(string folder, Action<StoredFile> visit, CancellationToken cancellation)
    {
        foreach (var file in await ListAsync(folder, null, cancellation))
        {
            visit(file);
        }
    }

    /// <summary>
    /// Reads a file, undoing any compression that the store applied; null when there is no such file.
    /// </summary>
    Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation);

    /// <summary>
    /// Reads some bytes of a file that is not compressed. It gives fewer if the file ends first, and null when there is no
    /// such file.
    /// </summary>
    async Task<byte[]?> ReadRangeAsync(string path, int offset, int length, CancellationToken cancellation) =>
        (await ReadAsync(path, cancellation))?.Bytes is { } bytes
            ? bytes[Math.Min(offset, bytes.Length)..Math.Min(offset + length, bytes.Length)]
            : null;

    /// <summary>
    /// Writes a whole file in one step and returns its new version; null when the condition did not hold.
    /// </summary>
    Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    );

    /// <summary>
    /// Creates a file whose name no reader knows yet; false when it exists. It is cheaper than
    /// <see cref="WriteAsync"/>, because a kill may leave the file half written.
    /// </summary>
    Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    );

    /// <summary>Deletes a file, if it is there.</summary>
    Task DeleteAsync(string path, CancellationToken cancellation);

    /// <summary>
    /// Takes the store's lease, and creates its root if needed. Returns null while another run holds it.
    /// </summary>
    Task<ILease?> TryLeaseAsync(CancellationToken cancellation);
}
