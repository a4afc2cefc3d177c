namespace Blobfind.Publishing.Runs;

/// <summary>The sizes, in bytes of page files, at which a segment is merged into the next older one, or counts as large.</summary>
internal sealed record SegmentLimits
{
    /// <summary>Every edit rewrites the newest segment and every cold search reads it, so it is kept small.</summary>
    public int Newest { get; init; } = 40_000;

    /// <summary>The middle segment is merged into the base once it is past both this and <see cref="MiddleShare"/>.</summary>
    public int Middle { get; init; } = 1_500_000;

    /// <summary>The share of its language's pages that the middle segment may hold.</summary>
    public double MiddleShare { get; init; } = 0.04;

    /// <summary>A larger segment gets frequent words. They make its phrases cheap to search, and its build slower.</summary>
    public long Large { get; init; } = 64_000_000;

    /// <summary>How many frequent words it gets.</summary>
    public int FrequentWords { get; init; } = 300;
}
