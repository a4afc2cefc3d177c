using Blobfind.Index.Format;

namespace Blobfind.Index.Segments;

/// <summary>What is known of a segment before its pages are analysed.</summary>
/// <param name="Language">Its language.</param>
/// <param name="Space">The name space of its files.</param>
/// <param name="Id">A number above those of its pages and of all older segments.</param>
/// <param name="Tombstones">The pages of this language's older segments that this one removes.</param>
/// <param name="Base">The base that it stands beside, or null if it is a base.</param>
internal sealed record SegmentOutline(
    string Language,
    string Space,
    int Id,
    IEnumerable<int> Tombstones,
    SegmentEntry? Base
)
{
    /// <summary>The keys of its <see cref="Postings.FrequentWords"/>. A small segment has none.</summary>
    public IReadOnlyList<string> FrequentWords { get; init; } = [];

    /// <summary>Its entry before it has any files. That is all the entry of a segment with no pages.</summary>
    /// <param name="pages">How many pages it has.</param>
    /// <param name="words">The number of words in their bodies.</param>
    public SegmentEntry EntryFor(int pages, long words)
    {
        var ownAverage = Math.Max(1, Math.Round((double)words / Math.Max(pages, 1)));
        return new SegmentEntry
        {
            Id = Id,
            Space = Space,
            Pages = pages,

            // A segment beside the base uses the base's average length, so that their scores can be compared.
            AverageLength = Base is { Pages: > 0 } ? Base.AverageLength : ownAverage,
            Shards = 0,
            Tables = 0,
            Bounds = "",
            Removed = Packer.PackPages(Tombstones.Order()),
            FrequentWords = FrequentWords.Count > 0 ? string.Join(' ', FrequentWords) : null,
            Rules = pages > 0 && Base is null && LanguageRulesFile.RulesToPublish(Language) is not null,
        };
    }
}
