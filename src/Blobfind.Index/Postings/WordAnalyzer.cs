using System.Buffers;
using System.Runtime.InteropServices;
using Blobfind.Index.Analysis;
using Blobfind.Index.Format;

namespace Blobfind.Index.Postings;

/// <summary>Turns a word into its terms, and adds them to the vocabulary. It is not thread-safe.</summary>
internal sealed class WordAnalyzer(Vocabulary vocabulary, string language, ListedWords listed)
{
    private static readonly SearchValues<char> DigitsAndDot = SearchValues.Create("0123456789.");

    private readonly Stemmer _stemmer = new(language);
    private readonly IReadOnlySet<string> _functionWords = FunctionWords.Of(language);
    private readonly WordCache _cache = new();
    private readonly List<Term> _parts = [];
    private readonly List<WordTerm> _terms = [];

    /// <summary>Returns the terms of a word. They are valid until the next call.</summary>
    public ReadOnlySpan<WordTerm> TermsOf(ReadOnlySpan<char> word)
    {
        var cached = _cache.Find(word);
        if (!cached.IsEmpty)
        {
            return cached;
        }

        Split(word);
        var terms = CollectionsMarshal.AsSpan(_terms);
        if (word.Length <= IndexFormat.MaxWordLength)
        {
            _cache.Add(word, terms);
        }

        return terms;
    }

    /// <summary>Returns the term of two unspaced characters.</summary>
    public WordTerm TermOfBigram(ReadOnlySpan<char> bigram)
    {
        if (_cache.Find(bigram) is [var cached])
        {
            return cached;
        }

        var term = TermOf(bigram.ToString());
        _cache.Add(bigram, [term]);
        return term;
    }

    /// <summary>Returns the term of a spelling, which is not split into parts.</summary>
    public WordTerm TermOf(string spelling)
    {
        var entry = vocabulary.GetOrAdd(spelling, _stemmer);
        var letters = (byte)Math.Min(entry.Key.Length, byte.MaxValue);
        return new WordTerm(entry.Id, Offset: 0, Span: 1, letters, IsAtom: false, TermKind.Ordinary)
        {
            PlaceInList = listed.PlaceOf(entry.Key),
        };
    }

    private TermKind KindOf(string spelling)
    {
        if (_functionWords.Contains(spelling))
        {
            return TermKind.FunctionWord;
        }

        var digits = spelling.AsSpan().TrimStart('v');
        var isNumber = !digits.IsEmpty && !digits.ContainsAnyExcept(DigitsAndDot);
        return isNumber ? TermKind.Number : TermKind.Ordinary;
    }

    private void Split(ReadOnlySpan<char> word)
    {
        _parts.Clear();
        WordParts.Split(word, _parts);
        if (word.Length > IndexFormat.MaxWordLength && _parts.Exists(WordParts.IsCut))
        {
            _parts.Add(new Term(IndexFormat.CutWordTerm, Offset: 0, Span: 1));
        }

        // Parts come before their whole, so the first term at each offset is the atom.
        _terms.Clear();
        var takesPositions = !Operators.IsOperator(word);
        var nextAtom = 0;

        // The "to" of toDate is no function word, and the pieces of a version are all numbers.
        var kind = _parts.Count == 0 ? TermKind.Ordinary : KindOf(_parts[^1].Spelling);
        foreach (var (spelling, offset, span) in _parts)
        {
            var isAtom = takesPositions && offset == nextAtom;
            _terms.Add(TermOf(spelling) with { Offset = offset, Span = (byte)span, IsAtom = isAtom, Kind = kind });
            nextAtom = Math.Max(nextAtom, offset + 1);
        }
    }
}
