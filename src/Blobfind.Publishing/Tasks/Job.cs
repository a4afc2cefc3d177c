using Blobfind.Model.Storage;
using Blobfind.Publishing.Runs;

namespace Blobfind.Publishing.Tasks;

/// <summary>
/// One attempt at a large run, as the state records it. It says how far the run has come. For a run that delegates its
/// tasks, it also holds what the run saw at its start, so that each of its steps plans the same tasks again.
/// </summary>
internal sealed record Job
{
    public required string Id { get; init; }

    /// <summary>The run's <see cref="RunContext.Now"/>.</summary>
    public required DateTimeOffset Started { get; init; }

    public required JobBasis Basis { get; init; }

    public required int Attempt { get; init; }

    public required bool DistrustsState { get; init; }

    /// <summary>The source's listing, if the run delegates.</summary>
    public Piece? Listing { get; init; }

    /// <summary>The target's inventory, if the run delegates and has taken one.</summary>
    public Piece? Inventory { get; init; }

    /// <summary>The name space that this job, or one that it took over, has begun to write.</summary>
    public string? Space { get; init; }

    /// <summary>Counts the times that tasks have been handed out.</summary>
    public int Step { get; init; }

    public RunStage Stage { get; init; }

    /// <summary>Its place among the run's stages, counted from one. Several in a row may have the same name.</summary>
    public int StageNumber { get; init; }

    /// <summary>How often the stage has been handed out again, because the next step found it unfinished.</summary>
    public int Repeats { get; init; }

    /// <summary>How many tasks the stage has.</summary>
    public int Tasks { get; init; }

    /// <summary>The names of those that were not finished when this step began.</summary>
    public required IReadOnlyList<string> Pending { get; init; }

    /// <summary>The storage calls of the earlier steps, without those of their tasks.</summary>
    public required RunUse Use { get; init; }

    /// <summary>Returns null if there is none.</summary>
    public static Task<Job?> ReadAsync(IStore state, CancellationToken cancellation) =>
        WorkFolder.ReadAsync(state, WorkFolder.JobFile, TaskJson.Default.Job, cancellation);

    public async Task SaveAsync(RunContext run)
    {
        await run.ConfirmLeaseAsync();
        var content = WorkFolder.Encode(this, TaskJson.Default.Job);
        await run.State.WriteAsync(WorkFolder.JobFile, content, WorkFolder.Compressed, run.Cancellation);
    }
}

/// <summary>What must stay the same for a job to go on.</summary>
/// <param name="ProgramVersion">The version of Blobfind.</param>
/// <param name="IndexKey">Covers the settings that shape the index.</param>
/// <param name="Manifest">The fingerprint of the manifest that the job will replace, if there is one.</param>
/// <param name="Full">Whether it is a full run.</param>
internal sealed record JobBasis(string ProgramVersion, string IndexKey, string? Manifest, bool Full);
