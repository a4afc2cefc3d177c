using Blobfind.Index.Postings;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>Finds the <see cref="FrequentWords"/> of a large segment.</summary>
/// <param name="Language">The segment's language.</param>
/// <param name="PageFiles">Gets the files of the pages.</param>
/// <param name="Pages">A sample of the segment's pages.</param>
/// <param name="Count">How many words to find.</param>
internal sealed record SampleTask(string Language, PageFiles PageFiles, PageRef[] Pages, int Count) : BuildTask
{
    /// <summary>In a sample of this size, even the last of the frequent words occurs some hundred times.</summary>
    private const double SampleBytes = 4_000_000;

    /// <summary>Picks pages by the hashes of their paths. So the sample does not depend on the batches, and an edit hardly changes it.</summary>
    public static IEnumerable<SourceRecord> Pick(IEnumerable<SourceRecord> pages, long bytesOfPages)
    {
        var share = SampleBytes / bytesOfPages;
        return pages.Where(page => (double)Digest.Of(page.Path) / ulong.MaxValue <= share);
    }

    protected override async Task<TaskResult> WorkAsync(TaskContext context)
    {
        var words = new FrequentWords(Language);
        await PageFiles.LoadAsync(context, Pages, (_, page) => words.Add(page));
        return new SampleResult(words.Choose(Count));
    }
}

/// <param name="Words">The keys of the frequent words, the most frequent first.</param>
internal sealed record SampleResult(string[] Words) : TaskResult;
