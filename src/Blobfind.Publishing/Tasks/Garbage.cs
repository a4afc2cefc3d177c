namespace Blobfind.Publishing.Tasks;

/// <summary>
/// A task's buffers live long enough to count as old, and the runtime lets old garbage grow to several times the live
/// heap while the machine has room. It is collected between tasks, when the least is alive.
/// </summary>
internal static class Garbage
{
    /// <summary>A run that makes less than this is not worth the pause.</summary>
    private const long MinBytes = 100 << 20;

    /// <summary>A collection takes time in proportion to the live heap. So waiting for a share of that keeps a run's time linear.</summary>
    private const double ShareOfLiveHeap = 0.5;

    /// <summary>The peak of a run is in its largest tasks, so less is let lie before one.</summary>
    private const double ShareBeforeLargeTask = 0.25;

    /// <summary>In a smaller heap, what planning leaves is less than a task needs anyway.</summary>
    private const long MinHeapToCompact = 600 << 20;

    /// <summary>What survived the collection before the last.</summary>
    private static long _survivedEarlier = long.MaxValue;

    public static void CollectIfMuch(bool beforeLargeTask)
    {
        // One collection may have met the buffers of a task on another thread, so the lesser of the last two counts.
        var survived = GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes;
        var live = Math.Min(survived, Volatile.Read(ref _survivedEarlier));
        var garbage = GC.GetTotalMemory(forceFullCollection: false) - live;
        var share = beforeLargeTask ? ShareBeforeLargeTask : ShareOfLiveHeap;
        if (garbage > Math.Max(MinBytes, live * share))
        {
            Volatile.Write(ref _survivedEarlier, survived);
            GC.Collect();
        }
    }

    /// <summary>
    /// Planning makes small objects for every page, of which some stay and some do not. An ordinary collection leaves gaps
    /// between them that no task's buffers fit. This closes the gaps, and gives the memory back.
    /// </summary>
    public static void CompactIfLarge()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > MinHeapToCompact)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
