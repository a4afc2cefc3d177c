using Blobfind.Model;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Tests.Support;

/// <summary>Drives a run that delegates, as an orchestrator does. Its steps and its worker share nothing but the site's stores.</summary>
internal sealed class Orchestration(TestSite site, ReindexOptions options) : IDisposable
{
    private readonly ReindexOptions _options = options with { Delegates = true };
    private readonly TaskWorker _worker = new(site.Source, site.Target, site.State, site.Time);

    public RunReport Report { get; private set; } = new() { Outcome = RunOutcome.Busy };

    /// <summary>Takes the first step, or the next one.</summary>
    public async Task<StageTicket?> StepAsync()
    {
        Report = await site.RunAsync(_options with { Job = Report.Stage?.Job });
        return Report.Stage;
    }

    public Task RunTaskAsync(StageTicket ticket, int index) => _worker.RunAsync(ticket, index, _options, default);

    /// <summary>Runs a task in a worker of its own, whose storage calls go through <paramref name="watcher"/>.</summary>
    public async Task RunTaskAsync(StageTicket ticket, int index, Watcher watcher)
    {
        using var worker = new TaskWorker(
            new WatchedStore("source", site.Source, watcher),
            new WatchedStore("target", site.Target, watcher),
            new WatchedStore("state", site.State, watcher),
            site.Time
        );
        await worker.RunAsync(ticket, index, _options, default);
    }

    public async Task RunTasksAsync(StageTicket ticket)
    {
        for (var index = 0; index < ticket.Tasks; index++)
        {
            await RunTaskAsync(ticket, index);
        }
    }

    /// <summary>Runs steps and tasks until the tasks of this stage are handed out.</summary>
    public async Task<StageTicket> RunUntilAsync(RunStage stage)
    {
        while (true)
        {
            var ticket = await StepAsync() ?? throw new InvalidOperationException($"The run had no stage {stage}.");
            if ((await JobProgress.ReadAsync(site.State, default))!.Stage == stage)
            {
                return ticket;
            }

            await RunTasksAsync(ticket);
        }
    }

    public async Task<RunReport> FinishAsync()
    {
        while (await StepAsync() is { } ticket)
        {
            await RunTasksAsync(ticket);
        }

        return Report;
    }

    /// <summary>
    /// Runs the tasks in any order. Some are killed, some run twice at once, some are lost, and some come late. Some steps
    /// are killed too, or run twice because their answer was lost.
    /// </summary>
    public async Task<RunReport> FinishWithMishapsAsync(Random random)
    {
        StageTicket? earlier = null;
        while (await StepAsync() is { } ticket)
        {
            foreach (var index in Enumerable.Range(0, ticket.Tasks).OrderBy(_ => random.Next()))
            {
                await (
                    random.Next(12) switch
                    {
                        0 => Task.CompletedTask,
                        1 => Task.WhenAll(Task.Run(() => RunTaskAsync(ticket, index)), RunTaskAsync(ticket, index)),
                        2 or 3 => KillAndRepeatAsync(ticket, index, calls: random.Next(12)),
                        _ => RunTaskAsync(ticket, index),
                    }
                );
            }

            await RunTasksAsync(earlier ?? ticket);
            earlier = ticket;
            if (random.Next(3) == 0)
            {
                var killer = WatchedStore.KillAfter(random.Next(120));
                await LetDieAsync(() => site.RunAsync(_options with { Job = ticket.Job }, killer));
            }
        }

        await RunTasksAsync(earlier ?? new StageTicket("", 0, 0));
        return Report;
    }

    public void Dispose() => _worker.Dispose();

    private static async Task LetDieAsync(Func<Task> doomed)
    {
        var error = await Record.ExceptionAsync(doomed);
        Assert.True(error is null or BlobfindException { Message: WatchedStore.Killed }, error?.ToString());
    }

    private async Task KillAndRepeatAsync(StageTicket ticket, int index, int calls)
    {
        await LetDieAsync(() => RunTaskAsync(ticket, index, WatchedStore.KillAfter(calls)));
        await RunTaskAsync(ticket, index);
    }
}
