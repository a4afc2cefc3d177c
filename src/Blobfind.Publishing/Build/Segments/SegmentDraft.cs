using Blobfind.Index.Format;
using Blobfind.Index.Runs;
using Blobfind.Index.Segments;
using Blobfind.Index.Terms;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>
/// A segment on its way through the stages. Each method takes the results of one stage and plans the next. It keeps no
/// piece that later stages do not need, because in a small run the pieces are in memory.
/// </summary>
/// <param name="outline">What is known of the segment.</param>
/// <param name="pages">How many pages it has.</param>
/// <param name="pageOrder">Their <see cref="PageOrder"/>.</param>
/// <param name="limits">The sizes of the ranges.</param>
internal sealed class SegmentDraft(SegmentOutline outline, int pages, Piece pageOrder, BatchLimits limits)
{
    private Piece[] _columns = [];
    private MergeResult[] _merged = [];

    /// <summary>The segment's entry, as far as it is known.</summary>
    public SegmentEntry Entry { get; private set; } = outline.EntryFor(pages, words: 0);

    public List<StagedFile> Files { get; } = [];

    public List<BuildTask> PlanMerging(AnalyzeResult[] batches)
    {
        Entry = outline.EntryFor(pages, batches.Sum(batch => batch.Words));
        _columns = Array.ConvertAll(batches, batch => batch.Columns);

        var runs = Array.ConvertAll(batches, batch => batch.Terms);
        MergeTask TaskOf(KeyRange stems, int number) =>
            new(Overlapping(runs, stems), stems, number, outline.Language, Entry.AverageLength);

        return [.. RangesOfStems(runs).Select(TaskOf)];
    }

    public List<BuildTask> PlanCutting(MergeResult[] ranges)
    {
        _merged = ranges;
        var keys = Overlapping(ranges.Select(range => range.Keys), KeyRange.All);
        return [new CutTask(keys, ranges.Sum(range => range.GroupBytes), BesideBase: outline.Base is not null)];
    }

    public List<BuildTask> PlanSharding(CutResult[] results)
    {
        var cut = results.Single().Cut;
        Entry = cut.Describe(Entry);
        List<BuildTask> tasks = [.. RangesOfShards(cut).Select(ShardTaskOf)];
        _merged = [];
        return tasks;
    }

    public List<BuildTask> PlanFinishing(ShardResult[] ranges)
    {
        Files.AddRange(ranges.SelectMany(range => range.Files));
        var prefixes = ranges
            .SelectMany(range => range.Completions)
            .GroupBy(part => part.Prefix, part => part.Postings);
        return
        [
            new TablesTask(Entry, outline.Language, _columns, Array.ConvertAll(ranges, range => range.Rows)),
            .. prefixes.Select(parts => new CompletionsTask(Entry.Id, parts.Key, [.. parts], pageOrder)),
        ];
    }

    public void Finish(FilesResult[] results)
    {
        Files.AddRange(results.SelectMany(result => result.Files));
        Entry = results[0].Entry!;
    }

    /// <summary>The blocks of each run that have keys in a range. A run that has none is left out.</summary>
    private static Piece[][] Overlapping(IEnumerable<StoredBlock[]> runs, KeyRange range)
    {
        var byLastKey = Comparer<StoredBlock>.Create((a, b) => string.CompareOrdinal(a.LastKey, b.LastKey));
        var start = new StoredBlock(range.From, range.From, Piece.InMemory(default));
        Piece[] PiecesOf(StoredBlock[] run)
        {
            var found = Array.BinarySearch(run, start, byLastKey);
            var blocks = run.Skip(found < 0 ? ~found : found);
            return
            [
                .. blocks
                    .TakeWhile(block => range.Overlaps(block.FirstKey, block.LastKey))
                    .Select(block => block.Content),
            ];
        }

        return [.. runs.Select(PiecesOf).Where(pieces => pieces.Length > 0)];
    }

    /// <summary>Divides the stems into ranges of about equal size, by the sizes of the runs' blocks.</summary>
    private IEnumerable<KeyRange> RangesOfStems(StoredBlock[][] runs)
    {
        var blocks = runs.SelectMany(run => run).OrderBy(block => block.FirstKey, StringComparer.Ordinal).ToList();
        var rangeBytes = limits.RangeBytes(blocks.Sum(block => (long)block.Content.Length));
        var from = "";
        long bytes = 0;
        foreach (var block in blocks)
        {
            if (bytes >= rangeBytes && block.FirstKey != from)
            {
                yield return new KeyRange(from, block.FirstKey);
                from = block.FirstKey;
                bytes = 0;
            }

            bytes += block.Content.Length;
        }

        yield return new KeyRange(from, To: null);
    }

    private IEnumerable<ShardRange> RangesOfShards(ShardCut cut)
    {
        var rangeBytes = limits.RangeBytes(cut.Sizes.Sum());
        var first = 0;
        long bytes = 0;
        foreach (var (shard, size) in cut.Sizes.Index())
        {
            bytes += size;
            if (bytes >= rangeBytes || shard + 1 == cut.Sizes.Count)
            {
                yield return new ShardRange(cut.Bounds, first, End: shard + 1);
                first = shard + 1;
                bytes = 0;
            }
        }
    }

    private ShardTask ShardTaskOf(ShardRange range)
    {
        var keys = _merged.Select(merged => merged.Keys);
        var earlierShards = range
            .Prefixes()
            .Select(prefix => prefix.Shard)
            .Where(shard => shard < range.First)
            .Distinct();
        return new ShardTask(
            Entry.Id,
            Entry.ListFrequentWords(),
            range,
            Overlapping(keys, range.Keys),
            Overlapping(_merged.Select(merged => merged.Contents), range.Keys),
            [.. earlierShards.Select(shard => new ShardKeys(shard, Overlapping(keys, range.Only(shard).Keys)))],
            pageOrder
        );
    }
}
