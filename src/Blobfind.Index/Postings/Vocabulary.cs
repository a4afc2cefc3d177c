using Blobfind.Index.Analysis;

namespace Blobfind.Index.Postings;

/// <summary>A spelling that occurs in a batch of pages.</summary>
internal sealed record VocabularyEntry(int Id, string Spelling, string Key, string Stem);

/// <summary>
/// Numbers the spellings of a batch while several threads analyse its pages. The numbers depend on timing, so no file
/// may depend on them.
/// </summary>
internal sealed class Vocabulary
{
    private readonly Dictionary<string, VocabularyEntry> _bySpelling = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();

    public List<VocabularyEntry> Entries { get; } = [];

    public VocabularyEntry GetOrAdd(string spelling, Stemmer stemmer)
    {
        lock (_lock)
        {
            if (_bySpelling.TryGetValue(spelling, out var known))
            {
                return known;
            }
        }

        // Stemming is slow, so it runs outside the lock. Another thread may add the same spelling meanwhile.
        var key = Folding.Key(spelling);
        return GetOrAdd(spelling, key, stemmer.Stem(Sigils.Remove(spelling), key));
    }

    /// <summary>For a term that has no other forms, and is its own spelling and stem.</summary>
    public VocabularyEntry GetOrAddKey(string key) => GetOrAdd(spelling: key, key, stem: key);

    private VocabularyEntry GetOrAdd(string spelling, string key, string stem)
    {
        lock (_lock)
        {
            var entry = new VocabularyEntry(Entries.Count, spelling, key, stem);
            if (!_bySpelling.TryAdd(spelling, entry))
            {
                return _bySpelling[spelling];
            }

            Entries.Add(entry);
            return entry;
        }
    }
}
