using System.Net;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Blobfind.Model.Storage;

namespace Blobfind.Azure;

/// <summary>
/// The blobs of a container under a prefix, as a store. The client that is passed in retries after throttling and
/// time-outs.
/// </summary>
internal sealed class BlobStore(BlobContainerClient container, string prefix) : IStore
{
    private const string LeaseName = "lease";

    private readonly string _root = StorePath.AsPrefix(prefix.Trim('/'));

    public string Location => $"az://{container.Name}/{_root}".TrimEnd('/');

    // The query is left out because it may hold a signature.
    public string Address =>
        $"{Uri.UnescapeDataString(container.Uri.GetLeftPart(UriPartial.Path)).TrimEnd('/')}/{_root}";

    public int Concurrency => 32;

    public async Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation)
    {
        var files = new Listing.Builder();
        await AttemptAsync("list", folder, () => ListBlobsAsync(folder, enter, files.Add, cancellation), cancellation);
        return files.Build();
    }

    public Task VisitAsync(string folder, Action<StoredFile> visit, CancellationToken cancellation) =>
        AttemptAsync("list", folder, () => ListBlobsAsync(folder, enter: null, visit, cancellation), cancellation);

    public Task<byte[]?> ReadRangeAsync(string path, int offset, int length, CancellationToken cancellation) =>
        AttemptAsync(
            "read",
            path,
            () => DownloadAsync(path, new HttpRange(offset, length), cancellation),
            cancellation
        );

    public Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation) =>
        AttemptAsync("read", path, () => DownloadAsync(path, cancellation), cancellation);

    public Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    ) => AttemptAsync("write", path, () => UploadAsync(path, content, options, cancellation), cancellation);

    public async Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    )
    {
        var version = await WriteAsync(path, content, options with { IfAbsent = true }, cancellation);
        return version is not null;
    }

    public Task DeleteAsync(string path, CancellationToken cancellation)
    {
        Task<Response<bool>> Delete() =>
            Blob(path).DeleteIfExistsAsync(DeleteSnapshotsOption.IncludeSnapshots, cancellationToken: cancellation);

        return AttemptAsync("delete", path, Delete, cancellation);
    }

    public Task<ILease?> TryLeaseAsync(CancellationToken cancellation)
    {
        Task<ILease?> Take() => BlobLease.TryTakeAsync(container, Blob(LeaseName), TimeProvider.System, cancellation);

        return AttemptAsync("write", LeaseName, Take, cancellation);
    }

    private static StoredFile Describe(string path, BlobItemProperties blob)
    {
        var md5 = blob.ContentHash is { Length: > 0 } hash ? Convert.ToHexStringLower(hash) : null;

        // The client drops a name's leading slash, so it would read or delete another blob.
        var refusal = path.StartsWith('/')
            ? "its name starts with a slash; delete it, and upload it under a name without one"
            : null;
        return new StoredFile(path, VersionOf(blob.ETag!.Value), blob.ContentLength ?? 0, md5)
        {
            Modified = blob.LastModified ?? default,
            Refusal = refusal,
        };
    }

    // A listing gives ETags without the quotes that they have in headers.
    private static string VersionOf(ETag tag) => tag.ToString().Trim('"');

    private static BlobUploadOptions ToUploadOptions(WriteOptions options) =>
        new()
        {
            HttpHeaders = new BlobHttpHeaders
            {
                ContentType = options.ContentType,
                CacheControl = options.CacheControl,
                ContentEncoding = options.Gzip ? Gzip.ContentEncoding : null,
            },
            Conditions = new BlobRequestConditions
            {
                IfNoneMatch = options.IfAbsent ? ETag.All : null,
                IfMatch = options.IfVersion is { } version ? new ETag($"\"{version}\"") : null,
            },
        };

    private static bool IsFailedCondition(RequestFailedException error) =>
        error.ErrorCode == BlobErrorCode.ConditionNotMet
        || error.ErrorCode == BlobErrorCode.BlobAlreadyExists
        || error.ErrorCode == BlobErrorCode.BlobNotFound;

    // One flat listing that is filtered here takes far fewer requests than a listing for each folder.
    private async Task<int> ListBlobsAsync(
        string folder,
        Func<string, bool>? enter,
        Action<StoredFile> visit,
        CancellationToken cancellation
    )
    {
        var filter = new FolderFilter(folder, enter);
        var blobPrefix = _root + StorePath.AsPrefix(folder);
        var count = 0;
        await foreach (var blob in container.GetBlobsAsync(BlobTraits.None, BlobStates.None, blobPrefix, cancellation))
        {
            var path = blob.Name[_root.Length..];
            var isFolderMarker = path.Length == 0 || path.EndsWith('/');
            if (!isFolderMarker && filter.Includes(path))
            {
                visit(Describe(path, blob.Properties));
                count++;
            }
        }

        return count;
    }

    private async Task<byte[]?> DownloadAsync(string path, HttpRange range, CancellationToken cancellation)
    {
        try
        {
            var options = new BlobDownloadOptions { Range = range };
            BlobDownloadResult blob = await Blob(path).DownloadContentAsync(options, cancellation);
            return blob.Content.ToArray();
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return null;
        }
        catch (RequestFailedException error) when (error.Status == (int)HttpStatusCode.RequestedRangeNotSatisfiable)
        {
            return [];
        }
    }

    private async Task<StoredContent?> DownloadAsync(string path, CancellationToken cancellation)
    {
        try
        {
            BlobDownloadResult blob = await Blob(path).DownloadContentAsync(cancellation);
            var bytes = blob.Content.ToArray();
            if (string.Equals(blob.Details.ContentEncoding, Gzip.ContentEncoding, StringComparison.OrdinalIgnoreCase))
            {
                bytes = Gzip.Decompress(bytes, $"{Location}/{path}");
            }

            return new StoredContent(bytes, VersionOf(blob.Details.ETag), blob.Details.LastModified);
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return null;
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.BlobArchived)
        {
            throw new UnreadableFileException(
                $"{Location}/{path}",
                "it is in the archive tier; move it to the hot or cool tier",
                error
            );
        }
    }

    private async Task<string?> UploadAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    )
    {
        try
        {
            using var body = options.Gzip ? Gzip.Compress(content.Span) : BinaryData.FromBytes(content).ToStream();
            BlobContentInfo uploaded = await Blob(path).UploadAsync(body, ToUploadOptions(options), cancellation);
            return VersionOf(uploaded.ETag);
        }
        catch (RequestFailedException error) when (IsFailedCondition(error))
        {
            return null;
        }
    }

    private BlockBlobClient Blob(string path) => container.GetBlockBlobClient(_root + path);

    private async Task<T> AttemptAsync<T>(
        string verb,
        string path,
        Func<Task<T>> action,
        CancellationToken cancellation
    )
    {
        try
        {
            return await action();
        }
        catch (Exception error)
            when (BlobErrors.Explain(error, verb, $"{Location}/{path}".TrimEnd('/'), container) is { } explained)
        {
            cancellation.ThrowIfCancellationRequested();
            throw explained;
        }
    }
}
