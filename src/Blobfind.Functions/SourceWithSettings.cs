using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Model.Storage;

namespace Blobfind.Functions;

/// <summary>
/// A source whose <c>blobfind.yml</c> may be kept in a private container, because everything in <c>$web</c> is public.
/// The file appears at the source's root, so a run notices when it changes or is gone, as it does in any source.
/// </summary>
/// <param name="source">Holds the pages. Its own settings file counts only if the private container has none.</param>
/// <param name="settings">The private container.</param>
internal sealed class SourceWithSettings(IStore source, IStore settings) : IStore
{
    public string Location => source.Location;

    public string Address => source.Address;

    public int Concurrency => source.Concurrency;

    public async Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation)
    {
        var files = await source.ListAsync(folder, enter, cancellation);
        if (folder.Length > 0)
        {
            return files;
        }

        var privateFiles = await settings.ListAsync("", enter: _ => false, cancellation);
        if (privateFiles.Count == 0)
        {
            return files;
        }

        var privateSettings = privateFiles.Where(file => IsSettingsFile(file.Path)).ToList();
        if (privateSettings.Count == 0)
        {
            // The name is probably mistyped. Running without the file could index pages that it excludes.
            throw new SettingsException(
                $"{settings.Location} holds {privateFiles[0].Path}, but no blobfind.yml. Rename the file, or delete it."
            );
        }

        return Listing.Of(files.Where(file => !IsSettingsFile(file.Path)).Concat(privateSettings));
    }

    public async Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation)
    {
        var privateContent = IsSettingsFile(path) ? await settings.ReadAsync(path, cancellation) : null;
        return privateContent ?? await source.ReadAsync(path, cancellation);
    }

    public Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => throw OnlyRead();

    public Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => throw OnlyRead();

    public Task DeleteAsync(string path, CancellationToken cancellation) => throw OnlyRead();

    public Task<ILease?> TryLeaseAsync(CancellationToken cancellation) => throw OnlyRead();

    private static bool IsSettingsFile(string path) => ConfigGuard.SettingsNames.Contains(path);

    private static NotSupportedException OnlyRead() => new("A source is only read.");
}
