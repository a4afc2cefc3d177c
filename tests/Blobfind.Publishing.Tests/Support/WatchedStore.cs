using Blobfind.Model;
using Blobfind.Model.Storage;

namespace Blobfind.Publishing.Tests.Support;

/// <param name="Store">Which of a site's stores: source, target or state.</param>
/// <param name="Verb">List, read, write, create, delete or lease.</param>
/// <param name="Path">The file or folder.</param>
internal sealed record StoreCall(string Store, string Verb, string Path)
{
    public bool Changes => Verb is "write" or "create" or "delete";

    public bool IsCommit => this is { Store: "target", Verb: "write", Path: "manifest.json" };
}

/// <summary>Stands around a call to a real store: it may look at it, delay it, fail it, or act before and after it.</summary>
internal delegate Task Watcher(StoreCall call, Func<Task> proceed);

/// <summary>A real store, each of whose calls goes through a <see cref="Watcher"/>.</summary>
internal sealed class WatchedStore(string name, IStore inner, Watcher watcher) : IStore
{
    public const string Killed = "The process was killed.";

    public string Location => inner.Location;

    public string Address => inner.Address;

    public int Concurrency => inner.Concurrency;

    /// <summary>Lets so many calls through. The next takes effect and fails, and none after it has any effect.</summary>
    public static Watcher KillAfter(int calls) =>
        async (_, proceed) =>
        {
            var left = Interlocked.Decrement(ref calls);
            await (left >= -1 ? proceed() : Task.CompletedTask);
            if (left < 0)
            {
                throw new BlobfindException(Killed);
            }
        };

    public Task VisitAsync(string folder, Action<StoredFile> visit, CancellationToken cancellation) =>
        watcher(new StoreCall(name, "list", folder), () => inner.VisitAsync(folder, visit, cancellation));

    public Task<byte[]?> ReadRangeAsync(string path, int offset, int length, CancellationToken cancellation) =>
        WatchAsync("read", path, () => inner.ReadRangeAsync(path, offset, length, cancellation));

    public Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation) =>
        WatchAsync("list", folder, () => inner.ListAsync(folder, enter, cancellation));

    public Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation) =>
        WatchAsync("read", path, () => inner.ReadAsync(path, cancellation));

    public Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => WatchAsync("write", path, () => inner.WriteAsync(path, content, options, cancellation));

    public Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => WatchAsync("create", path, () => inner.CreateAsync(path, content, options, cancellation));

    public Task DeleteAsync(string path, CancellationToken cancellation) =>
        watcher(new StoreCall(name, "delete", path), () => inner.DeleteAsync(path, cancellation));

    public async Task<ILease?> TryLeaseAsync(CancellationToken cancellation)
    {
        ILease? lease = null;
        try
        {
            await watcher(new StoreCall(name, "lease", ""), async () =>
                lease = await inner.TryLeaseAsync(cancellation)
            );
            return lease;
        }
        catch when (lease is not null)
        {
            // Stands for the lapse of a lease whose holder died.
            await lease.DisposeAsync();
            throw;
        }
    }

    private async Task<T> WatchAsync<T>(string verb, string path, Func<Task<T>> call)
    {
        T result = default!;
        await watcher(new StoreCall(name, verb, path), async () => result = await call());
        return result;
    }
}
