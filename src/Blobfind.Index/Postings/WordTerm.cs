namespace Blobfind.Index.Postings;

/// <summary>One of the terms that a word is indexed by: the whole word, or a part of it.</summary>
/// <param name="Id">The term's number in the <see cref="Vocabulary"/>.</param>
/// <param name="Offset">How many atoms of the word come before it.</param>
/// <param name="Span">How many atoms it covers.</param>
/// <param name="Letters">The length of its key, from which its share of a name is worked out.</param>
/// <param name="IsAtom">Whether it is one of the word's smallest parts. Each of those takes one position.</param>
/// <param name="Kind">The kind of the whole word that it belongs to.</param>
internal readonly record struct WordTerm(int Id, int Offset, byte Span, byte Letters, bool IsAtom, TermKind Kind)
{
    public const short NotListed = -1;

    /// <summary>Where the <see cref="ListedWords"/> have the term's key. Unlike <see cref="Kind"/>, it holds for a part too.</summary>
    public short PlaceInList { get; init; } = NotListed;

    public bool IsFunctionWord => Kind == TermKind.FunctionWord;
}

internal enum TermKind : byte
{
    Ordinary,
    FunctionWord,

    /// <summary>A number or a version, such as 404, 2.10 or v3.</summary>
    Number,
}
