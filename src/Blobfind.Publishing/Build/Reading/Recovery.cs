using System.Globalization;
using Blobfind.Index.Format;
using Blobfind.Index.Tables;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Reading;

/// <summary>Learns from the target itself which pages are published, for a run that has no state to tell it.</summary>
internal static class Recovery
{
    /// <summary>Roughly the size of a page's file.</summary>
    private const int PartBytes = 3_000;

    /// <summary>Reads every live page. One whose files are damaged is left out, and so is written anew.</summary>
    public static async Task<Baseline> RecoverAsync(
        RunContext run,
        Scheduler scheduler,
        Manifest manifest,
        Inventory inventory
    )
    {
        var live = await ListLivePagesAsync(run, manifest);
        if (live is null)
        {
            return Baseline.None;
        }

        var spaces = PageSpaces.Of(manifest);
        static long SizeOf(ListedPage page) => page.Parts * PartBytes;
        await scheduler.ExpectAsync(Batches.BytesOf(live, SizeOf));
        var batches = Batches.Cut(
            live,
            page => page.Number.ToString(CultureInfo.InvariantCulture),
            SizeOf,
            run.Options.Batches
        );

        bool IsLost(IndexedPage page) => inventory.LacksPage(spaces.SpaceOf(page.Number), page.Number, page.Parts);
        var tasks = PlannedTasks.Of(batches.Select(batch => new RecoverTask(spaces, batch)));
        var stage = new Stage<RecoverResult>(RunStage.Reading, tasks)
        {
            StillHolds = (_, result) => !result.Pages.Any(IsLost),
        };
        var results = await scheduler.RunAsync(stage);
        return Baseline.FromTarget(manifest, [.. results.SelectMany(result => result.Pages)]);
    }

    /// <summary>Returns null if a segment's list of pages is lost.</summary>
    private static async Task<List<ListedPage>?> ListLivePagesAsync(RunContext run, Manifest manifest)
    {
        var segments = manifest.Languages.SelectMany(language => language.Segments).ToList();
        var tombstones = segments.SelectMany(segment => Unpacker.UnpackPages(segment.Removed)).ToHashSet();
        var live = new List<ListedPage>();
        foreach (var segment in segments.Where(segment => segment.Pages > 0))
        {
            var pages = await PagesRowReader.ReadAsync(shard => ReadTableAsync(run, segment, shard));
            if (pages is null)
            {
                return null;
            }

            var staying = pages.Where(page => !tombstones.Contains(page.Number));
            live.AddRange(staying.Select(page => new ListedPage(page.Number, page.Parts)));
        }

        return live;
    }

    private static async Task<byte[]?> ReadTableAsync(RunContext run, SegmentEntry segment, int shard)
    {
        var path = IndexLayout.TableShard(segment.Space, segment.Id, shard);
        var file = await run.Target.ReadAsync(path, run.Cancellation);
        return file?.Bytes;
    }
}
