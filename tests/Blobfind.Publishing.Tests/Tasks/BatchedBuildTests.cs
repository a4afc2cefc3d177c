using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Commit;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Tasks;

public enum Scheduling
{
    KilledThreads,
    Delegated,
}

/// <summary>However the work is divided and scheduled, the target gets the same names and bytes as from one batch.</summary>
public sealed class BatchedBuildTests
{
    private static readonly ReindexOptions OneBatch = new()
    {
        Segments = new SegmentLimits
        {
            Newest = 8_000,
            Middle = 40_000,
            Large = 60_000,
            FrequentWords = 30,
        },
    };

    private static readonly ReindexOptions TinyBatches = OneBatch with { Batches = new BatchLimits { Bytes = 30_000 } };

    [Theory]
    [InlineData(Scheduling.KilledThreads, 2)]
    [InlineData(Scheduling.Delegated, 3)]
    public async Task Tiny_batches_give_the_same_files_through_a_history_of_edits(Scheduling scheduling, int seed)
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        var pages = new RandomSite(site, seed, pages: 45);
        var twins = new Twins(site, scheduling, new Random(seed));
        await pages.WriteAllAsync();
        await TestSite.WriteAsync(site.Source, "blobfind.yml", "records: [{ files: rows.csv }]");
        await TestSite.WriteAsync(site.Source, "rows.csv", "title,text\nOwl,common hoot\nWren,common trill\n");
        await twins.BuildAsync();
        var files = await TestSite.ListAsync(site.Target);
        Assert.Contains(files, path => Path.GetFileName(path).StartsWith('c'));
        Assert.Contains(files, path => path.EndsWith("/x2.json", StringComparison.Ordinal));
        Assert.Contains(files, path => path.EndsWith("/b0.json", StringComparison.Ordinal));
        Assert.Contains((await site.ManifestAsync()).Languages, language =>
            language.Segments[0].FrequentWords is not null
        );

        // These give a newest segment, a merge of pages that are mostly in the target, a full run and a recovery.
        await pages.EditAsync(1);
        await twins.BuildAsync();
        await pages.EditAsync(40);
        await twins.BuildAsync();
        await pages.EditAsync(2);
        await twins.BuildAsync(full: true);
        await pages.EditAsync(3);
        twins.LoseStates();
        await twins.BuildAsync();
    }

    [Fact]
    public async Task Delegated_tasks_give_the_same_files_in_blob_storage_and_a_terminal_repeats_none()
    {
        using var site = await TestSite.CreateAsync(blobs: true);
        await new RandomSite(site, seed: 4, pages: 6).WriteAllAsync();
        var expected = site.StoreAt("whole");
        await new Reindexer(site.Source, expected, site.StoreAt("whole-state"), site.Time).RunAsync(OneBatch, default);
        var options = OneBatch with { Batches = new BatchLimits { Bytes = 7_000 } };
        using var orchestration = new Orchestration(site, options);

        await orchestration.RunTasksAsync(await orchestration.RunUntilAsync(RunStage.Writing));
        await site.RunAsync(options);

        Assert.Empty(site.SourcesRead);
        Assert.Empty(site.IndexFilesWritten());
        Assert.Equal(await IndexOfAsync(expected), await IndexOfAsync(site.Target));
    }

    // The search page names its own target, and a killed run may not have noted the retired files.
    private static async Task<IEnumerable<KeyValuePair<string, string>>> IndexOfAsync(IStore target) =>
        (await TestSite.ContentsAsync(target)).Where(file =>
            file.Key == "manifest.json" || IndexPaths.IsIndexFile(file.Key)
        );

    /// <summary>Two targets of one source, of which one is built in one batch and the other in many.</summary>
    private sealed class Twins(TestSite site, Scheduling scheduling, Random random)
    {
        private string _states = "state";

        public void LoseStates() => _states += "-again";

        public async Task BuildAsync(bool full = false)
        {
            Use("whole");
            var expected = await site.RunAsync(OneBatch with { Full = full });
            var expectedFiles = await IndexOfAsync(site.Target);
            Assert.DoesNotContain(site.Calls, call =>
                call.Changes && call.Path.StartsWith("work/", StringComparison.Ordinal)
            );

            Use("batched");
            var report = await RunBatchedAsync(TinyBatches with { Full = full });

            Assert.Equal(expectedFiles, await IndexOfAsync(site.Target));
            Assert.Equal(expected.Pages, report.Pages);
            Assert.Equal(expected.Warnings, report.Warnings);
            Assert.Empty(await TestSite.ListAsync(site.State, "work"));
        }

        private void Use(string twin)
        {
            site.Target = site.StoreAt($"{twin}/target");
            site.State = site.StoreAt($"{twin}/{_states}");
        }

        private async Task<RunReport> RunBatchedAsync(ReindexOptions options)
        {
            if (scheduling == Scheduling.Delegated)
            {
                using var orchestration = new Orchestration(site, options);
                return await orchestration.FinishWithMishapsAsync(random);
            }

            // Each run lives a little longer than the last, so that one of them gets past all that it must do again.
            for (var calls = 20; ; calls += random.Next(120))
            {
                try
                {
                    var report = await site.RunAsync(options, WatchedStore.KillAfter(calls));
                    if (
                        !report.Warnings.Any(warning =>
                            warning.Reason.Contains(WatchedStore.Killed, StringComparison.Ordinal)
                        )
                    )
                    {
                        return report;
                    }
                }
                catch (BlobfindException error) when (error.Message == WatchedStore.Killed) { }
            }
        }
    }
}
