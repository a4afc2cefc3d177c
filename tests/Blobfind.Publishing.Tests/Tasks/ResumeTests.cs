using Blobfind.Model;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Tasks;

/// <summary>A run goes on from the finished tasks of one that was killed, as far as they are still right.</summary>
public sealed class ResumeTests : IAsyncLifetime
{
    private const int Pages = 40;

    private static readonly ReindexOptions TinyBatches = new() { Batches = new BatchLimits { Bytes = 3_000 } };

    private TestSite _site = null!;

    public async Task InitializeAsync()
    {
        _site = await TestSite.CreateAsync(blobs: false);
        await _site.PutManyAsync(Pages);
    }

    public Task DisposeAsync()
    {
        _site.Dispose();
        return Task.CompletedTask;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_run_that_was_killed_at_its_commit_is_finished_without_reading_or_writing_a_page(bool hadIndex)
    {
        if (hadIndex)
        {
            await _site.RunAsync(TinyBatches with { ProgramVersion = "older" });
        }

        await KillAtCommitAsync();

        await _site.RunAsync(TinyBatches);

        Assert.Empty(_site.SourcesRead);
        Assert.Empty(_site.IndexFilesWritten());
        await AssertWholeAsync(Pages);
    }

    [Fact]
    public async Task A_page_that_was_hidden_meanwhile_is_not_published_and_most_batches_are_not_read_again()
    {
        await _site.PutAsync("p7.md", "common walrus");
        await KillAtFirstIndexFileAsync();
        await _site.PutAsync("p7.md", "common walrus", "draft: true");

        await _site.RunAsync(TinyBatches);

        Assert.InRange(_site.SourcesRead.Count(), 1, Pages / 2);
        Assert.Empty(await _site.FilesWithAsync("walrus"));
        await AssertWholeAsync(Pages - 1);
    }

    [Fact]
    public async Task A_page_that_expired_meanwhile_is_not_published()
    {
        await _site.PutAsync("p7.md", "common walrus", $"expiryDate: {_site.Time.GetUtcNow().AddDays(2):yyyy-MM-dd}");
        await KillAtFirstIndexFileAsync();
        _site.Time.Advance(TimeSpan.FromDays(3));

        await _site.RunAsync(TinyBatches);

        Assert.Empty(await _site.FilesWithAsync("walrus"));
    }

    [Fact]
    public async Task Files_that_the_target_lost_meanwhile_are_written_again()
    {
        await KillAtCommitAsync();
        await TestSite.WipeAsync(_site.Target);

        await _site.RunAsync(TinyBatches);

        await AssertWholeAsync(Pages);
    }

    [Fact]
    public async Task A_file_that_the_target_loses_while_a_job_writes_is_written_again()
    {
        var written = 0;

        await _site.RunAsync(TinyBatches, async (call, proceed) =>
        {
            await proceed();
            if (call is { Store: "target", Verb: "create" } && Interlocked.Increment(ref written) == 1)
            {
                await _site.Target.DeleteAsync(call.Path, default);
            }
        });

        await AssertWholeAsync(Pages);
    }

    [Theory]
    [InlineData("work/data")]
    [InlineData("work/done")]
    public async Task Damaged_work_is_done_again(string folder)
    {
        await KillAtFirstIndexFileAsync();
        foreach (var path in await TestSite.ListAsync(_site.State, folder))
        {
            var bytes = (await _site.State.ReadAsync(path, default))!.Bytes;
            bytes[bytes.Length / 2] ^= 1;
            await _site.State.WriteAsync(path, bytes, new(), default);
        }

        await _site.RunAsync(TinyBatches);

        Assert.Equal(Pages, _site.SourcesRead.Count());
        await AssertWholeAsync(Pages);
    }

    [Fact]
    public async Task A_small_run_deletes_the_work_of_a_killed_one_and_no_other_file()
    {
        await TestSite.WriteAsync(_site.State, "work/data/notes.txt", "not Blobfind's");
        await KillAtFirstIndexFileAsync();

        await _site.RunAsync();

        Assert.Equal(["work/data/notes.txt"], await TestSite.ListAsync(_site.State, "work"));
    }

    private Task KillAtCommitAsync() => KillAtAsync(call => call.IsCommit);

    private Task KillAtFirstIndexFileAsync() => KillAtAsync(call => call is { Store: "target", Verb: "create" });

    private async Task KillAtAsync(Func<StoreCall, bool> isFatal)
    {
        Task Watch(StoreCall call, Func<Task> proceed) =>
            isFatal(call) ? throw new BlobfindException("Killed.") : proceed();

        await Assert.ThrowsAsync<BlobfindException>(() => _site.RunAsync(TinyBatches, Watch));
        Assert.NotEmpty(await TestSite.ListAsync(_site.State, "work/done"));
    }

    private async Task AssertWholeAsync(int pages)
    {
        Assert.Equal(pages, (await _site.FindAsync("common")).Length);
        Assert.Empty(await TestSite.ListAsync(_site.State, "work"));
        await _site.AssertNothingIsLeftBehindAsync();
    }
}
