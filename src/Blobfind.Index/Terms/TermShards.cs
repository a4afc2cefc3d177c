using System.Runtime.InteropServices;
using System.Text.Json;
using Blobfind.Index.Format;

namespace Blobfind.Index.Terms;

/// <summary>
/// Writes the postings and the positions of a range of shards. A shard holds every spelling of every stem that a key in
/// its range leads to, so one fetch finds all the forms of a word. A stem whose spellings sort far apart is therefore in
/// several shards.
/// </summary>
internal sealed class TermShards
{
    private readonly List<TermEntry> _entries;

    /// <summary>The first entry of each shard of the range, followed by the end of the last shard.</summary>
    private readonly List<int> _starts = [0];

    /// <param name="range">The shards.</param>
    /// <param name="entries">All their entries, in order.</param>
    public TermShards(ShardRange range, List<TermEntry> entries)
    {
        Range = range;
        _entries = entries;
        var at = 0;
        for (var shard = range.First + 1; shard < range.End; shard++)
        {
            while (string.CompareOrdinal(entries[at].Lookup.Key, range.Bounds[shard - 1]) < 0)
            {
                at++;
            }

            _starts.Add(at);
        }

        _starts.Add(entries.Count);
    }

    public ShardRange Range { get; }

    public ReadOnlySpan<TermEntry> EntriesOf(int shard) =>
        CollectionsMarshal.AsSpan(_entries)[StartOf(shard)..StartOf(shard + 1)];

    /// <summary>A frequent word's positions are long and seldom needed, so they get a file of their own.</summary>
    public IEnumerable<IndexFile> Files(string space, int segment, IReadOnlyList<string> frequentWords)
    {
        var isFrequent = frequentWords.ToHashSet(StringComparer.Ordinal);
        for (var shard = Range.First; shard < Range.End; shard++)
        {
            var terms = IndexJson.Write(json => WriteTerms(json, shard));
            yield return new IndexFile(IndexLayout.TermShard(space, segment, shard), terms);

            var positions = IndexJson.Write(json =>
                WritePositions(json, EntriesOf(shard), key => !isFrequent.Contains(key))
            );
            yield return new IndexFile(IndexLayout.PositionShard(space, segment, shard), positions);
        }

        foreach (var (place, word) in frequentWords.Index().Where(word => Range.Keys.Contains(word.Item)))
        {
            var positions = IndexJson.Write(json =>
                WritePositions(json, EntriesOf(Range.ShardOf(word)), key => key == word)
            );
            yield return new IndexFile(IndexLayout.FrequentPositions(space, segment, place), positions);
        }
    }

    /// <summary>The numbers of the groups that a shard of this range holds.</summary>
    public HashSet<long> GroupsOf(int shard) => [.. EntriesOf(shard).ToArray().Select(entry => entry.Lookup.Group)];

    /// <summary>Merges the postings of this range's words that complete a prefix.</summary>
    /// <param name="prefix">One of the range's prefixes.</param>
    /// <param name="groupsOfFirstShard">The groups of the prefix's first shard. The client fetches those anyway.</param>
    /// <param name="completions">Does the merging.</param>
    public byte[] Complete(WidePrefix prefix, HashSet<long> groupsOfFirstShard, Completions completions)
    {
        var start = StartOf(Math.Max(prefix.Shard + 1, Range.First));
        foreach (var entry in CollectionsMarshal.AsSpan(_entries)[start..])
        {
            var lookup = entry.Lookup;
            if (!lookup.Key.StartsWith(prefix.Text, StringComparison.Ordinal))
            {
                break;
            }

            if (lookup.Spelling is not null && !groupsOfFirstShard.Contains(lookup.Group))
            {
                completions.Add(TermGroup.PostingsOf(entry));
            }
        }

        return completions.Finish();
    }

    private int StartOf(int shard) => _starts[shard - Range.First];

    /// <summary>Writes each group of the shard once, in order of stem.</summary>
    private void WriteTerms(Utf8JsonWriter json, int shard)
    {
        var entries = EntriesOf(shard).ToArray();
        var groups = Array.ConvertAll(entries, entry => entry.Lookup.Group);
        Array.Sort(groups, entries);

        json.WriteStartArray();
        for (var at = 0; at < entries.Length; at++)
        {
            if (at == 0 || groups[at] != groups[at - 1])
            {
                TermGroup.WriteJson(json, entries[at].Group);
            }
        }

        json.WriteEndArray();
    }

    /// <summary>Writes each spelling with a wanted key, and its positions in the order of its postings.</summary>
    private static void WritePositions(
        Utf8JsonWriter json,
        ReadOnlySpan<TermEntry> entries,
        Func<string, bool> isWanted
    )
    {
        json.WriteStartArray();
        foreach (var entry in entries)
        {
            if (entry.Lookup.Spelling is { } spelling && isWanted(entry.Lookup.Key))
            {
                json.WriteStringValue(spelling);
                json.WriteStringValue(entry.Positions.Span);
            }
        }

        json.WriteEndArray();
    }
}
