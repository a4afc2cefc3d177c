namespace Blobfind.Publishing.Tests.Support;

/// <summary>Seeded paragraphs of few words, and a plain scan that says which of them have a phrase.</summary>
internal sealed class RandomProse(int seed)
{
    /// <summary>
    /// The earlier a word is here, the more often it is drawn. Each compound has the key of another word, so a text can be
    /// read in several ways. The accent gives a key a second spelling.
    /// </summary>
    private static readonly string[] Words =
    [
        .. "the of runtime run time its it window run-time it's thé to a".Split(' '),
        .. "owl wren wren-owl wrenowl the-owl kelp floe sedge".Split(' '),
    ];

    private static readonly char[] Connectors = ['-', '\''];

    private readonly Random _random = new(seed);

    public static bool Has(string[] paragraph, string[] phrase)
    {
        var terms = TermsOf(paragraph);
        IEnumerable<int> EndsOfKey(IEnumerable<int> starts, string key) =>
            terms.Where(term => term.Key == key && starts.Contains(term.Start)).Select(term => term.End);

        List<int> positions = [.. terms.Select(term => term.Start)];
        foreach (var atoms in phrase.Select(AtomsOf))
        {
            var endsOfWhole = EndsOfKey(positions, string.Concat(atoms));
            var endsOfParts = atoms.Aggregate(positions.AsEnumerable(), EndsOfKey);
            positions = [.. endsOfWhole.Union(endsOfParts)];
        }

        return positions.Count > 0;
    }

    public string[] Paragraph() => [.. Enumerable.Range(0, _random.Next(1, 30)).Select(_ => Word())];

    /// <summary>Returns some running words, of which one is now and then replaced.</summary>
    public string[] PhraseFrom(IReadOnlyList<string[]> paragraphs)
    {
        var paragraph = paragraphs[_random.Next(paragraphs.Count)];
        var mostWords = _random.Next(10) == 0 ? paragraph.Length : 8;
        var phrase = paragraph.Skip(_random.Next(paragraph.Length)).Take(1 + _random.Next(mostWords)).ToArray();
        if (_random.Next(3) == 0)
        {
            phrase[_random.Next(phrase.Length)] = Word();
        }

        return phrase;
    }

    private static string[] AtomsOf(string word) => word.Replace('é', 'e').Split(Connectors);

    private static List<(string Key, int Start, int End)> TermsOf(string[] paragraph)
    {
        var terms = new List<(string Key, int Start, int End)>();
        var start = 0;
        foreach (var atoms in paragraph.Select(AtomsOf))
        {
            terms.Add((string.Concat(atoms), start, start + atoms.Length));
            foreach (var atom in atoms)
            {
                terms.Add((atom, start, start + 1));
                start++;
            }
        }

        return terms;
    }

    private string Word() => Words[_random.Next(1 + _random.Next(Words.Length))];
}
