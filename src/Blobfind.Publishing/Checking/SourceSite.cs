using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Model.Storage;

namespace Blobfind.Publishing.Checking;

/// <summary>A source together with its site's rules. It reads pages without publishing anything.</summary>
internal sealed record SourceSite(IStore Store, Listing Listing, Site Site)
{
    public static async Task<SourceSite> LoadAsync(IStore store, SiteOptions options, CancellationToken cancellation)
    {
        var listing = await store.ListAsync("", Site.MayEnter, cancellation);
        var site = await Site.LoadAsync(listing, (path, token) => ReadAsync(store, path, token), options, cancellation);
        return new SourceSite(store, listing, site);
    }

    /// <summary>Reads a file that was in a listing, and fails if the file has disappeared since then.</summary>
    public static async Task<byte[]> ReadAsync(IStore store, string path, CancellationToken cancellation)
    {
        var content = await store.ReadAsync(path, cancellation);
        return content?.Bytes
            ?? throw new BlobfindException($"{path} left {store.Location} while it was being read. Try again.");
    }

    public async Task<PageOutcome> ReadPageAsync(StoredFile file, DateTimeOffset now, CancellationToken cancellation)
    {
        if (Site.Refuse(file) is { } refusal)
        {
            return refusal;
        }

        var bytes = await ReadAsync(Store, file.Path, cancellation);
        return await Site.ReadAsync(file.Path, bytes, now, cancellation);
    }
}
