using Blobfind.Model;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;

namespace Blobfind.Publishing.Tasks;

/// <summary>
/// Gets the results of a run's stages. A small run's tasks run here and pass their pieces in memory. Once a run proves
/// large it becomes a <see cref="Job"/>: pieces and receipts go to the state, and a task that has a receipt is not run again.
/// </summary>
/// <remarks>
/// A run that delegates ends at each stage that is not finished, and starts from the top when the stage's tasks are done.
/// So the code that plans the stages must plan the same tasks from the same listing, inventory and results.
/// </remarks>
/// <param name="run">The run.</param>
/// <param name="state">Is marked as unfinished before a job writes anything.</param>
/// <param name="scan">The source as the run saw it.</param>
/// <param name="inventory">The target as the run saw it.</param>
/// <param name="basis">What the run builds on.</param>
internal sealed class Scheduler(RunContext run, StateFile state, SourceScan scan, Inventory inventory, JobBasis basis)
{
    /// <summary>Each task in hand takes memory, so more cores than this are not used for tasks that keep one busy.</summary>
    private const int MaxTasksAtOnce = 4;

    /// <summary>A stage is handed out again only after a mishap, such as a step that ran twice or a receipt that was lost.</summary>
    private const int MaxRepeats = 10;

    private readonly Task<OpenSite> _site = Task.FromResult(new OpenSite(scan.Site, run.Source));
    private Job? _job = run.Job;
    private RunUse _useOfTasks = RunUse.None;
    private int _stageNumber;

    public bool HasJob => _job is not null;

    /// <summary>The storage calls that the job has made outside this step.</summary>
    public RunUse UseElsewhere => (run.Job?.Use ?? RunUse.None) + _useOfTasks;

    /// <summary>The name space that the job, or the one that it took over, has begun to write.</summary>
    public string? SpaceInProgress => _job?.Space;

    /// <summary>For work that the run does itself, with the code of its tasks.</summary>
    public TaskContext ContextFor(RunStage? reportedStage) =>
        new(run, () => _site, new PieceWriter(run, HasJob), reportedStage);

    /// <summary>Says how much the next stage will handle. If that is too much for memory, the run becomes a job.</summary>
    public async Task ExpectAsync(long bytes)
    {
        if (HasJob || bytes <= run.Options.Batches.InMemory)
        {
            return;
        }

        await state.MarkUnfinishedAsync(run.Cancellation);
        var earlier = await Job.ReadAsync(run.State, run.Cancellation);
        var delegates = run.Options.Delegates;
        _job = new Job
        {
            Id = Fingerprint.NewName(),
            Started = run.Now,
            Basis = basis,
            Attempt = run.Attempt,
            DistrustsState = run.DistrustsState,
            Listing = delegates ? await StoreAsync(ListingCodec.Encode(scan.Listing)) : null,
            Inventory = delegates && inventory.WasTaken ? await StoreAsync(inventory.Encode()) : null,
            Space = earlier?.Space,
            Stage = RunStage.Listing,
            Pending = [],
            Use = RunUse.None,
        };
        if (delegates)
        {
            // Other processes cannot see what earlier stages left in memory, so the next step does those again.
            await DelegateAsync();
        }
    }

    /// <summary>Notes the name space that the next stage writes.</summary>
    public void WillWrite(string space) => _job = _job is null ? null : _job with { Space = space };

    /// <summary>
    /// Makes a piece of input that many tasks share. Every job stores it, so that a task has the same name whether or not
    /// it is delegated.
    /// </summary>
    public async Task<Piece> ShareAsync(ReadOnlyMemory<byte> content) =>
        HasJob && !content.IsEmpty ? await StoreAsync(content) : Piece.InMemory(content);

    /// <summary>Returns the results in the order of the tasks.</summary>
    public async Task<TResult[]> RunAsync<TResult>(Stage<TResult> stage)
        where TResult : TaskResult
    {
        var results = new TResult[stage.Tasks.Count];
        await RunAsync(stage, (index, result) => results[index] = result);
        return results;
    }

