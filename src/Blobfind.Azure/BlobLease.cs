using System.Net;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Blobfind.Model;
using Blobfind.Model.Storage;

namespace Blobfind.Azure;

/// <summary>A lease on an empty blob, renewed in the background until it is disposed.</summary>
internal sealed class BlobLease : ILease
{
    /// <summary>
    /// How long a lease lasts if it is not renewed. After a run is killed, the next waits this long at most.
    /// </summary>
    public static readonly TimeSpan Term = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan RenewalInterval = Term / 4;

    private readonly BlobContainerClient _container;
    private readonly BlobLeaseClient _lease;
    private readonly CancellationTokenSource _lost = new();
    private readonly CancellationTokenSource _ended = new();
    private readonly Task _renewing;

    private BlobLease(BlobContainerClient container, BlobLeaseClient lease, TimeProvider time)
    {
        _container = container;
        _lease = lease;
        _renewing = KeepAliveAsync(time);
    }

    public CancellationToken Lost => _lost.Token;

    public static async Task<ILease?> TryTakeAsync(
        BlobContainerClient container,
        BlockBlobClient blob,
        TimeProvider time,
        CancellationToken cancellation
    )
    {
        var lease = blob.GetBlobLeaseClient();
        while (true)
        {
            try
            {
                await lease.AcquireAsync(Term, cancellationToken: cancellation);
                return new BlobLease(container, lease, time);
            }
            catch (RequestFailedException error) when (IsHeldByAnother(error))
            {
                return null;
            }
            catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
            {
                await container.CreateIfNotExistsAsync(cancellationToken: cancellation);
            }
            catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.BlobNotFound)
            {
                await CreateAsync(blob, cancellation);
            }
        }
    }

    public async Task RenewAsync(CancellationToken cancellation)
    {
        try
        {
            await _lease.RenewAsync(cancellationToken: cancellation);
        }
        catch (RequestFailedException error) when (IsConflict(error) || error.Status == (int)HttpStatusCode.NotFound)
        {
            await _lost.CancelAsync();
        }
        catch (Exception error) when (ExplainRenewalFailure(error) is { } explained)
        {
            cancellation.ThrowIfCancellationRequested();
            throw explained;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _ended.CancelAsync();
        await _renewing;
        try
        {
            // Giving up sooner would leave the lease taken, and the next run would find it busy.
            using var timeout = new CancellationTokenSource(Term);
            await _lease.ReleaseAsync(cancellationToken: timeout.Token);
        }
        catch (Exception error) when (StorageFailure.Cause(error, _container.Uri, StorageFailure.Code) is not null)
        {
            // Either the lease is already lost, or it expires by itself.
        }

        _ended.Dispose();
        _lost.Dispose();
    }

    private static bool IsHeldByAnother(RequestFailedException error) =>
        error.ErrorCode == BlobErrorCode.LeaseAlreadyPresent
        || error.ErrorCode == BlobErrorCode.LeaseIsBreakingAndCannotBeAcquired;

    private static bool IsConflict(RequestFailedException error) =>
        (HttpStatusCode)error.Status is HttpStatusCode.Conflict or HttpStatusCode.PreconditionFailed;

    private static async Task CreateAsync(BlockBlobClient blob, CancellationToken cancellation)
    {
        try
        {
            await blob.UploadAsync(
                new MemoryStream(),
                new BlobUploadOptions { Conditions = new BlobRequestConditions { IfNoneMatch = ETag.All } },
                cancellation
            );
        }
        catch (RequestFailedException error) when (IsConflict(error))
        {
            // Another run made it first.
        }
    }

    private BlobfindException? ExplainRenewalFailure(Exception error) =>
        BlobErrors.Explain(error, "renew", $"the lease in az://{_container.Name}", _container);

    private async Task KeepAliveAsync(TimeProvider time)
    {
        using var timer = new PeriodicTimer(RenewalInterval, time);
        while (!_ended.IsCancellationRequested && !_lost.IsCancellationRequested)
        {
            try
            {
                await timer.WaitForNextTickAsync(_ended.Token);
                await RenewAsync(_ended.Token);
            }
            catch (Exception error) when (error is BlobfindException or OperationCanceledException)
            {
                // The next tick tries again. Even an expired lease can be renewed until another run takes it.
            }
        }
    }
}
