using Blobfind.Model;
using Blobfind.Publishing.Client;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Commit;

public enum Fault
{
    /// <summary>One call fails and has no effect, as on a full disk or after throttling.</summary>
    Refused,

    /// <summary>One call takes effect and then fails, as when its reply times out.</summary>
    ReplyLost,

    /// <summary>One call takes effect and none after it does, as when the process is killed.</summary>
    Killed,
}

/// <summary>A fault at every storage call of a run in turn.</summary>
public sealed class FaultTests
{
    [Theory]
    [OnBothStores(Fault.Refused)]
    [OnBothStores(Fault.Killed)]
    [InlineData(false, Fault.ReplyLost)]
    public async Task A_faulted_edit_leaves_a_whole_index_and_the_next_run_finishes_it(bool blobs, Fault fault)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutManyAsync(6);
        await site.PutAsync("edited.md", "common");
        await site.RunAsync();
        var space = (await site.ManifestAsync()).Space;

        var call = 0;
        for (var struck = true; struck; call++)
        {
            // Each round's run also has the last round's files to sweep.
            site.Time.Advance(TestSite.PastGrace);
            var (word, absent) = call % 2 == 0 ? ("walrus", "narwhal") : ("narwhal", "walrus");
            await site.PutAsync("edited.md", $"common {word}");
            (struck, var failed) = await RunWithFaultAsync(site, TestSite.SmallSegments, fault, call);

            var results = await SearchClient.SearchAsync(site.Target, ["common", word, absent]);
            Assert.Equal(7, results[0].Length);
            Assert.True(
                results[1].Length + results[2].Length == 1 || call == 0,
                $"Call {call}: the edit is half published."
            );
            Assert.True(
                failed || results[1].Length == 1,
                $"Call {call}: the run claimed success, but the edit is not found."
            );
            Assert.True(
                !failed || fault == Fault.Killed || results[1].Length == 0,
                $"Call {call}: the run failed, but changed the index."
            );

            await site.RunAsync();
            Assert.Equal(
                [
                    ["/edited/"],
                    [],
                ],
                await SearchClient.SearchAsync(site.Target, [word, absent])
            );
        }

