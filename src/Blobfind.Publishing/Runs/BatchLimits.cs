using Blobfind.Index.Runs;

namespace Blobfind.Publishing.Runs;

/// <summary>How much one task takes on. These sizes bound a run's memory, and change no published file.</summary>
internal sealed record BatchLimits
{
    /// <summary>A stage with ranges has about this many, unless they would be too small or too large.</summary>
    private const int UsualRanges = 64;

    /// <summary>The usual size of a batch of source files or pages.</summary>
    public long Bytes { get; init; } = 40_000_000;

    /// <summary>Work of this size is one batch, and stays in memory.</summary>
    public long InMemory => 2 * Bytes;

    /// <summary>A range has at least two blocks' worth of keys.</summary>
    public int BlockBytes => (int)Math.Min(Block.UsualBytes, MinRange / 2);

    private long MinRange => Math.Max(1, Bytes / 8);

    private long MaxRange => Math.Max(1, Bytes / 2);

    /// <summary>The limits for indexing a segment with frequent words. Its pairs and neighbours make a page take far more memory.</summary>
    public BatchLimits ForPairs() => this with { Bytes = Math.Max(1, Bytes / 2) };

    /// <summary>The size of the ranges into which so many bytes of sorted runs are divided.</summary>
    public long RangeBytes(long totalBytes) => Math.Clamp(totalBytes / UsualRanges, MinRange, MaxRange);
}
