using System.Collections.Concurrent;
using Blobfind.Content.Paths;
using Blobfind.Content.Text;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Includes;

/// <summary>
/// Reads the files that pages include. Only a file in the source's listing can be read, so no include reaches outside
/// the source or the network. It is safe for concurrent use.
/// </summary>
/// <param name="listing">The source's files.</param>
/// <param name="read">Gives the bytes of a listed file.</param>
internal sealed class IncludableFiles(Listing listing, Func<string, CancellationToken, Task<byte[]>> read)
{
    public const int MaxMegabytes = 2;

    private const int MaxBytes = MaxMegabytes * 1024 * 1024;

    // Many pages include the same few files, so those are fetched once.
    private const long MaxCachedCharacters = 8_000_000;

    private readonly ConcurrentDictionary<string, string> _cache = new(StringComparer.Ordinal);
    private long _cachedCharacters;

    /// <summary>Whether an include would read a file, as far as its listing shows.</summary>
    public static bool MayRead(StoredFile file) => !IsDotFile(file.Path) && WhyRefused(file) is null;

    /// <summary>Returns the listed file at a path, or null. A dot file, such as <c>.env</c>, is never read.</summary>
    public StoredFile? Find(string path) => IsDotFile(path) ? null : listing.Find(path);

    /// <summary>Returns text that changes when one of these files is edited, added or removed.</summary>
    public string VersionsOf(IReadOnlyList<string> paths) =>
        string.Concat(paths.Select(path => $"\n{Find(path)?.Version}"));

    /// <exception cref="UnreadableException">The file is refused, too large or binary.</exception>
    public async Task<string> ReadAsync(StoredFile file, CancellationToken cancellation)
    {
        if (_cache.TryGetValue(file.Path, out var cached))
        {
            return cached;
        }

        if (WhyRefused(file) is { } reason)
        {
            throw new UnreadableException(reason);
        }

        var text = TextDecoder.Decode(await ReadBytesAsync(file.Path, cancellation), SitePath.IsHtml(file.Path)).Text;
        if (Interlocked.Add(ref _cachedCharacters, text.Length) <= MaxCachedCharacters)
        {
            _cache[file.Path] = text;
        }

        return text;
    }

    private static bool IsDotFile(string path) => SitePath.HasSegmentStarting(path, '.');

    private static string? WhyRefused(StoredFile file) =>
        file.Refusal ?? (file.Length > MaxBytes ? $"it is over the limit of {MaxMegabytes} MB; split it" : null);

    private async Task<byte[]> ReadBytesAsync(string path, CancellationToken cancellation)
    {
        try
        {
            return await read(path, cancellation);
        }
        catch (UnreadableFileException error)
        {
            throw new UnreadableException(error.Reason, error);
        }
    }
}
