using Blobfind.Azure;
using Blobfind.Content.Sites;
using Blobfind.Functions.Requests;
using Blobfind.Functions.Settings;
using Blobfind.Model.Storage;
using Blobfind.Publishing;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Functions;

/// <summary>The index that this app keeps up to date, in the containers that the settings name.</summary>
internal sealed class SiteIndex(AppSettings settings, StorageAccount account, TimeProvider time) : IDisposable
{
    private readonly ReindexOptions _options = new()
    {
        Site = settings.Site,
        LeaseWait = TimeSpan.Zero,
        Override = settings.Override,
        Batches = settings.Batches,
        Delegates = true,
    };

    // One worker serves all of this instance's tasks, because it keeps the job's listing and rules.
    private TaskWorker? _worker;

    public Task<RunStatus?> ReadStatusAsync(CancellationToken cancellation) =>
        RunStatus.ReadAsync(Store(settings.State), cancellation);

    public Task<RunStatus?> ReadStatusWithProgressAsync(CancellationToken cancellation) =>
        RunStatus.ReadWithProgressAsync(Store(settings.State), cancellation);

    /// <summary>Null unless a large build is under way, or was left unfinished.</summary>
    public async Task<JobProgress?> ReadProgressAsync(CancellationToken cancellation)
    {
        try
        {
            return await JobProgress.ReadAsync(Store(settings.State), cancellation);
        }
        catch (MissingLocationException)
        {
            // The first run creates the state's container.
            return null;
        }
    }

    /// <summary>Finishes a small run. Of a large one it only makes the job, and reports its first stage.</summary>
    public Task<RunReport> ReindexAsync(ReindexRequest request, CancellationToken cancellation) =>
        CreateReindexer().RunAsync(OptionsFor(request), cancellation);

    /// <summary>Takes a large run from a finished stage to its next stage, or to its end.</summary>
    public async Task<RunReport> ContinueAsync(
        ReindexRequest request,
        StageTicket finished,
        CancellationToken cancellation
    )
    {
        // A step takes the most memory of all the work, and loads a listing of its own.
        if (_worker is not null)
        {
            await _worker.ForgetSiteAsync(cancellation);
        }

        return await CreateReindexer().RunAsync(OptionsFor(request) with { Job = finished.Job }, cancellation);
    }

    public Task RunTaskAsync(StageTicket stage, int task, CancellationToken cancellation)
    {
        _worker ??= new TaskWorker(Source(), Store(settings.Target), Store(settings.State), time);
        return _worker.RunAsync(stage, task, _options, cancellation);
    }

    public Task RecordFailureAsync(string cause, CancellationToken cancellation) =>
        CreateReindexer().RecordFailureAsync(cause, cancellation);

    public Task WaitForEndOfWipeAsync(CancellationToken cancellation) =>
        new WipeWatch(Store(settings.Target), time).WaitForEndAsync(cancellation);

    public void Dispose() => _worker?.Dispose();

    private ReindexOptions OptionsFor(ReindexRequest request) =>
        _options with
        {
            Full = request.Full,
            RequestedAt = request.RequestedAt,
        };

    private Reindexer CreateReindexer() =>
        new(Source(), Store(settings.Target), Store(settings.State), time)
        {
            Surroundings = Store(settings.Target with { Prefix = "" }),
        };

    private IStore Source()
    {
        var content = Store(settings.Content);
        return settings.PrivateSettings is { } folder ? new SourceWithSettings(content, Store(folder)) : content;
    }

    private BlobStore Store(BlobFolder folder) =>
        new(account.Blobs.GetBlobContainerClient(folder.Container), folder.Prefix);
}
