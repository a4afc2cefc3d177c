using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Plan.Records;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing;

/// <summary>
/// Runs the tasks that a <see cref="Reindexer"/> has delegated, and shares nothing with it but storage. It keeps the site
/// of the latest job, so a process should have only one. It is safe for concurrent use.
/// </summary>
internal sealed class TaskWorker(IStore source, IStore target, IStore state, TimeProvider time) : IDisposable
{
    private readonly SemaphoreSlim _loading = new(1);
    private (string Job, Site Site, ParsedFiles Records)? _loaded;

    /// <summary>Runs one task, unless it is finished or its ticket is out of date. It may be called again after any failure.</summary>
    /// <param name="ticket">What the reindexer returned.</param>
    /// <param name="index">From zero up to the ticket's number of tasks.</param>
    /// <param name="options">The options that the reindexer was given.</param>
    /// <param name="cancellation">Stops the task.</param>
    public async Task RunAsync(StageTicket ticket, int index, ReindexOptions options, CancellationToken cancellation)
    {
        var stores = RunStores.Metering(source, target, state);
        if (await FindJobAsync(ticket, stores.State, cancellation) is not { } job)
        {
            return;
        }

        var run = new RunContext(stores, Lease: null, options, time, cancellation) { Job = job, Now = job.Started };
        var name = job.Pending[index];
        if (await Receipt.ReadAsync(run, name) is not null)
        {
            return;
        }

        var output = new PieceWriter(run, isStored: true);
        var receipt = await TryAsync(run, name, output);

        // A run that has ended the job has cleaned up, and must not be left a receipt for files that it has deleted.
        if (await FindJobAsync(ticket, stores.State, cancellation) is null)
        {
            await DiscardAsync(run, output.Files);
            return;
        }

        await (receipt with { Use = stores.UseByStore }).WriteAsync(run, name);

        // A cleanup deletes the job before it lists the rest. So while there is a job, a cleanup will see the receipt.
        if (await Job.ReadAsync(stores.State, cancellation) is null)
        {
            await DiscardAsync(run, [WorkFolder.Receipt(name), .. output.Files]);
        }
    }

    /// <summary>Lets go of the latest job's site, which may be large. A task that needs it loads it again.</summary>
    public async Task ForgetSiteAsync(CancellationToken cancellation)
    {
        await _loading.WaitAsync(cancellation);
        _loaded = null;
        _loading.Release();
    }

    public void Dispose() => _loading.Dispose();

    private static async Task<Job?> FindJobAsync(StageTicket ticket, IStore state, CancellationToken cancellation)
    {
        var job = await Job.ReadAsync(state, cancellation);
        return job?.Id == ticket.Job && job.Step == ticket.Step ? job : null;
    }

    private static async Task DiscardAsync(RunContext run, IEnumerable<string> paths)
    {
        try
        {
            foreach (var path in paths)
            {
                await run.State.DeleteAsync(path, run.Cancellation);
            }
        }
        catch (BlobfindException)
        {
            // The next full run deletes the rest. This must neither fail a task nor hide why one failed.
        }
    }

    private async Task<Receipt> TryAsync(RunContext run, string name, PieceWriter output)
    {
        var job = run.Job!;
        try
        {
            var path = WorkFolder.TaskFile(name);
            var task = await WorkFolder.ReadAsync(run.State, path, TaskJson.Default.BuildTask, run.Cancellation);
            if (task is null || job.Basis.ProgramVersion != run.Options.ProgramVersion)
            {
                throw new RunConflictException(run.State.Location, path);
            }

            var site = new Lazy<Task<OpenSite>>(() => OpenSiteAsync(run));
            var context = new TaskContext(run, () => site.Value, output, ReportedStage: null);
            return new Receipt(job.Id) { Result = await task.RunAsync(context) };
        }
        catch (RunConflictException conflict)
        {
            return new Receipt(job.Id) { Conflict = TaskConflict.Of(conflict) };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // A task that keeps failing would otherwise fill the state, since only a commit cleans up.
            await DiscardAsync(run, output.Files);
            throw;
        }
    }

    private async Task<OpenSite> OpenSiteAsync(RunContext run)
    {
        await _loading.WaitAsync(run.Cancellation);
        try
        {
            if (_loaded?.Job != run.Job!.Id)
            {
                // The last job's site may be large, and is let go before the next is loaded.
                _loaded = null;
                var loaded = await LoadSiteAsync(run);
                _loaded = (run.Job.Id, loaded, new ParsedFiles(loaded));
            }

            var (_, site, records) = _loaded.Value;
            return new OpenSite(site, new SourceWithRows(run.Source, records));
        }
        finally
        {
            _loading.Release();
        }
    }

    private static async Task<Site> LoadSiteAsync(RunContext run)
    {
        var site = await SourceScan.PeekAtSiteAsync(run, await SourceScan.RecallAsync(run));
        var keys = BuildKeys.Of(run.Options.ProgramVersion, site, run.Options.PublishSettingsOf(site));
        return keys.Index == run.Job!.Basis.IndexKey
            ? site
            : throw new RunConflictException(run.Source.Location, site.ConfigFile ?? "blobfind.yml");
    }
}
