using Blobfind.Model.Storage;

namespace Blobfind.Functions;

/// <summary>
/// Watches a deploy delete the index's files. A run that started before the end would build on files that are about to
/// go. It only counts the files, because a large index has millions.
/// </summary>
internal sealed class WipeWatch(IStore target, TimeProvider time)
{
    public static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan QuietPeriod = TimeSpan.FromSeconds(3);

    public async Task WaitForEndAsync(CancellationToken cancellation)
    {
        // One listing of a large index can take longer than the whole wait may.
        using var limit = new CancellationTokenSource(LongestWait, time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, limit.Token);
        try
        {
            await WaitForQuietAsync(stop.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The run goes ahead. The one that follows it restores what the deploy has deleted by then.
        }
    }

    private async Task WaitForQuietAsync(CancellationToken cancellation)
    {
        var earlier = await CountAsync(DateTimeOffset.MaxValue, cancellation);
        while (earlier.Files > 0)
        {
            await Task.Delay(QuietPeriod, time, cancellation);

            // Files that another run has written meanwhile must not make up for those that were deleted.
            var current = await CountAsync(earlier.Newest, cancellation);
            if (current.Files == earlier.Files)
            {
                return;
            }

            earlier = current;
        }
    }

    private async Task<(long Files, DateTimeOffset Newest)> CountAsync(
        DateTimeOffset writtenUntil,
        CancellationToken cancellation
    )
    {
        long files = 0;
        var newest = DateTimeOffset.MinValue;
        void Count(StoredFile file)
        {
            if (file.Modified <= writtenUntil)
            {
                files++;
                newest = file.Modified > newest ? file.Modified : newest;
            }
        }

        await target.VisitAsync("", Count, cancellation);
        return (files, newest);
    }
}
