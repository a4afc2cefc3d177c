using System.Collections.Concurrent;
using Blobfind.Model.Storage;

namespace Blobfind.Cli.Serving;

/// <summary>
/// Holds files with the headers that a container would store, so that <c>serve</c> answers as production does and
/// leaves nothing on disk.
/// </summary>
internal sealed class MemoryStore(string location) : IStore
{
    private readonly ConcurrentDictionary<string, MemoryFile> _files = new();
    private readonly Lock _writing = new();

    public string Location => location;

    public string Address => $"memory:{location}/";

    public int Concurrency => Environment.ProcessorCount;

    public MemoryFile? Find(string path) => _files.GetValueOrDefault(path);

    public Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation)
    {
        var prefix = StorePath.AsPrefix(folder);
        var filter = new FolderFilter(folder, enter);
        var files = new Listing.Builder();
        foreach (var (path, file) in _files)
        {
            if (path.StartsWith(prefix, StringComparison.Ordinal) && filter.Includes(path))
            {
                files.Add(new StoredFile(path, file.Version, file.Bytes.Length) { Modified = file.Modified });
            }
        }

        return Task.FromResult(files.Build());
    }

    public Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation) =>
        Task.FromResult(Find(path) is { } file ? new StoredContent(file.Bytes, file.Version) : null);

    public Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    )
    {
        // The version is random because it becomes an ETag, which a browser remembers after the server restarts.
        var version = Guid.NewGuid().ToString("N");
        var file = new MemoryFile(content.ToArray(), version, TimeProvider.System.GetUtcNow(), options);
        lock (_writing)
        {
            if (!options.AllowsReplacing(Find(path)?.Version))
            {
                return Task.FromResult<string?>(null);
            }

            _files[path] = file;
            return Task.FromResult<string?>(file.Version);
        }
    }

    public async Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => await WriteAsync(path, content, options with { IfAbsent = true }, cancellation) is not null;

    public Task DeleteAsync(string path, CancellationToken cancellation)
    {
        lock (_writing)
        {
            _files.TryRemove(path, out _);
            return Task.CompletedTask;
        }
    }

    public Task<ILease?> TryLeaseAsync(CancellationToken cancellation) =>
        Task.FromResult<ILease?>(new UncontestedLease());

    /// <summary>Only the one loop of <c>serve</c> writes here.</summary>
    private sealed class UncontestedLease : ILease
    {
        public CancellationToken Lost => CancellationToken.None;

        public Task RenewAsync(CancellationToken cancellation) => Task.CompletedTask;

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}

internal sealed record MemoryFile(byte[] Bytes, string Version, DateTimeOffset Modified, WriteOptions Options);
