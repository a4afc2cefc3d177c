using Blobfind.Index.Format;
using Blobfind.Index.Pages;
using Blobfind.Index.Runs;
using Blobfind.Index.Tables;
using Blobfind.Index.Terms;
using Blobfind.Model;
using Blobfind.Model.Settings;

namespace Blobfind.Index.Segments;

/// <summary>A segment's entry for the manifest, and its files.</summary>
internal sealed record Segment(SegmentEntry Entry, IEnumerable<IndexFile> Files);

/// <summary>
/// Takes the steps that make a segment one after another, for an index that goes into a single file. A reindex takes the
/// same steps as tasks, with many batches and ranges where this has one of each.
/// </summary>
internal sealed class SegmentBuilder(string language, SearchSettings settings)
{
    private readonly RunBuilder _batch = new(language, frequentWords: [], settings);

    /// <inheritdoc cref="RunBuilder.Add"/>
    public void Add(string path, int number, PageParts parts, PageContext context) =>
        _batch.Add(path, number, parts, context);

    /// <summary>Makes the segment and empties the builder. <see cref="SegmentOutline"/> explains the parameters.</summary>
    public Segment Build(string space, int id, IEnumerable<int> tombstones, SegmentEntry? baseSegment)
    {
        var run = _batch.Build(Block.UsualBytes);
        var numbers = PageColumns.Read(run.Columns).Select(page => page.Number).ToArray();
        var entry = new SegmentOutline(language, space, id, tombstones, baseSegment).EntryFor(
            numbers.Length,
            run.Words
        );
        if (numbers.Length == 0)
        {
            return new Segment(entry, []);
        }

        var terms = Block.BytesOf(run.Terms);
        var merged = RunMerger.Merge([terms], KeyRange.All, 0, language, entry.AverageLength, Block.UsualBytes);
        var entries = LookupRun.ReadEntries(
            [Block.BytesOf(merged.Keys)],
            [Block.BytesOf(merged.Contents)],
            KeyRange.All
        );

        var lookups = entries.Select(term => term.Lookup);
        var cut = ShardCutter.Cut(lookups, merged.GroupBytes, besideBase: baseSegment is not null);
        var shards = new TermShards(new ShardRange(cut.Bounds, First: 0, End: cut.Sizes.Count), entries);
        var files = shards.Files(space, id, frequentWords: []).ToList();

        using var completions = new Completions(numbers);
        foreach (var prefix in shards.Range.Prefixes())
        {
            var postings = shards.Complete(prefix, shards.GroupsOf(prefix.Shard), completions);
            files.Add(Completions.FileOf(space, id, prefix, postings));
        }

        var tables = new SegmentTables(cut.Describe(entry), language, settings);
        var rows = RowRun.Write(SpellingRows.Of(shards), Block.UsualBytes);
        files.AddRange(tables.Files([run.Columns], [Block.BytesOf(rows)]));
        return new Segment(tables.Entry, files);
    }
}
