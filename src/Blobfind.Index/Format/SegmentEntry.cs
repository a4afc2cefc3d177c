using System.Text.Json.Serialization;

namespace Blobfind.Index.Format;

/// <summary>What a client must know of a segment before it fetches any of its files.</summary>
internal sealed record SegmentEntry
{
    public required int Id { get; init; }

    /// <summary>The name space that holds its files.</summary>
    public required string Space { get; init; }

    public required int Pages { get; init; }

    /// <summary>The average page length, in words, that its weights were normalised by.</summary>
    public required double AverageLength { get; init; }

    /// <summary>The number of term shards. A segment that only removes pages has none.</summary>
    public required int Shards { get; init; }

    /// <summary>The number of table shards.</summary>
    public required int Tables { get; init; }

    /// <summary>The lowest key of each term shard but the first; see <see cref="ShardBounds"/>.</summary>
    public required string Bounds { get; init; }

    /// <summary>The tombstones: the packed numbers of the pages in older segments that this one removes.</summary>
    public required string Removed { get; init; }

    /// <summary>The packed number of the first page of each file of breadcrumbs. It is null if no page has any.</summary>
    public string? Breadcrumbs { get; init; }

    /// <summary>The keys of its frequent words with spaces between them, the most frequent first. Only a large segment has any.</summary>
    public string? FrequentWords { get; init; }

    /// <summary>Whether it has a file with the rules of its language.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Rules { get; init; }

    public string[] ListFrequentWords() => FrequentWords?.Split(' ') ?? [];
}