        Assert.InRange(call, 20, 60);
        Assert.Equal(space, (await site.ManifestAsync()).Space);
        await site.AssertNothingIsLeftBehindAsync();
    }

    [Theory]
    [InlineData(Fault.Refused)]
    [InlineData(Fault.Killed)]
    public async Task A_faulted_first_build_publishes_all_or_nothing_and_the_next_run_finishes_it(Fault fault)
    {
        var call = 0;
        for (var struck = true; struck; call++)
        {
            using var site = await TestSite.CreateAsync(blobs: false);
            await site.PutManyAsync(2);
            (struck, _) = await RunWithFaultAsync(site, TestSite.SmallSegments, fault, call);
            if (await site.Target.ReadAsync("manifest.json", default) is not null)
            {
                Assert.Equal(["/p0/", "/p1/"], await site.FindAsync("common"));
            }

            await site.RunAsync();
            Assert.Equal(["/p0/", "/p1/"], await site.FindAsync("common"));
            Assert.Empty(ClientAssets.All.Select(asset => asset.Path).Except(await TestSite.ListAsync(site.Target)));
            await site.AssertNothingIsLeftBehindAsync();
        }

        Assert.InRange(call, 25, 80);
    }

    [Fact]
    public async Task A_killed_build_that_keeps_no_state_leaves_a_whole_index_and_the_next_one_finishes_it()
    {
        var call = 0;
        for (var struck = true; struck; call++)
        {
            // The run that is killed has a note to read, and files to sweep.
            using var site = await TestSite.CreateAsync(blobs: false);
            await site.PutManyAsync(2);
            await site.RunAsync();
            await site.PutAsync("p0.md", "common narwhal");
            site.State = site.StoreAt("second");
            await site.RunAsync();
            site.Time.Advance(TestSite.PastGrace);

            await site.PutAsync("p0.md", "common walrus");
            site.State = site.StoreAt("killed");
            (struck, _) = await RunWithFaultAsync(site, TestSite.SmallSegments, Fault.Killed, call);
            Assert.Equal(["/p0/", "/p1/"], await site.FindAsync("common"));

            site.State = site.StoreAt("next");
            await site.RunAsync();
            Assert.Equal(["/p0/"], await site.FindAsync("walrus"));
            await site.AssertNothingIsLeftBehindAsync();
        }

        Assert.InRange(call, 25, 80);
    }

    [Fact]
    public async Task A_killed_merge_leaves_no_output_ahead_of_an_edit_that_was_taken_back()
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        await TestSite.WriteAsync(site.Source, "blobfind.yml", "outputs: { flat: true }");
        await site.PutManyAsync(2);
        await site.RunAsync();

        for (var (call, struck) = (0, true); struck; call++)
        {
            await site.PutAsync("slip.md", "walrus");
            (struck, _) = await RunWithFaultAsync(
                site,
                TestSite.SmallSegments with
                {
                    Full = true,
                },
                Fault.Killed,
                call
            );
            await site.DeleteAsync("slip.md");
            await site.RunAsync();

            Assert.Equal(
                [
                    ["/p0/", "/p1/"],
                    [],
                ],
                await SearchClient.SearchAsync(site.Target, ["common", "walrus"])
            );
            Assert.DoesNotContain(
                "walrus",
                await TestSite.ReadAsync(site.Target, "index.json"),
                StringComparison.Ordinal
            );
        }

        await site.AssertNothingIsLeftBehindAsync();
        Assert.Empty(await site.FilesWithAsync("walrus"));
    }

    [Theory, OnBothStores]
    public async Task A_name_that_a_killed_run_used_is_never_given_other_content(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutManyAsync(6);
        await site.RunAsync();
        await site.PutAsync("p0.md", "walrus");
        await Assert.ThrowsAsync<BlobfindException>(() =>
            site.RunAsync(
                watcher: (call, proceed) => call.IsCommit ? throw new BlobfindException("Killed.") : proceed()
            )
        );
        var used = site.Calls.Where(call => call.Verb == "create").ToList();

        await site.PutAsync("p0.md", "narwhal");
        await site.RunAsync();

        Assert.NotEmpty(used);
        Assert.Empty(site.Calls.Intersect(used));
        Assert.Equal(["/p0/"], await site.FindAsync("narwhal"));
    }

    [Theory, OnBothStores]
    public async Task A_cancelled_run_leaves_the_index_and_frees_the_lease(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutManyAsync(2);
        await site.RunAsync();
        await site.PutAsync("p0.md", "walrus");
        using var stop = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            site.RunAsync(
                watcher: async (call, proceed) =>
                {
                    await proceed();
                    await (call.Verb == "create" ? stop.CancelAsync() : Task.CompletedTask);
                },
                cancellation: stop.Token
            )
        );

        Assert.Empty(await site.FindAsync("walrus"));
        Assert.Equal(RunOutcome.Published, (await site.RunAsync()).Outcome);
    }

    private static async Task<(bool Struck, bool Failed)> RunWithFaultAsync(
        TestSite site,
        ReindexOptions options,
        Fault fault,
        int at
    )
    {
        var calls = -1;
        async Task Strike(StoreCall call, Func<Task> proceed)
        {
            // The translations are dozens of scripts, written as the others are. They would only add rounds.
            var isCounted = !call.Path.Contains("/strings-", StringComparison.Ordinal);
            var number = isCounted ? Interlocked.Increment(ref calls) : Volatile.Read(ref calls);
            var isStruck = isCounted && number == at;
            var isDead = number >= at && fault == Fault.Killed;
            var isRefused = isStruck && fault == Fault.Refused;
            if (!isDead && !isRefused)
            {
                await proceed();
            }

            if (isStruck || isDead)
            {
                throw new BlobfindException($"An injected fault at {call}.");
            }
        }

        try
        {
            await site.RunAsync(options, Strike);
            return (calls >= at, false);
        }
        catch (BlobfindException error) when (error.Message.StartsWith("An injected fault", StringComparison.Ordinal))
        {
            return (true, true);
        }
    }
}
