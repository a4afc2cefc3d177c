using System.Collections.Concurrent;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Runs;

namespace Blobfind.Publishing.State;

/// <summary>
/// The site's config and section files, kept by version so that an edit reads no source but its own.
/// It is only a cache: any copy is right, however old, and a damaged one is empty.
/// </summary>
internal sealed class RuleCache
{
    private const string Name = "rules";

    private readonly Dictionary<string, byte[]> _stored = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, byte[]> _used = new(StringComparer.Ordinal);
    private bool _isCollecting = true;

    public static async Task<RuleCache> LoadAsync(IStore state, CancellationToken cancellation)
    {
        var cache = new RuleCache();
        var file = await state.ReadAsync(Name, cancellation);
        using var reader = Checksum.Open(file?.Bytes);
        while (reader is not null && reader.BaseStream.Position < reader.BaseStream.Length)
        {
            var key = reader.ReadString();
            var length = reader.Read7BitEncodedInt();
            cache._stored[key] = reader.ReadBytes(length);
        }

        return cache;
    }

    /// <summary>
    /// A file's bytes: the cached ones, unless there are none for this version or <paramref name="refresh"/> is set.
    /// </summary>
    public async Task<byte[]> ReadAsync(IStore source, StoredFile file, bool refresh, CancellationToken cancellation)
    {
        var key = Fingerprint.Of(source.Address, file.Path, file.Version);
        if (refresh || !_stored.TryGetValue(key, out var bytes))
        {
            var content = await source.ReadAsync(file.Path, cancellation);
            bytes = content?.Bytes ?? throw new RunConflictException(source.Location, file.Path);
        }

        // The files that pages include are read after the rules are saved, and need not be held in memory.
        if (_isCollecting)
        {
            _used[key] = bytes;
        }

        return bytes;
    }

    /// <summary>Files that are read from now on are not kept for <see cref="SaveAsync"/>.</summary>
    public void StopCollecting() => _isCollecting = false;

    /// <summary>Keeps what this run used, and nothing else.</summary>
    public async Task SaveAsync(IStore state, CancellationToken cancellation)
    {
        StopCollecting();
        if (_used.Count == _stored.Count && _used.All(IsStored))
        {
            return;
        }

        await state.WriteAsync(Name, Checksum.Write(WriteUsed), new WriteOptions { Gzip = true }, cancellation);
    }

    private void WriteUsed(BinaryWriter writer)
    {
        foreach (var (key, bytes) in _used)
        {
            writer.Write(key);
            writer.Write7BitEncodedInt(bytes.Length);
            writer.Write(bytes);
        }
    }

    private bool IsStored(KeyValuePair<string, byte[]> entry) =>
        _stored.TryGetValue(entry.Key, out var bytes) && bytes.AsSpan().SequenceEqual(entry.Value);
}
