using Blobfind.Index.Runs;
using Blobfind.Index.Terms;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>Merges one range of stems from the runs of all a segment's batches; see <see cref="RunMerger"/>.</summary>
internal sealed record MergeTask(Piece[][] Runs, KeyRange Stems, int RangeNumber, string Language, double AverageLength)
    : BuildTask
{
    protected override async Task<TaskResult> WorkAsync(TaskContext context)
    {
        var runs = await context.Input.ReadRunsAsync(Runs);
        var merged = RunMerger.Merge(runs, Stems, RangeNumber, Language, AverageLength, context.BlockBytes);
        var keys = await context.Output.AddAsync(merged.Keys);
        return new MergeResult(keys, await context.Output.AddAsync(merged.Contents), merged.GroupBytes);
    }
}

/// <summary>A stored <see cref="LookupRun"/>.</summary>
internal sealed record MergeResult(StoredBlock[] Keys, StoredBlock[] Contents, long GroupBytes) : TaskResult;
