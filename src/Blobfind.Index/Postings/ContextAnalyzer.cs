using System.Runtime.InteropServices;
using Blobfind.Index.Analysis;
using Blobfind.Index.Format;
using Blobfind.Index.Pages;
using Blobfind.Model;

namespace Blobfind.Index.Postings;

/// <summary>What a page's place in the site, and the links to the page, say of one term.</summary>
/// <param name="FileNameShare">How much of the page's file name the term is.</param>
/// <param name="InFolder">Whether the term names a folder or a section above the page.</param>
/// <param name="Links">The link texts that hold the term, as they are published; null for none.</param>
internal record struct ContextTerm(byte FileNameShare, bool InFolder, byte[]? Links)
{
    /// <summary>A term of the page's place finds the page. A term of a link only ranks a page that has it anyway.</summary>
    public readonly bool IsOfPlace => FileNameShare > 0 || InFolder;
}

/// <summary>Finds the terms of a page's file name, folders, breadcrumbs and incoming links. It is not thread-safe.</summary>
internal sealed class ContextAnalyzer(WordAnalyzer words, PairTerms? pairs)
{
    /// <summary>A longer file name is a sentence with dashes. Nobody types it whole, so it is kept out of the vocabulary.</summary>
    private const int MaxSeparatorsOfCompound = 2;

    /// <summary>A link's text counts only for a query that is all of it, and readers do not type longer ones.</summary>
    private const int MaxAtomsOfLink = 8;

    private const byte AtomsOfBigram = 2;

    private const int MaxLinkTextsOfPage = 500;

    /// <summary>Ranking tells no more linking pages apart than this, and the number still takes one character.</summary>
    private const int MaxLinkingPages = 50;

    private readonly NameShares _shares = new(words);
    private readonly List<WordTerm> _terms = [];
    private readonly Dictionary<int, List<LinkPosting>> _linksOfTerm = [];
    private readonly Dictionary<int, ContextTerm> _found = [];
    private readonly Packer _packer = new();

    /// <summary>Returns the terms by their numbers. They are valid until the next call.</summary>
    public Dictionary<int, ContextTerm> Analyze(PageParts parts, PageContext context)
    {
        var names = parts.Page.Place.Names;
        _found.Clear();
        if (names is [.., var fileName])
        {
            AddFileName(fileName);
        }

        var folders = names.SkipLast(1).Select(WordsOfName);
        foreach (var name in folders.Concat(context.Breadcrumbs))
        {
            // In lower case a name is not split at its capitals, so the pages under JavaScript are not under Java.
            foreach (var term in TermsOf(Folding.Spelling(Folding.Normalize(name))))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(_found, term.Id, out _).InFolder = true;
            }
        }

        AddLinks(parts, context.Links);
        return _found;
    }

    /// <summary>A name that is one letter or a number, such as a year's folder, only orders pages and is left out.</summary>
    private static string WordsOfName(string name)
    {
        if (!name.Any(char.IsLetter) || (name is [var only] && char.IsAscii(only)))
        {
            return "";
        }

        var pieces = name.Split('-', '_', '.');
        return pieces.Length - 1 > MaxSeparatorsOfCompound ? string.Join(' ', pieces) : name;
    }

    private static int? SliceOfAnchor(PageParts parts, string? anchor)
    {
        if (anchor is null)
        {
            return null;
        }

        var ofAnchor = parts.Slices.Where(slice => slice.Section.Anchor == anchor);
        return ofAnchor.Select(slice => (int?)slice.Number).FirstOrDefault();
    }

    private void AddFileName(string fileName)
    {
        var normal = Folding.Normalize(WordsOfName(fileName));
        _shares.Measure(normal);
        foreach (var term in TermsOf(normal))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_found, term.Id, out _).FileNameShare = _shares.Of(term);
        }
    }

    private void AddLinks(PageParts parts, IReadOnlyList<IncomingLink> links)
    {
        var commonest = links
            .OrderByDescending(link => link.Pages)
            .ThenBy(link => link.Text, StringComparer.Ordinal)
            .ThenBy(link => link.Anchor, StringComparer.Ordinal)
            .Take(MaxLinkTextsOfPage);
        _linksOfTerm.Clear();
        foreach (var (number, link) in commonest.Index())
        {
            AddLink(number, link, SliceOfAnchor(parts, link.Anchor));
        }

        foreach (var (term, postings) in _linksOfTerm)
        {
            _packer.Clear();
            PostingWriter.WriteLinks(_packer, postings);
            CollectionsMarshal.GetValueRefOrAddDefault(_found, term, out _).Links = _packer.Written.ToArray();
        }
    }

    /// <summary>Each atom of the text has the same share, so that a query which lacks even a short word is not the text.</summary>
    private void AddLink(int number, IncomingLink link, int? slice)
    {
        var terms = TermsOf(Folding.Normalize(link.Text));
        if (terms.Exists(term => !term.IsFunctionWord))
        {
            terms.RemoveAll(term => term.IsFunctionWord);
        }

        var atoms = terms.Count(term => term.IsAtom);
        if (atoms is 0 or > MaxAtomsOfLink)
        {
            return;
        }

        foreach (var term in terms)
        {
            var share = IndexFormat.WholeShare * Math.Min(term.Span, atoms) / atoms;
            ref var postings = ref CollectionsMarshal.GetValueRefOrAddDefault(_linksOfTerm, term.Id, out _);
            postings ??= [];
            postings.Add(new LinkPosting(number, share, Math.Min(link.Pages, MaxLinkingPages), slice));
        }
    }

    /// <summary>Returns the distinct terms of a normal text. They are valid until the next call.</summary>
    private List<WordTerm> TermsOf(ReadOnlySpan<char> text)
    {
        _terms.Clear();
        WordTerm? atomBefore = null;
        var scanner = new WordScanner(text);
        while (scanner.MoveNext())
        {
            if (!scanner.Bigram.IsEmpty)
            {
                AddDistinct(words.TermOfBigram(scanner.Bigram) with { Span = AtomsOfBigram });
            }

            foreach (var term in words.TermsOf(scanner.Word))
            {
                AddDistinct(term);
                if (term.IsAtom)
                {
                    AddPair(atomBefore, term);
                    atomBefore = term;
                }
            }
        }

        return _terms;
    }

    private void AddPair(WordTerm? atomBefore, WordTerm atom)
    {
        if (atomBefore is { } first && pairs?.Join(first, atom) is { } pair)
        {
            AddDistinct(pair);
        }
    }

    private void AddDistinct(WordTerm term)
    {
        foreach (var held in _terms)
        {
            if (held.Id == term.Id)
            {
                return;
            }
        }

        _terms.Add(term);
    }
}
