using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Tasks;

/// <summary>A run whose tasks are left to other processes.</summary>
public sealed class DelegationTests : IAsyncLifetime, IDisposable
{
    private const int Pages = 30;

    private static readonly ReindexOptions TinyBatches = new() { Batches = new BatchLimits { Bytes = 3_000 } };

    private TestSite _site = null!;
    private Orchestration _orchestration = null!;

    public async Task InitializeAsync()
    {
        _site = await TestSite.CreateAsync(blobs: false);
        _orchestration = new Orchestration(_site, TinyBatches with { RequestedAt = _site.Time.GetUtcNow() });
        await _site.PutManyAsync(Pages);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _orchestration.Dispose();
        _site.Dispose();
    }

    [Fact]
    public async Task A_large_run_says_so_before_it_reads_a_page_and_a_small_edit_is_not_delegated()
    {
        Assert.Equal(0, (await _orchestration.StepAsync())!.Tasks);
        Assert.Empty(_site.SourcesRead);
        await _orchestration.FinishAsync();

        await _site.PutAsync("p0.md", "walrus");
        var edit = await _site.RunAsync(
            TestSite.SmallSegments with
            {
                Batches = TinyBatches.Batches,
                Delegates = true,
            }
        );

        Assert.Equal(RunOutcome.Published, edit.Outcome);
    }

    [Fact]
    public async Task The_report_counts_the_work_of_the_tasks()
    {
        var report = await _orchestration.FinishAsync();

        Assert.Equal(Pages, report.SourcesRead);
        Assert.Equal((await TestSite.ListAsync(_site.Target)).Count, report.FilesWritten);
    }

    [Fact]
    public async Task The_status_counts_the_finished_tasks_until_the_commit()
    {
        var ticket = await _orchestration.RunUntilAsync(RunStage.Indexing);
        await _orchestration.RunTaskAsync(ticket, 1);

        var during = await RunStatus.ReadWithProgressAsync(_site.State, default);
        await _orchestration.FinishAsync();
        var after = await RunStatus.ReadWithProgressAsync(_site.State, default);

        Assert.Equal(new JobProgress(_site.Time.GetUtcNow(), RunStage.Indexing, 1, ticket.Tasks), during!.Progress);
        Assert.Null(after!.Progress);
    }

    [Fact]
    public async Task An_upload_during_a_job_is_left_to_its_own_request()
    {
        await _orchestration.RunUntilAsync(RunStage.Merging);
        _site.Time.Advance(TimeSpan.FromMinutes(1));
        await _site.PutAsync("late.md", "walrus");
        var request = new ReindexOptions { RequestedAt = _site.Time.GetUtcNow() };
        _site.Time.Advance(TimeSpan.FromMinutes(1));

        Assert.Equal(Pages, (await _orchestration.FinishAsync()).Pages);
        await _site.RunAsync(request);

        Assert.Equal(["/late/"], await _site.FindAsync("walrus"));
    }

    [Fact]
    public async Task A_terminal_takes_a_job_over_and_its_remaining_tasks_then_write_nothing()
    {
        var ticket = await _orchestration.RunUntilAsync(RunStage.Writing);

        await _site.RunAsync(TinyBatches);
        Assert.Empty(_site.SourcesRead);
        await _orchestration.RunTasksAsync(ticket);

        Assert.Empty(await TestSite.ListAsync(_site.State, "work"));
        Assert.Equal(RunOutcome.Unchanged, (await _orchestration.FinishAsync()).Outcome);
    }

    [Theory]
    [InlineData("work/data/")]
    [InlineData("work/done/")]
    public async Task A_task_that_writes_after_its_job_has_ended_leaves_nothing_in_the_state(string folder)
    {
        var ticket = await _orchestration.RunUntilAsync(RunStage.Reading);
        RunReport? terminal = null;

        await _orchestration.RunTaskAsync(ticket, 0, async (call, proceed) =>
        {
            if (Creates(call, folder))
            {
                terminal ??= await _site.RunAsync();
            }

            await proceed();
        });

        Assert.Equal(Pages, terminal?.Pages);
        Assert.Empty(await TestSite.ListAsync(_site.State, "work"));
    }

    [Fact]
    public async Task A_task_that_ends_during_the_cleanup_leaves_nothing_in_the_state()
    {
        var ticket = await _orchestration.RunUntilAsync(RunStage.Reading);

        await _site.RunAsync(
            watcher: async (call, proceed) =>
            {
                if (call is { Verb: "delete", Path: "work/job" })
                {
                    await _orchestration.RunTaskAsync(ticket, 0);
                }

                await proceed();
            }
        );

        Assert.Empty(await TestSite.ListAsync(_site.State, "work"));
    }

