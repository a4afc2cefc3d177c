using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>Takes the new segments of all languages through the stages together, so that each stage has many tasks.</summary>
internal sealed class SegmentStages(Scheduler scheduler)
{
    private readonly List<SegmentDraft> _drafts = [];

    /// <summary>The next stage's tasks for each draft.</summary>
    private readonly List<List<Func<BuildTask>>> _tasks = [];

    /// <summary>Adds a segment that has pages, with a task for each of their batches.</summary>
    public void Add(SegmentDraft draft, IEnumerable<Func<AnalyzeTask>> batches)
    {
        _drafts.Add(draft);
        _tasks.Add([.. batches]);
    }

    /// <summary>When this ends, each draft has its entry and its files.</summary>
    public async Task RunAsync()
    {
        await RunAsync<AnalyzeResult>(RunStage.Indexing, (draft, results) => draft.PlanMerging(results));
        await RunAsync<MergeResult>(RunStage.Merging, (draft, results) => draft.PlanCutting(results));
        await RunAsync<CutResult>(RunStage.Cutting, (draft, results) => draft.PlanSharding(results));
        await RunAsync<ShardResult>(RunStage.Sharding, (draft, results) => draft.PlanFinishing(results));
        await RunAsync<FilesResult>(RunStage.Finishing, (draft, results) =>
        {
            draft.Finish(results);
            return [];
        });
    }

    private async Task RunAsync<TResult>(RunStage name, Func<SegmentDraft, TResult[], List<BuildTask>> planNext)
        where TResult : TaskResult
    {
        var stage = new Stage<TResult>(name, [.. _tasks.SelectMany(tasks => tasks)])
        {
            IsSingleThreaded = name != RunStage.Indexing,
        };
        var results = await scheduler.RunAsync(stage);
        var first = 0;
        for (var draft = 0; draft < _drafts.Count; draft++)
        {
            var end = first + _tasks[draft].Count;
            _tasks[draft] = PlannedTasks.Of(planNext(_drafts[draft], results[first..end]));
            first = end;
        }
    }
}
