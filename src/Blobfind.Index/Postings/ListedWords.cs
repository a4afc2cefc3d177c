using Blobfind.Index.Analysis;
using Blobfind.Index.Format;

namespace Blobfind.Index.Postings;

/// <summary>
/// The words of a segment whose own lists a phrase does not need, because every other word names them as its
/// <see cref="Neighbours"/>. They are its <see cref="FrequentWords"/> or, if it has none, its language's function words.
/// </summary>
internal sealed class ListedWords
{
    private readonly List<string> _keys;
    private readonly Dictionary<string, short> _placeOfKey = new(StringComparer.Ordinal);

    public ListedWords(string language, IReadOnlyList<string> frequentWords)
    {
        HasPairs = frequentWords.Count > 0;
        _keys = [.. HasPairs ? frequentWords : FunctionWords.ListOf(language).Select(Folding.Key)];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(_keys.Count, IndexFormat.MaxListedWords);
        foreach (var (place, key) in _keys.Index())
        {
            _placeOfKey.TryAdd(key, (short)place);
        }
    }

    /// <summary>Whether two listed words side by side are one more term; see <see cref="PairTerms"/>.</summary>
    public bool HasPairs { get; }

    public int Count => _keys.Count;

    /// <summary>The first place in the list that has the key, or <see cref="WordTerm.NotListed"/>.</summary>
    public short PlaceOf(string key) => _placeOfKey.GetValueOrDefault(key, WordTerm.NotListed);

    public string KeyAt(int place) => _keys[place];
}
