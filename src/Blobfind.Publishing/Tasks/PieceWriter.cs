using System.Buffers;
using System.Collections.Concurrent;
using System.IO.Hashing;
using Blobfind.Index.Runs;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;

namespace Blobfind.Publishing.Tasks;

/// <summary>
/// Takes the pieces that one task makes. It packs them into a few large files, because a write is billed whatever its
/// size. Each file has a random name, so a task that runs twice never meets its own files. It is safe for concurrent use.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="isStored">False keeps the pieces in memory.</param>
internal sealed class PieceWriter(RunContext run, bool isStored)
{
    private const int PackBytes = 4 << 20;

    private readonly Lock _lock = new();
    private readonly ConcurrentQueue<string> _files = [];
    private Pack? _pack;

    /// <summary>The paths of the files that it has begun to write.</summary>
    public IEnumerable<string> Files => _files;

    /// <summary>The content must not change afterwards. The piece can be read once <see cref="FlushAsync"/> has ended.</summary>
    public async ValueTask<Piece> AddAsync(ReadOnlyMemory<byte> content)
    {
        if (!isStored)
        {
            return Piece.InMemory(content);
        }

        var hash = XxHash3.HashToUInt64(content.Span);
        if (content.Length >= PackBytes)
        {
            var name = Fingerprint.NewName();
            await WriteAsync(name, content);
            return new Piece(name, Offset: 0, content.Length, hash);
        }

        var (piece, full) = Append(content.Span, hash);
        await WriteAsync(full);
        return piece;
    }

    public async Task<StoredBlock[]> AddAsync(IReadOnlyList<Block> blocks)
    {
        var stored = new StoredBlock[blocks.Count];
        foreach (var (index, block) in blocks.Index())
        {
            stored[index] = new StoredBlock(block.FirstKey, block.LastKey, await AddAsync(block.Bytes));
        }

        return stored;
    }

    /// <summary>Writes the last file, when no more pieces will come.</summary>
    public Task FlushAsync() => WriteAsync(_pack);

    /// <summary>Returns the piece, and the pack before it if that had no room for it.</summary>
    private (Piece Piece, Pack? Full) Append(ReadOnlySpan<byte> content, ulong hash)
    {
        lock (_lock)
        {
            var full = _pack?.Length + content.Length > PackBytes ? _pack : null;
            if (_pack is null || full is not null)
            {
                _pack = new Pack();
            }

            var piece = new Piece(_pack.Name, _pack.Length, content.Length, hash);
            content.CopyTo(_pack.Buffer.AsSpan(_pack.Length));
            _pack.Length += content.Length;
            return (piece, full);
        }
    }

    private async Task WriteAsync(Pack? pack)
    {
        if (pack is not null)
        {
            await WriteAsync(pack.Name, pack.Buffer.AsMemory(0, pack.Length));
            ArrayPool<byte>.Shared.Return(pack.Buffer);
        }
    }

    // A pack is not compressed, because its pieces are read by their offsets.
    private Task<bool> WriteAsync(string name, ReadOnlyMemory<byte> content)
    {
        var path = WorkFolder.Data(name);
        _files.Enqueue(path);
        return run.State.CreateAsync(path, content, new WriteOptions(), run.Cancellation);
    }

    private sealed class Pack
    {
        public string Name { get; } = Fingerprint.NewName();

        public byte[] Buffer { get; } = ArrayPool<byte>.Shared.Rent(PackBytes);

        public int Length { get; set; }
    }
}
