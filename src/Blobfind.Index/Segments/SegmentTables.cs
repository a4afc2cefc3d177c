using Blobfind.Index.Breadcrumbs;
using Blobfind.Index.Format;
using Blobfind.Index.Runs;
using Blobfind.Index.Tables;
using Blobfind.Model.Settings;

namespace Blobfind.Index.Segments;

/// <summary>The files of a segment that are not about one range of terms: its tables, words to guess, breadcrumbs and rules.</summary>
/// <param name="entry">The segment's entry, as far as it is known.</param>
/// <param name="language">Its language.</param>
/// <param name="settings">Name the filters.</param>
internal sealed class SegmentTables(SegmentEntry entry, string language, SearchSettings settings)
{
    /// <summary>The segment's entry, which is complete once all the <see cref="Files"/> have been taken.</summary>
    public SegmentEntry Entry { get; private set; } = entry;

    /// <param name="columns">The <see cref="PageColumns"/> of each batch, in order.</param>
    /// <param name="rowRuns">The <see cref="RowRun"/> of each range of shards, in order.</param>
    public IEnumerable<IndexFile> Files(
        IEnumerable<ReadOnlyMemory<byte>> columns,
        IEnumerable<IEnumerable<ReadOnlyMemory<byte>>> rowRuns
    )
    {
        var columnRows = new ColumnRows(settings);
        var breadcrumbs = new BreadcrumbTable();
        foreach (var page in columns.SelectMany(PageColumns.Read))
        {
            columnRows.Add(page);
            breadcrumbs.Add(page.Number, page.Section, page.Breadcrumbs);
        }

        var rows = SortedMerge.Of([columnRows.Finish(), RowRun.Merge(rowRuns)], TableRow.Compare);
        var setAside = new List<TableRow>();
        var tables = 0;
        foreach (var file in TableShards.Files(WithoutWordsToGuess(rows, setAside), Entry.Space, Entry.Id))
        {
            tables++;
            yield return file;
        }

        if (setAside is [var wordsToGuess])
        {
            yield return WordsToGuess.FileOf(wordsToGuess, Entry.Space, Entry.Id);
        }

        var (breadcrumbFiles, breadcrumbBounds) = breadcrumbs.Build(Entry.Space, Entry.Id);
        foreach (var file in breadcrumbFiles)
        {
            yield return file;
        }

        if (Entry.Rules)
        {
            yield return LanguageRulesFile.Create(Entry.Space, Entry.Id, LanguageRulesFile.RulesToPublish(language)!);
        }

        Entry = Entry with { Tables = tables, Breadcrumbs = breadcrumbBounds };
    }

    private static IEnumerable<TableRow> WithoutWordsToGuess(IEnumerable<TableRow> rows, List<TableRow> setAside)
    {
        foreach (var row in rows)
        {
            if (row.Key == WordsToGuess.Row)
            {
                setAside.Add(row);
            }
            else
            {
                yield return row;
            }
        }
    }
}