    [Fact]
    public async Task A_task_that_fails_takes_back_its_files()
    {
        var ticket = await _orchestration.RunUntilAsync(RunStage.Reading);
        var before = await TestSite.ListAsync(_site.State, "work");
        static async Task LoseReply(StoreCall call, Func<Task> proceed)
        {
            await proceed();
            if (Creates(call, "work/data/"))
            {
                throw new BlobfindException("No reply.");
            }
        }

        await Assert.ThrowsAsync<BlobfindException>(() => _orchestration.RunTaskAsync(ticket, 0, LoseReply));

        Assert.Equal(before, await TestSite.ListAsync(_site.State, "work"));
    }

    [Fact]
    public async Task A_first_build_writes_again_what_a_deploy_deleted_before_its_commit()
    {
        await _orchestration.RunTasksAsync(await _orchestration.RunUntilAsync(RunStage.Writing));
        await TestSite.WipeAsync(_site.Target);

        await _orchestration.FinishAsync();

        Assert.Equal(Pages, (await _site.FindAsync("common")).Length);
        await _site.AssertNothingIsLeftBehindAsync();
    }

    [Fact]
    public async Task A_job_that_has_read_its_pages_goes_on_whatever_then_happens_to_the_source()
    {
        await TestSite.WriteAsync(_site.Source, "blobfind.yml", "synonyms: [[walrus, seal]]");
        var reading = await _orchestration.RunUntilAsync(RunStage.Reading);
        await _site.PutAsync("p0.md", "common walrus");
        await TestSite.WriteAsync(_site.Source, "blobfind.yml", "synonyms: [[walrus, manatee]]");
        await _orchestration.RunTasksAsync(reading);
        await _orchestration.StepAsync();

        await TestSite.WipeAsync(_site.Source);
        var writing = await _orchestration.RunUntilAsync(RunStage.Writing);

        Assert.Equal(reading.Job, writing.Job);
        Assert.DoesNotContain(_site.Calls, call => call.Store == "source");
    }

    [Fact]
    public async Task A_stage_that_never_finishes_fails_the_job_and_the_next_run_starts_afresh()
    {
        async Task StepWithoutTasksAsync()
        {
            for (var step = 0; step < 20; step++)
            {
                await _orchestration.StepAsync();
            }
        }

        var error = await Assert.ThrowsAsync<BlobfindException>(StepWithoutTasksAsync);

        Assert.Contains("Reading of a large build is still unfinished", error.Message, StringComparison.Ordinal);
        Assert.Equal(error.Message, (await RunStatus.ReadAsync(_site.State, default))!.Error);
        using var next = new Orchestration(_site, TinyBatches);
        Assert.Equal(Pages, (await next.FinishAsync()).Pages);
    }

    [Fact]
    public async Task The_stages_that_sample_many_languages_in_turn_are_not_taken_for_one_that_never_finishes()
    {
        string[] languages = ["da", "de", "es", "fi", "fr", "hu", "it", "nl", "pt", "ro", "sv", "tr"];
        await Task.WhenAll(
            languages.Select(language => _site.PutAsync($"{language}.md", "common", $"lang: {language}"))
        );
        var options = TinyBatches with { Segments = new SegmentLimits { Large = 0 } };
        using var orchestration = new Orchestration(_site, options);

        await orchestration.RunUntilAsync(RunStage.Indexing);

        Assert.True(orchestration.Report.Stage!.Step > languages.Length);
    }

    [Fact]
    public async Task A_job_does_not_commit_over_an_index_that_another_state_has_published()
    {
        await _orchestration.RunTasksAsync(await _orchestration.RunUntilAsync(RunStage.Writing));
        await _site.PutAsync("p0.md", "common", "draft: true");
        await new Reindexer(_site.Source, _site.Target, _site.StoreAt("other"), _site.Time).RunAsync(new(), default);

        await _orchestration.FinishAsync();

        Assert.Equal(Pages - 1, (await _site.FindAsync("common")).Length);
    }

    [Fact]
    public async Task A_worker_with_other_settings_publishes_nothing_that_the_run_hides()
    {
        await _site.PutAsync("p0.md", "walrus", "draft: true");
        var ticket = await _orchestration.RunUntilAsync(RunStage.Reading);
        using var stranger = new Orchestration(_site, TinyBatches with { Site = new SiteOptions { Drafts = true } });

        await stranger.RunTasksAsync(ticket);
        await _orchestration.FinishAsync();

        Assert.Empty(await _site.FilesWithAsync("walrus"));
    }

    [Fact]
    public async Task A_task_that_was_given_up_shows_in_the_status()
    {
        await _orchestration.RunUntilAsync(RunStage.Reading);

        await new Reindexer(_site.Source, _site.Target, _site.State, _site.Time).RecordFailureAsync(
            "No disk.",
            default
        );

        Assert.Equal("No disk.", (await RunStatus.ReadAsync(_site.State, default))!.Error);
    }

    private static bool Creates(StoreCall call, string folder) =>
        call.Verb == "create" && call.Path.StartsWith(folder, StringComparison.Ordinal);
}