    /// <summary>Hands over each result with the index of its task, in any order but one at a time, and keeps none.</summary>
    public async Task RunAsync<TResult>(Stage<TResult> stage, Action<int, TResult> accept)
        where TResult : TaskResult
    {
        _stageNumber++;
        if (_job is null || stage.Tasks.Count == 0)
        {
            await RunHereAsync(stage, [.. Enumerable.Range(0, stage.Tasks.Count)], names: null, accept);
            return;
        }

        Garbage.CompactIfLarge();
        var names = stage.Tasks.Select(make => NameOf(make())).ToList();
        var pending = await AcceptFinishedAsync(stage, names, accept);
        if (pending.Count == 0)
        {
            return;
        }

        _job = _job with
        {
            Stage = stage.Name,
            StageNumber = _stageNumber,
            Repeats = CountRepeats(stage.Name),
            Tasks = names.Count,
            Pending = pending.ConvertAll(index => names[index]),
        };
        if (run.Options.Delegates)
        {
            await run.ForEachAsync(null, pending, async (index, cancellation) =>
            {
                var content = WorkFolder.Encode(stage.Tasks[index](), TaskJson.Default.BuildTask);
                await run.State.WriteAsync(
                    WorkFolder.TaskFile(names[index]),
                    content,
                    WorkFolder.Compressed,
                    cancellation
                );
            });
            await DelegateAsync();
        }

        await _job.SaveAsync(run);
        await RunHereAsync(stage, pending, names, accept);
    }

    /// <summary>A job that went round in circles would look alive, and would hold up every other request for ever.</summary>
    private int CountRepeats(RunStage stage)
    {
        var repeats = run.Job?.StageNumber == _stageNumber ? run.Job.Repeats + 1 : 0;
        if (repeats > MaxRepeats)
        {
            throw new BlobfindException(
                $"The stage {stage} of a large build is still unfinished, though its tasks were handed out {repeats} times. "
                    + $"Check that nothing else deletes or changes files in {run.State.Location}, and run again."
            );
        }

        return repeats;
    }

    private string NameOf(BuildTask task)
    {
        var digest = new Digest();
        digest.Add(basis.IndexKey);
        digest.Add(Fingerprint.Of(WorkFolder.Encode(task, TaskJson.Default.BuildTask)));
        return Fingerprint.NameOf(digest);
    }

    /// <summary>Stores a piece under a name that follows from its content, so that each step gives it the same name.</summary>
    private async Task<Piece> StoreAsync(ReadOnlyMemory<byte> content)
    {
        var name = Fingerprint.NameOf(content.Span);
        await run.State.WriteAsync(WorkFolder.Data(name), content, new(), run.Cancellation);
        return new Piece(name, Offset: 0, content.Length, Piece.InMemory(content).Hash);
    }

    private async Task DelegateAsync()
    {
        var job = _job! with { Step = _job.Step + 1, Use = _job.Use + run.Stores.UseByStore };
        await job.SaveAsync(run);
        throw new StageDelegatedException(new StageTicket(job.Id, job.Step, job.Pending.Count));
    }

    /// <summary>Takes the results that the state has, and returns the indexes of the other tasks.</summary>
    private async Task<List<int>> AcceptFinishedAsync<TResult>(
        Stage<TResult> stage,
        List<string> names,
        Action<int, TResult> accept
    )
        where TResult : TaskResult
    {
        var finished = await WorkFolder.ListFinishedAsync(run.State, run.Cancellation);
        var pending = new List<int>();
        foreach (var (index, name) in names.Index())
        {
            var receipt = finished.Contains(name) ? await Receipt.ReadAsync(run, name) : null;
            var isOwn = receipt?.Job == _job!.Id;
            if (isOwn && receipt!.Conflict is { } conflict)
            {
                throw conflict.ToException();
            }

            if (receipt?.Result is TResult result && (isOwn || stage.StillHolds(index, result)))
            {
                _useOfTasks += isOwn ? receipt.Use ?? RunUse.None : RunUse.None;
                accept(index, result);
                continue;
            }

            pending.Add(index);
            if (finished.Contains(name))
            {
                await run.State.DeleteAsync(WorkFolder.Receipt(name), run.Cancellation);
            }
        }

        return pending;
    }

    private async Task RunHereAsync<TResult>(
        Stage<TResult> stage,
        List<int> pending,
        List<string>? names,
        Action<int, TResult> accept
    )
        where TResult : TaskResult
    {
        var total = stage.Tasks.Count;
        var done = total - pending.Count;
        var accepting = new Lock();
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = stage.IsSingleThreaded ? Math.Min(Environment.ProcessorCount, MaxTasksAtOnce) : 1,
            CancellationToken = run.Cancellation,
        };
        await Parallel.ForEachAsync(pending, parallel, async (index, _) =>
        {
            run.Options.Progress?.Report(new RunProgress(stage.Name, done, total));
            var task = stage.Tasks[index]();
            var result = await task.RunAsync(ContextFor(total == 1 ? stage.Name : null));
            if (names is not null)
            {
                await new Receipt(_job!.Id) { Result = result }.WriteAsync(run, names[index]);
            }

            lock (accepting)
            {
                accept(index, (TResult)result);
                done++;
            }
        });
    }
}
