using Blobfind.Index.Format;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tasks;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Tasks;

/// <summary>While a job runs, the source is edited, terminals build, and work is lost. No reader may notice.</summary>
public sealed class DisturbedJobTests
{
    private const int Pages = 14;
    private const int Rounds = 3;

    private static readonly ReindexOptions TinyBatches = new() { Batches = new BatchLimits { Bytes = 12_000 } };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_index_is_always_whole_and_the_next_run_catches_up(int seed)
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        var pages = new RandomSite(site, seed, Pages);
        var disturber = new Disturber(site, pages, new Random(seed));
        await pages.WriteAllAsync();

        for (var round = 0; round < Rounds; round++)
        {
            await disturber.RunJobAsync(TinyBatches with { Full = true });
            await site.RunAsync(TinyBatches);

            Assert.Equal(await PagesOfFreshBuildAsync(site, $"fresh{round}"), await site.FindAsync("common"));
            await pages.EditAsync(3);
        }

        await site.RunFullAsync();
        await site.AssertNothingIsLeftBehindAsync();
        Assert.Empty(await TestSite.ListAsync(site.State, "work"));
    }

    private static async Task<string[]> PagesOfFreshBuildAsync(TestSite site, string folder)
    {
        var target = site.StoreAt($"{folder}/target");
        await new Reindexer(site.Source, target, site.StoreAt($"{folder}/state"), site.Time).RunAsync(new(), default);
        var results = await SearchClient.SearchAsync(target, ["common"]);
        return [.. results[0].Order(StringComparer.Ordinal)];
    }

    private sealed class Disturber(TestSite site, RandomSite pages, Random random)
    {
        // A job survives two conflicts, and each disturbance can cause one.
        private const int MostDisturbances = 2;

        // About one task in this many is disturbed, at one of its first storage calls.
        private const int TasksPerDisturbance = 10;
        private const int FirstCalls = 8;

        public async Task RunJobAsync(ReindexOptions options)
        {
            using var orchestration = new Orchestration(site, options);
            var disturbances = 0;
            while (await orchestration.StepAsync() is { } ticket)
            {
                for (var index = 0; index < ticket.Tasks; index++)
                {
                    if (disturbances < MostDisturbances && random.Next(TasksPerDisturbance) == 0)
                    {
                        disturbances++;
                        await RunDisturbedAsync(orchestration, ticket, index);
                    }
                    else
                    {
                        await orchestration.RunTaskAsync(ticket, index);
                    }
                }
            }

            await AssertWholeAsync();
        }

        private Task RunDisturbedAsync(Orchestration orchestration, StageTicket ticket, int index)
        {
            var callsLeft = random.Next(FirstCalls) + 1;
            return orchestration.RunTaskAsync(ticket, index, async (_, proceed) =>
            {
                if (Interlocked.Decrement(ref callsLeft) == 0)
                {
                    await DisturbAsync();
                }

                await proceed();
            });
        }

        private async Task DisturbAsync()
        {
            await pages.EditAsync(random.Next(4));
            await (
                random.Next(5) switch
                {
                    0 => BuildInTerminalAsync(new ReindexOptions()),
                    1 => BuildInTerminalAsync(TinyBatches with { Full = true }),
                    2 => LoseWorkAsync(),
                    3 => BuildWithAnotherStateAsync(),
                    _ => Task.CompletedTask,
                }
            );
        }

        private async Task BuildInTerminalAsync(ReindexOptions options)
        {
            await site.RunAsync(options);
            await AssertWholeAsync();
        }

        /// <summary>The second build sweeps what the first found unused, which includes the job's new files.</summary>
        private async Task BuildWithAnotherStateAsync()
        {
            var stranger = new Reindexer(site.Source, site.Target, site.StoreAt("other-state"), site.Time);
            await stranger.RunAsync(new(), default);
            site.Time.Advance(TestSite.PastGrace);
            await stranger.RunAsync(new(), default);
        }

        /// <summary>The files have random names, so only losing all of one kind can be repeated from a seed.</summary>
        private async Task LoseWorkAsync()
        {
            string[] kinds = ["work/job", "work/tasks/", "work/done/", "work/data/"];
            var kind = kinds[random.Next(kinds.Length)];
            var files = await TestSite.ListAsync(site.State, "work");
            foreach (var path in files.Where(path => path.StartsWith(kind, StringComparison.Ordinal)))
            {
                await site.State.DeleteAsync(path, default);
            }
        }

        private async Task AssertWholeAsync()
        {
            var manifest = await site.ManifestAsync();
            var segments = manifest.Languages.SelectMany(language => language.Segments);
            var files = await TestSite.ListAsync(site.Target);

            Assert.Empty(segments.SelectMany(IndexLayout.SegmentFiles).Except(files));

            // The client fetches a file of each page that it finds, and fails if one is missing.
            Assert.NotEmpty(await site.FindAsync("common"));
        }
    }
}
