using Blobfind.Index.Format;
using Blobfind.Index.Tables;
using Blobfind.Index.Terms;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>Makes the files of a range of term shards, and what their keys add to the completions and the tables.</summary>
/// <param name="Segment">The segment's number.</param>
/// <param name="FrequentWords">Its frequent words, if it is large.</param>
/// <param name="Range">The shards.</param>
/// <param name="Keys">The blocks of each <see cref="LookupRun"/> that overlap the range.</param>
/// <param name="Contents">The other halves of those blocks.</param>
/// <param name="EarlierShards">The first shards of the wide prefixes that began before the range.</param>
/// <param name="Pages">The segment's <see cref="PageOrder"/>.</param>
internal sealed record ShardTask(
    int Segment,
    string[] FrequentWords,
    ShardRange Range,
    Piece[][] Keys,
    Piece[][] Contents,
    ShardKeys[] EarlierShards,
    Piece Pages
) : BuildTask
{
    protected override async Task<TaskResult> WorkAsync(TaskContext context)
    {
        var keys = await context.Input.ReadRunsAsync(Keys);
        var contents = await context.Input.ReadRunsAsync(Contents);
        var shards = new TermShards(Range, LookupRun.ReadEntries(keys, contents, Range.Keys));
        var files = await NameSpace.StageAsync(shards.Files(NameSpace.Unnamed, Segment, FrequentWords), context.Output);

        var (completed, partial) = Range.Prefixes().Any() ? await CompletePrefixesAsync(context, shards) : ([], []);
        var rows = await context.Output.AddAsync(RowRun.Write(SpellingRows.Of(shards), context.BlockBytes));
        return new ShardResult([.. files, .. completed], partial, Array.ConvertAll(rows, block => block.Content));
    }

    /// <summary>Makes the file of each wide prefix that lies within the range, and the range's share of the others.</summary>
    private async Task<(List<StagedFile> Files, List<PartialCompletions> Partial)> CompletePrefixesAsync(
        TaskContext context,
        TermShards shards
    )
    {
        var files = new List<StagedFile>();
        var partial = new List<PartialCompletions>();
        using var completions = new Completions(PageOrder.Decode(await context.Input.ReadAsync(Pages)));
        foreach (var prefix in Range.Prefixes())
        {
            var postings = shards.Complete(prefix, await GroupsOfAsync(context, shards, prefix.Shard), completions);
            if (Range.HoldsAllOf(prefix))
            {
                var file = Completions.FileOf(NameSpace.Unnamed, Segment, prefix, postings);
                files.AddRange(await NameSpace.StageAsync([file], context.Output));
            }
            else
            {
                partial.Add(new PartialCompletions(prefix, await context.Output.AddAsync(postings)));
            }
        }

        return (files, partial);
    }

    private async Task<HashSet<long>> GroupsOfAsync(TaskContext context, TermShards shards, int shard)
    {
        if (shard >= Range.First)
        {
            return shards.GroupsOf(shard);
        }

        var keys = await context.Input.ReadRunsAsync(EarlierShards.First(earlier => earlier.Shard == shard).Keys);
        return [.. LookupRun.ReadLookups(keys, Range.Only(shard).Keys).Select(lookup => lookup.Group)];
    }
}

/// <summary>The blocks of each <see cref="LookupRun"/> that have the keys of one shard.</summary>
internal sealed record ShardKeys(int Shard, Piece[][] Keys);

/// <summary>The completions of a prefix as far as one range of shards has its words.</summary>
internal sealed record PartialCompletions(WidePrefix Prefix, Piece Postings);

/// <param name="Files">The files that are finished.</param>
/// <param name="Completions">The prefixes that other ranges have words of too.</param>
/// <param name="Rows">The range's <see cref="RowRun"/>.</param>
internal sealed record ShardResult(
    IReadOnlyList<StagedFile> Files,
    IReadOnlyList<PartialCompletions> Completions,
    Piece[] Rows
) : TaskResult;
