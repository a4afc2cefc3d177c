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

    /// <summary>
    /// Adds up how much of a name the two words of a pair are. Beside another kind of word, a function word adds nothing,
    /// just as when it is only that word's neighbour.
    /// </summary>
    public static int Sum((int Size, bool IsFunctionWord) first, (int Size, bool IsFunctionWord) second)
    {
        if (first.IsFunctionWord == second.IsFunctionWord)
        {
            return first.Size + second.Size;
        }

        return first.IsFunctionWord ? second.Size : first.Size;
    }

    /// <summary>Returns the number in the vocabulary of the pair whose words have these places in the list.</summary>
    public int IdOf(int firstPlace, int secondPlace) =>
        _idOfPlaces[firstPlace, secondPlace] ??= Add(listed.KeyAt(firstPlace), listed.KeyAt(secondPlace));

    /// <summary>Returns the term of two atoms that follow each other in a name, if both are listed.</summary>
    public WordTerm? Join(WordTerm first, WordTerm second)
    {
        if (first.PlaceInList == WordTerm.NotListed || second.PlaceInList == WordTerm.NotListed)
        {
            return null;
        }

        var main = first.IsFunctionWord && !second.IsFunctionWord ? second : first;
        return main with
        {
            Id = IdOf(first.PlaceInList, second.PlaceInList),
            Span = (byte)Sum((first.Span, first.IsFunctionWord), (second.Span, second.IsFunctionWord)),
            Letters = (byte)Sum((first.Letters, first.IsFunctionWord), (second.Letters, second.IsFunctionWord)),
            IsAtom = false,
            PlaceInList = WordTerm.NotListed,
        };
    }

    private int Add(string first, string second) => vocabulary.GetOrAddKey(IndexFormat.PairKey(first, second)).Id;
}
