using System.Runtime.InteropServices;
using Blobfind.Index.Format;

namespace Blobfind.Index.Terms;

/// <summary>Where the term shards of a segment start.</summary>
/// <param name="Bounds">The lowest key of every shard but the first.</param>
/// <param name="Sizes">Roughly how many bytes of postings and positions each shard has.</param>
internal sealed record ShardCut(IReadOnlyList<string> Bounds, IReadOnlyList<long> Sizes)
{
    public SegmentEntry Describe(SegmentEntry entry) =>
        entry with
        {
            Shards = Sizes.Count,
            Bounds = ShardBounds.Encode(Bounds),
        };
}

/// <summary>Decides where the term shards of a segment start and end. It holds about one shard's lookups at a time.</summary>
internal sealed class ShardCutter
{
    /// <summary>A segment this small is one shard. An edit then writes few files, and a small site's reader fetches one.</summary>
    private const int SingleShardBytes = 24_000;

    /// <summary>A query fetches a shard for each word from every segment, so the shards beside the base are kept small.</summary>
    private const int SideShardBytes = 6_000;

    private const int MinBaseShardBytes = 8_000;

    /// <summary>A shard of a large base has this many times the square root of the base's size.</summary>
    private const int BaseShardGrowth = 3;

    /// <summary>Few queries fetch positions, so this many bytes of them count as one toward a shard's size.</summary>
    private const int PositionDiscount = 12;

    /// <summary>A shard may be this many times the size of its largest group, whatever its usual size.</summary>
    private const double LargeGroupHeadroom = 1.25;

    private readonly IEnumerator<Lookup> _source;

    /// <summary>The lookups that have been read, from the start of the shard that is being cut.</summary>
    private readonly List<Lookup> _window = [];

    /// <summary>The groups that have been counted in that shard. A shard holds a group only once.</summary>
    private readonly HashSet<long> _counted = [];

    private ShardCutter(IEnumerator<Lookup> source) => _source = source;

    /// <param name="lookups">The segment's keys and stems, in order.</param>
    /// <param name="totalBytes">What all its groups would add to one shard.</param>
    /// <param name="besideBase">Whether the segment stands beside a base.</param>
    public static ShardCut Cut(IEnumerable<Lookup> lookups, long totalBytes, bool besideBase)
    {
        using var source = lookups.GetEnumerator();
        return new ShardCutter(source).Cut(ChooseShardBytes(totalBytes, besideBase));
    }

    private ShardCut Cut(int shardBytes)
    {
        var bounds = new List<string>();
        var sizes = new List<long>();
        while (true)
        {
            var end = FindEnd(shardBytes);
            sizes.Add(SizeOfShard(end));
            if (end == _window.Count)
            {
                return new ShardCut(bounds, sizes);
            }

            bounds.Add(ShardBounds.Between(_window[end - 1].Key, _window[end].Key));
            _window.RemoveRange(0, end);
        }
    }

    private static int ChooseShardBytes(long totalBytes, bool besideBase)
    {
        if (totalBytes <= SingleShardBytes)
        {
            return int.MaxValue;
        }

        if (besideBase)
        {
            return SideShardBytes;
        }

        // A reader fetches all the bounds and a shard or two. Their sum is least if shards grow with the square root.
        return Math.Max(MinBaseShardBytes, (int)(BaseShardGrowth * Math.Sqrt(totalBytes)));
    }

    /// <summary>
    /// Ends a shard once it is at least half full, between the two keys that share the shortest prefix. That keeps the
    /// manifest's bounds short, and keeps most stems and prefixes within one shard.
    /// </summary>
    /// <remarks>
    /// Rare words between the spellings of a very common one stay with it, or it would be copied to the next shard. The
    /// shard ends with the last of those spellings, so that the words after it do not cost as much to fetch.
    /// </remarks>
    private int FindEnd(int shardBytes)
    {
        _counted.Clear();
        int? bestEnd = null;
        var shortestShared = int.MaxValue;
        long bytes = 0;
        long limit = shardBytes;
        long? largeGroup = null;
        var followsLargeGroup = false;
        for (var at = 0; Reaches(at); at++)
        {
            var lookup = _window[at];
            var postingBytes = _counted.Add(lookup.Group) ? lookup.GroupBytes : 0;
            var added = postingBytes + (lookup.PositionBytes / PositionDiscount);
            var canEndHere = at > 0 && lookup.Key != _window[at - 1].Key;
            if (canEndHere)
            {
                var shared = lookup.Key.AsSpan().CommonPrefixLength(_window[at - 1].Key);
                var isBetter = largeGroup is null ? shared <= shortestShared : followsLargeGroup;
                if (bytes >= shardBytes / 2 && isBetter)
                {
                    bestEnd = at;
                    shortestShared = shared;
                }

                if (added > 0 && bytes + added > limit)
                {
                    return bestEnd ?? at;
                }

                followsLargeGroup = false;
            }

            bytes += added;
            limit = Math.Max(limit, (long)(added * LargeGroupHeadroom));
            largeGroup ??= postingBytes > shardBytes ? lookup.Group : null;
            followsLargeGroup |= lookup.Group == largeGroup;
        }

        return _window.Count;
    }

    private long SizeOfShard(int end)
    {
        _counted.Clear();
        long bytes = 0;
        foreach (var lookup in CollectionsMarshal.AsSpan(_window)[..end])
        {
            bytes += lookup.PositionBytes + (_counted.Add(lookup.Group) ? lookup.GroupBytes : 0);
        }

        return bytes;
    }

    /// <summary>Says whether there is a lookup at this place in the window, and reads it if need be.</summary>
    private bool Reaches(int at)
    {
        if (at == _window.Count && _source.MoveNext())
        {
            _window.Add(_source.Current);
        }

        return at < _window.Count;
    }
}
