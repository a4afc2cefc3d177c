using Blobfind.Publishing.Runs;

namespace Blobfind.Publishing.Tasks;

/// <summary>Tasks that do not depend on each other.</summary>
/// <param name="Name">What they do.</param>
/// <param name="Tasks">
/// Each makes its task when that is needed, and makes the same one every time. A task that lists its pages is large, so a
/// run does not hold all of them at once.
/// </param>
internal sealed record Stage<TResult>(RunStage Name, IReadOnlyList<Func<BuildTask>> Tasks)
    where TResult : TaskResult
{
    /// <summary>Whether each task keeps only one core busy. If not, they run in turn, so memory does not grow with the cores.</summary>
    public bool IsSingleThreaded { get; init; }

    /// <summary>
    /// Says whether what an earlier job made of the task with this index is still right. Only a task that looks at the
    /// source, the target or the clock can go out of date.
    /// </summary>
    public Func<int, TResult, bool> StillHolds { get; init; } = (_, _) => true;
}

internal static class PlannedTasks
{
    /// <summary>Gives tasks that are already made the form that a stage takes.</summary>
    public static List<Func<BuildTask>> Of(IEnumerable<BuildTask> tasks) =>
        [.. tasks.Select(Func<BuildTask> (task) => () => task)];
}

/// <summary>Tasks that wait for other processes to run them.</summary>
/// <param name="Job">The id of the job.</param>
/// <param name="Step">Tells this ticket from the job's earlier ones.</param>
/// <param name="Tasks">How many tasks there are. A job's first ticket has none.</param>
internal sealed record StageTicket(string Job, int Step, int Tasks);

/// <summary>Ends one step of a run that delegates its tasks. Nothing has failed.</summary>
internal sealed class StageDelegatedException(StageTicket ticket) : Exception("The run waits for its tasks.")
{
    public StageTicket Ticket => ticket;
}
