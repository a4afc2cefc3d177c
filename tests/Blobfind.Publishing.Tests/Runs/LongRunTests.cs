using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Storage.Blobs;
using Blobfind.Azure;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;
using LeaseState = Azure.Storage.Blobs.Models.LeaseState;

namespace Blobfind.Publishing.Tests.Runs;

/// <summary>Azurite lets a lease lapse by the real clock. In a class of its own, the wait passes while other tests run.</summary>
public sealed class LongRunTests
{
    [Fact]
    public async Task A_run_that_outlasts_the_leases_term_keeps_the_lease_and_commits()
    {
        using var site = await TestSite.CreateAsync(blobs: true);
        await site.PutManyAsync(1);
        var rival = new Reindexer(site.Source, site.Target, site.State, site.Time);
        var rivals = new List<RunOutcome>();

        var report = await site.RunAsync(
            watcher: async (call, proceed) =>
            {
                if (call.Path == "p0.md")
                {
                    await Task.Delay(BlobLease.Term + TimeSpan.FromSeconds(1));
                    await AllowForStallAsync(site.Container!.GetBlobClient("state/lease"));
                    rivals.Add((await rival.RunAsync(new ReindexOptions(), default)).Outcome);
                }

                await proceed();
            }
        );

        Assert.Equal([RunOutcome.Busy], rivals);
        Assert.Equal(RunOutcome.Published, report.Outcome);
    }

    [Fact]
    public async Task A_run_waits_for_a_slow_release_so_that_the_next_finds_the_lease_free()
    {
        using var site = await TestSite.CreateAsync(blobs: true);
        await site.PutManyAsync(1);
        var usual = site.State;
        var options = new BlobClientOptions();
        options.AddPolicy(new SlowRelease(), HttpPipelinePosition.PerCall);
        site.State = new BlobStore(await Azurite.ContainerAsync(site.Container!.Name, options), "state");
        await site.RunAsync();
        site.State = usual;

        Assert.Equal(RunOutcome.Unchanged, (await site.RunAsync()).Outcome);
    }

    /// <summary>A machine that stalls lets the lease lapse. Only the run's next renewal can then bring it back.</summary>
    private static async Task AllowForStallAsync(BlobClient lease)
    {
        for (var second = 0; second < BlobLease.Term.TotalSeconds; second++)
        {
            if ((await lease.GetPropertiesAsync()).Value.LeaseState == LeaseState.Leased)
            {
                return;
            }

            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    private sealed class SlowRelease : HttpPipelinePolicy
    {
        public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
        {
            if (message.Request.Headers.TryGetValue("x-ms-lease-action", out var action) && action == "release")
            {
                await Task.Delay(BlobLease.Term / 2, message.CancellationToken);
            }

            await ProcessNextAsync(message, pipeline);
        }

        public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
            ProcessNext(message, pipeline);
    }
}
