using Blobfind.Index.Format;
using Blobfind.Index.Runs;

namespace Blobfind.Index.Terms;

/// <summary>Some consecutive term shards of a segment.</summary>
/// <param name="Bounds">The lowest key of every shard of the segment but the first.</param>
/// <param name="First">The number of the range's first shard.</param>
/// <param name="End">The number after that of its last.</param>
internal sealed record ShardRange(IReadOnlyList<string> Bounds, int First, int End)
{
    public int ShardsOfSegment => Bounds.Count + 1;

    public KeyRange Keys => new(First == 0 ? "" : Bounds[First - 1], End == ShardsOfSegment ? null : Bounds[End - 1]);

    /// <summary>The wide prefixes whose completions have words in this range. Those of a prefix's first shard are left out.</summary>
    public IEnumerable<WidePrefix> Prefixes() =>
        ShardBounds
            .WidePrefixes(Bounds)
            .Where(prefix => prefix.Shard + 1 < End && (StartsHere(prefix) || ReachesShard(prefix, First)));

    /// <summary>Whether all the completions of one of <see cref="Prefixes"/> are in this range.</summary>
    public bool HoldsAllOf(WidePrefix prefix) => StartsHere(prefix) && !ReachesShard(prefix, End);

    /// <summary>The shard of the segment whose range holds a key.</summary>
    public int ShardOf(string key) => Bounds.Count(bound => string.CompareOrdinal(bound, key) <= 0);

    public ShardRange Only(int shard) => new(Bounds, shard, shard + 1);

    private bool StartsHere(WidePrefix prefix) => prefix.Shard + 1 >= First;

    private bool ReachesShard(WidePrefix prefix, int shard) =>
        shard < ShardsOfSegment && Bounds[shard - 1].StartsWith(prefix.Text, StringComparison.Ordinal);
}
