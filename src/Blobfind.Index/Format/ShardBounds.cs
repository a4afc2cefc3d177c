using static Blobfind.Index.Format.IndexFormat;

namespace Blobfind.Index.Format;

/// <summary>A prefix whose keys lie in too many shards to fetch, so that it has its own file of completions.</summary>
/// <param name="Text">The prefix.</param>
/// <param name="Shard">The shard whose range holds the prefix itself.</param>
internal readonly record struct WidePrefix(string Text, int Shard);

/// <summary>
/// The bounds of a segment are the lowest key of every term shard but the first, so bound <c>i</c> starts shard
/// <c>i + 1</c>. The manifest holds them front-coded: <c>car cat dog</c> is stored as <c>0car 2t 0dog</c>.
/// </summary>
internal static class ShardBounds
{
    private const char Separator = ' ';

    /// <summary>Returns the shortest string that is above the last key of one shard and not above the first of the next.</summary>
    public static string Between(string lastKey, string nextKey)
    {
        var length = lastKey.AsSpan().CommonPrefixLength(nextKey) + 1;
        if (char.IsHighSurrogate(nextKey[length - 1]))
        {
            length++;
        }

        return nextKey[..length];
    }

    public static string Encode(IReadOnlyList<string> bounds)
    {
        var codes = new List<string>(bounds.Count);
        var previous = "";
        foreach (var bound in bounds)
        {
            var shared = SharedLength(previous, bound);
            codes.Add($"{(char)(CountZero + shared)}{bound[shared..]}");
            previous = bound;
        }

        return string.Join(Separator, codes);
    }

    public static List<string> Decode(string text)
    {
        var bounds = new List<string>();
        var previous = "";
        foreach (var code in text.Split(Separator, StringSplitOptions.RemoveEmptyEntries))
        {
            var shared = code[0] - CountZero;
            var bound = previous[..shared] + code[1..];
            bounds.Add(bound);
            previous = bound;
        }

        return bounds;
    }

    /// <summary>
    /// Lists each wide prefix once. A prefix is wide when <see cref="MaxShardsOfPrefix"/> bounds in a row start with it
    /// and are longer than it, because each such bound adds one shard to the one that holds the prefix itself.
    /// No reader types the key of a pair, so its prefixes are left out.
    /// </summary>
    public static IEnumerable<WidePrefix> WidePrefixes(IReadOnlyList<string> bounds)
    {
        for (var first = 0; first + MaxShardsOfPrefix <= bounds.Count; first++)
        {
            var bound = bounds[first];
            if (bound.StartsWith(PairMark, StringComparison.Ordinal))
            {
                continue;
            }

            var longest = SharedProperPrefixLength(bound, bounds[first + MaxShardsOfPrefix - 1]);
            var alreadyListed = first == 0 ? 0 : SharedProperPrefixLength(bounds[first - 1], bound);
            for (var length = alreadyListed + 1; length <= longest; length++)
            {
                if (!char.IsHighSurrogate(bound[length - 1]))
                {
                    yield return new WidePrefix(bound[..length], Shard: first);
                }
            }
        }
    }

    private static int SharedProperPrefixLength(string lower, string higher) =>
        Math.Min(SharedLength(lower, higher), lower.Length - 1);

    /// <summary>The length of the common prefix, which never ends inside a surrogate pair.</summary>
    private static int SharedLength(string first, string second)
    {
        var length = first.AsSpan().CommonPrefixLength(second);
        var splitsPair = length > 0 && char.IsHighSurrogate(first[length - 1]);
        return splitsPair ? length - 1 : length;
    }
}
