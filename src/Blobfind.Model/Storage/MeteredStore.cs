namespace Blobfind.Model.Storage;

/// <summary>Counts what passes through to a store.</summary>
internal sealed class MeteredStore(IStore inner) : IStore
{
    private const int FilesPerReply = 5000;

    private int _lists;
    private int _reads;
    private int _writes;
    private int _deletes;
    private long _bytesRead;
    private long _bytesWritten;

    public StorageUse Use =>
        new()
        {
            Lists = _lists,
            Reads = _reads,
            Writes = _writes,
            Deletes = _deletes,
            BytesRead = _bytesRead,
            BytesWritten = _bytesWritten,
        };

    public string Location => inner.Location;

    public string Address => inner.Address;

    public int Concurrency => inner.Concurrency;

    public async Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation)
    {
        var files = await inner.ListAsync(folder, enter, cancellation);
        CountListing(files.Count);
        return files;
    }

    public async Task VisitAsync(string folder, Action<StoredFile> visit, CancellationToken cancellation)
    {
        var files = 0;
        void Count(StoredFile file)
        {
            files++;
            visit(file);
        }

        await inner.VisitAsync(folder, Count, cancellation);
        CountListing(files);
    }

    public async Task<byte[]?> ReadRangeAsync(string path, int offset, int length, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _reads);
        var bytes = await inner.ReadRangeAsync(path, offset, length, cancellation);
        Interlocked.Add(ref _bytesRead, bytes?.Length ?? 0);
        return bytes;
    }

    public async Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _reads);
        var content = await inner.ReadAsync(path, cancellation);
        Interlocked.Add(ref _bytesRead, content?.Bytes.Length ?? 0);
        return content;
    }

    public Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    )
    {
        CountWrite(content.Length);
        return inner.WriteAsync(path, content, options, cancellation);
    }

    public Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    )
    {
        CountWrite(content.Length);
        return inner.CreateAsync(path, content, options, cancellation);
    }

    public Task DeleteAsync(string path, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _deletes);
        return inner.DeleteAsync(path, cancellation);
    }

    public Task<ILease?> TryLeaseAsync(CancellationToken cancellation) => inner.TryLeaseAsync(cancellation);

    /// <summary>Adds calls that another process made for the same run.</summary>
    public void Add(StorageUse use)
    {
        Interlocked.Add(ref _lists, use.Lists);
        Interlocked.Add(ref _reads, use.Reads);
        Interlocked.Add(ref _writes, use.Writes);
        Interlocked.Add(ref _deletes, use.Deletes);
        Interlocked.Add(ref _bytesRead, use.BytesRead);
        Interlocked.Add(ref _bytesWritten, use.BytesWritten);
    }

    private void CountListing(int files)
    {
        var replies = (int)Math.Ceiling((double)files / FilesPerReply);

        // An empty listing takes one request too.
        Interlocked.Add(ref _lists, Math.Max(1, replies));
    }

    private void CountWrite(int length)
    {
        Interlocked.Increment(ref _writes);
        Interlocked.Add(ref _bytesWritten, length);
    }
}
