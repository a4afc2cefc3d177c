using Blobfind.Index.Analysis;
using Blobfind.Index.Format;
using Blobfind.Index.Postings;
using Blobfind.Index.Terms;
using static Blobfind.Index.Format.IndexFormat;

namespace Blobfind.Index.Tables;

/// <summary>The rows with which the client corrects typos, searches inside words and completes them.</summary>
internal static class SpellingRows
{
    private const char FirstSurrogate = '\uD800';
    private const char LastSurrogate = '\uDFFF';
    private const char KeySeparator = ' ';

    /// <summary>What a range of term shards adds to the rows.</summary>
    public static List<TableRow> Of(TermShards shards)
    {
        if (shards.Range.ShardsOfSegment <= MaxScannedShards)
        {
            return [];
        }

        var keysByRow = new Dictionary<RowKey, List<string>>();
        var shardsByRow = new Dictionary<RowKey, List<int>>();
        var listed = new List<TermEntry>();
        string? previousKey = null;
        for (var shard = shards.Range.First; shard < shards.Range.End; shard++)
        {
            foreach (var entry in shards.EntriesOf(shard))
            {
                if (!IsKeyOfRows(entry.Lookup))
                {
                    continue;
                }

                listed.Add(entry);
                var key = entry.Lookup.Key;
                if (key != previousKey)
                {
                    AddNeighbour(keysByRow, key);
                    AddTrigrams(shardsByRow, key, shard);
                    previousKey = key;
                }
            }
        }

        // Shard numbers rise like page numbers, so they are packed as gaps in the same way.
        return
        [
            .. keysByRow.Select(row => new TableRow(row.Key.ToString(), [string.Join(KeySeparator, row.Value)])),
            .. shardsByRow.Select(row => new TableRow(row.Key.ToString(), [Packer.PackPages(row.Value)])),
            WordsToGuess.RowOf(listed),
        ];
    }

    /// <summary>Makes one row of what consecutive ranges of shards add to it.</summary>
    public static TableRow Join(List<TableRow> parts)
    {
        if (parts is [var whole])
        {
            return whole;
        }

        var key = parts[0].Key;
        var values = parts.Select(part => part.Values[0]);
        var joined = key.StartsWith(TrigramRow, StringComparison.Ordinal)
            ? Packer.PackPages(values.SelectMany(Unpacker.UnpackPages))
            : string.Join(KeySeparator, values);
        return new TableRow(key, [joined]);
    }

    /// <summary>Rows list only the keys of real words, in scripts that have spaces and lie within the basic plane.</summary>
    private static bool IsKeyOfRows(Lookup lookup) =>
        lookup.Spelling is not null
        && !PairTerms.IsPair(lookup.Key)
        && lookup.Key.Length >= TrigramLength
        && !Scripts.IsUnspaced(lookup.Key[0])
        && !lookup.Key.AsSpan().ContainsAnyInRange(FirstSurrogate, LastSurrogate);

    /// <summary>
    /// Files each key by its length and by two characters from its start, its end and its middle. One edit leaves one end
    /// whole, and two edits that spoil both ends leave the middle whole. So a few rows hold every key that is near a typo.
    /// </summary>
    private static void AddNeighbour(Dictionary<RowKey, List<string>> keysByRow, string key)
    {
        keysByRow.GetOrAddNew(RowKey.OfPair(KeyStartRow, key, 0)).Add(key);
        keysByRow.GetOrAddNew(RowKey.OfPair(KeyEndRow, key, key.Length - 2)).Add(key);
        if (key.Length >= MinLengthWithMiddle)
        {
            keysByRow.GetOrAddNew(RowKey.OfPair(KeyMiddleRow, key, KeyMiddleOffset)).Add(key);
        }
    }

    /// <summary>Lists, for each trigram, the term shards that have a key which contains it.</summary>
    private static void AddTrigrams(Dictionary<RowKey, List<int>> shardsByRow, string key, int shard)
    {
        for (var at = 0; at + TrigramLength <= key.Length; at++)
        {
            var shards = shardsByRow.GetOrAddNew(RowKey.OfTrigram(key, at));
            if (shards.Count == 0 || shards[^1] != shard)
            {
                shards.Add(shard);
            }
        }
    }

    /// <summary>The four characters that name a row. Unlike a string, it allocates nothing for each key that is filed.</summary>
    private readonly record struct RowKey(char Kind, char First, char Second, char Third)
    {
        public static RowKey OfPair(string kind, string key, int at) =>
            new(kind[0], key[at], key[at + 1], (char)(CountZero + key.Length));

        public static RowKey OfTrigram(string key, int at) => new(TrigramRow[0], key[at], key[at + 1], key[at + 2]);

        public override string ToString() => new([Kind, First, Second, Third]);
    }
}
