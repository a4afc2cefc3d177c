using System.Text.Json.Serialization;
using Blobfind.Content.Generators;
using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Runs;

internal enum RunOutcome
{
    /// <summary>The run wrote to the target.</summary>
    Published,

    /// <summary>The target was up to date.</summary>
    Unchanged,

    /// <summary>A finished run began after the request, so nothing was run.</summary>
    Covered,

    /// <summary>Another run holds the lease or has taken it over. Nothing was committed; ask again.</summary>
    Busy,

    /// <summary>The run is large, and waits for the tasks of <see cref="RunReport.Stage"/>. Nothing was committed yet.</summary>
    Delegated,
}

/// <summary>What one reindex did. Skipped files and warnings are those of the whole site, not only of the files that this run read.</summary>
internal sealed record RunReport
{
    public required RunOutcome Outcome { get; init; }

    /// <summary>The tasks to run, if the outcome is <see cref="RunOutcome.Delegated"/>.</summary>
    [JsonIgnore]
    public StageTicket? Stage { get; init; }

    /// <summary>Null when nothing was run.</summary>
    public string? Generator { get; init; }

    public int Pages { get; init; }

    public int Added { get; init; }

    public int Changed { get; init; }

    public int Removed { get; init; }

    /// <summary>Files written to the target.</summary>
    public int FilesWritten { get; init; }

    /// <summary>Their size before compression.</summary>
    public long BytesWritten { get; init; }

    /// <summary>Files deleted from the target.</summary>
    public int FilesDeleted { get; init; }

    /// <summary>Files read from the source.</summary>
    public int SourcesRead { get; init; }

    public IReadOnlyList<FileNote> Skipped { get; init; } = [];

    public IReadOnlyList<FileNote> Warnings { get; init; } = [];

    /// <summary>The next publish or expiry date of any page: a run at that moment changes the index though no file has changed.</summary>
    public DateTimeOffset? NextChange { get; init; }

    /// <summary>The calls to source, target and state together.</summary>
    public StorageUse Storage { get; init; } = new();

    public TimeSpan Duration { get; init; }
}

internal enum RunStage
{
    /// <summary>Another run holds the lease.</summary>
    Waiting,
    Listing,
    Reading,
    Linking,
    Sampling,
    Indexing,
    Merging,
    Cutting,
    Sharding,
    Finishing,
    Writing,
    Sweeping,
}

/// <summary>Reported from any thread, for each task, or for each file if a stage is one task. <paramref name="Total"/> is zero when it is not known.</summary>
internal readonly record struct RunProgress(RunStage Stage, int Done, int Total);
