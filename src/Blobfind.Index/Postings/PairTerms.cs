using Blobfind.Index.Format;

namespace Blobfind.Index.Postings;

/// <summary>
/// Numbers the terms that stand for two frequent words side by side, such as "of the". Neither word lists the other as a
/// neighbour, and a pair's lists are far shorter than theirs. It is not thread-safe.
/// </summary>
internal sealed class PairTerms(Vocabulary vocabulary, ListedWords listed)
{
    private readonly int?[,] _idOfPlaces = new int?[listed.Count, listed.Count];

    /// <summary>Whether a key is that of a pair, and so no word that a reader could type.</summary>
    public static bool IsPair(string key) => key.StartsWith(IndexFormat.PairMark, StringComparison.Ordinal);

    /// <summary>Returns the number in the vocabulary of the pair whose words have these places in the list.</summary>
    public int IdOf(int firstPlace, int secondPlace) =>
        _idOfPlaces[firstPlace, secondPlace] ??= Add(listed.KeyAt(firstPlace), listed.KeyAt(secondPlace));

    private int Add(string first, string second) => vocabulary.GetOrAddKey(IndexFormat.PairKey(first, second)).Id;
}
