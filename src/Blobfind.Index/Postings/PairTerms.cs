using Blobfind.Index.Format;

namespace Blobfind.Index.Postings;

/// <summary>
/// Numbers the terms that stand for two frequent words side by side, such as "of the". Neither word lists the other as a
/// neighbour, and a pair's lists are far shorter than theirs. It is not thread-safe.
/// </summary>
internal sealed class PairTerms(Vocabulary vocabulary, ListedWords listed)
{
    private const byte AtomsOfPair = 2;

    private readonly int?[,] _idOfPlaces = new int?[listed.Count, listed.Count];

    /// <summary>Whether a key is that of a pair, and so no word that a reader could type.</summary>
    public static bool IsPair(string key) => key.StartsWith(IndexFormat.PairMark, StringComparison.Ordinal);

    /// <summary>Returns the number in the vocabulary of the pair whose words have these places in the list.</summary>
    public int IdOf(int firstPlace, int secondPlace) =>
        _idOfPlaces[firstPlace, secondPlace] ??= Add(listed.KeyAt(firstPlace), listed.KeyAt(secondPlace));

    /// <summary>
    /// Returns the term of two atoms that follow each other in a name, if both are listed. Beside another word, a function
    /// word adds nothing to how much of the name the pair is.
    /// </summary>
    public WordTerm? Join(WordTerm first, WordTerm second)
    {
        if (first.PlaceInList == WordTerm.NotListed || second.PlaceInList == WordTerm.NotListed)
        {
            return null;
        }

        var counted = first.IsFunctionWord ? second : first;
        if (first.IsFunctionWord == second.IsFunctionWord)
        {
            counted = first with { Span = AtomsOfPair, Letters = (byte)(first.Letters + second.Letters) };
        }

        var id = IdOf(first.PlaceInList, second.PlaceInList);
        return counted with { Id = id, IsAtom = false, PlaceInList = WordTerm.NotListed };
    }

    private int Add(string first, string second) => vocabulary.GetOrAddKey(IndexFormat.PairKey(first, second)).Id;
}
