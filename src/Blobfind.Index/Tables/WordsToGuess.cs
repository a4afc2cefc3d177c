using System.Globalization;
using Blobfind.Index.Format;
using Blobfind.Index.Terms;
using static Blobfind.Index.Format.IndexFormat;

namespace Blobfind.Index.Tables;

/// <summary>
/// Lists the words that weigh most in a segment, from which the client guesses a word that is being typed. Each range of
/// shards names its own as a row, which is merged like any other but is published as a file of its own.
/// </summary>
internal static class WordsToGuess
{
    /// <summary>The key of that row. The key of every published row starts with a letter, so none is the same.</summary>
    public const string Row = "~words to guess";

    /// <summary>This many words are about 3 kB when gzipped.</summary>
    private const int MaxWords = 800;

    /// <summary>A word with shorter postings is rare on any site that has the list, so its weight is not worked out.</summary>
    private const int MinPostingBytes = 64;

    private const char Separator = ' ';

    /// <summary>The weights are whole hundredths, so that their sum does not depend on the order of adding.</summary>
    private static readonly long[] WeightOfLevel =
    [
        .. Enumerable
            .Range(0, TopWeightLevel + 1)
            .Select(level => (long)(100 * LowestWeight * Math.Pow(WeightStep, level))),
    ];

    /// <summary>The weightiest keys among these entries, each followed by its weight.</summary>
    public static TableRow RowOf(IEnumerable<TermEntry> entries)
    {
        var weights = new Dictionary<string, long>();
        foreach (var entry in entries)
        {
            var postings = TermGroup.PostingsOf(entry);
            var key = entry.Lookup.Key;
            if (postings.Length >= MinPostingBytes && char.IsLetter(key[0]))
            {
                weights[key] = weights.GetValueOrDefault(key) + TotalWeightOf(postings);
            }
        }

        var items = Weightiest(weights)
            .Select(word => FormattableString.Invariant($"{word.Key}{Separator}{word.Value}"));
        return new TableRow(Row, [string.Join(Separator, items)]);
    }

    /// <summary>Makes the file from the joined rows of all ranges.</summary>
    public static IndexFile FileOf(TableRow row, string space, int segment)
    {
        var pairs = row.Values[0].Split(Separator, StringSplitOptions.RemoveEmptyEntries).Chunk(2);
        var weights = pairs.ToDictionary(pair => pair[0], pair => long.Parse(pair[1], CultureInfo.InvariantCulture));
        var content = IndexJson.Write(json =>
        {
            json.WriteStartArray();
            foreach (var word in Weightiest(weights))
            {
                json.WriteStringValue(word.Key);
            }

            json.WriteEndArray();
        });
        return new IndexFile(IndexLayout.WordsToGuess(space, segment), content);
    }

    private static IEnumerable<KeyValuePair<string, long>> Weightiest(Dictionary<string, long> weights) =>
        weights.OrderByDescending(word => word.Value).ThenBy(word => word.Key, StringComparer.Ordinal).Take(MaxWords);

    private static long TotalWeightOf(ReadOnlySpan<byte> postings)
    {
        long total = 0;
        var reader = new PostingReader(postings);
        while (reader.HasMore)
        {
            total += WeightOfLevel[reader.Read(out _, out _).WeightLevel];
        }

        return total;
    }
}
