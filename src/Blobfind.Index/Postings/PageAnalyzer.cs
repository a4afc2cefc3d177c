using System.Buffers;
using System.Globalization;
using Blobfind.Index.Analysis;
using Blobfind.Index.Format;
using Blobfind.Index.Pages;
using Blobfind.Model;
using Blobfind.Model.Settings;
using static Blobfind.Index.Format.IndexFormat;

namespace Blobfind.Index.Postings;

/// <summary>
/// Walks a page's body and metadata, and records the position and field of each term. It keeps its buffers between pages,
/// so it is not thread-safe.
/// </summary>
internal sealed class PageAnalyzer(WordAnalyzer words, PairTerms? pairs, SearchSettings settings)
{
    /// <summary>The weight is low so that a typed date finds the page, while a year among other words hardly counts.</summary>
    private const float DateWeight = 0.5f;

    private readonly NameShares _shares = new(words);
    private readonly PageTerms _terms = new(pairs);
    private readonly ArrayBufferWriter<char> _sectionText = new();
    private readonly Queue<SliceEnd> _slicesOfSection = new();
    private int _position;
    private int _sliceStart;

    /// <summary>Returns the length of the page's body in words. The terms wait for <see cref="MoveTermsTo"/>.</summary>
    public int Analyze(PageParts parts)
    {
        _position = 0;
        _sliceStart = 0;
        AddBody(parts);
        var length = _position;
        AddMetadata(parts.Page);
        return length;
    }

    public void MoveTermsTo(PagePostings postings) => _terms.MoveTo(postings);

    /// <summary>A section is scanned whole, so that a phrase can match across the border of two parts.</summary>
    private void AddBody(PageParts parts)
    {
        foreach (var slice in parts.Slices)
        {
            if (slice.StartsSection)
            {
                AddName(slice.Section.Heading, Fields.HeadingOf(slice.Part), settings.Weights.Headings);
            }

            _sectionText.Write(Folding.Normalize(slice.Text));
            _slicesOfSection.Enqueue(new SliceEnd(slice, Offset: _sectionText.WrittenCount));
            if (slice.EndsSection)
            {
                AddSectionText(_sectionText.WrittenSpan, (float)settings.Weights.Text);
                _sectionText.ResetWrittenCount();
            }
        }
    }

    private void AddSectionText(ReadOnlySpan<char> text, float weight)
    {
        var firstPosition = _position;
        var current = _slicesOfSection.Dequeue();
        var scanner = new WordScanner(weight > 0 ? text : []);
        while (scanner.MoveNext())
        {
            while (scanner.Start >= current.Offset)
            {
                EndSlice(current.Slice);
                current = _slicesOfSection.Dequeue();
            }

            AddWord(ref scanner, Fields.TextOf(current.Slice.Part), weight, isName: false);
        }

        EndSlice(current.Slice);
        _slicesOfSection.Clear();
        EndBlockUnlessEmpty(firstPosition);
    }

    private void EndSlice(SectionSlice slice)
    {
        _terms.Slices.EndSlice(slice.Number, length: _position - _sliceStart);
        _sliceStart = _position;
    }

    private void AddMetadata(Page page)
    {
        var weights = settings.Weights;
        AddName(page.Title, TitleField, weights.Title);
        AddField(page.Tags, TagsField, weights.Tags);
        AddField(page.Keywords, KeywordsField, weights.Keywords);
        AddField(page.Authors, AuthorsField, weights.Authors);
        AddField(page.Categories, CategoriesField, weights.Categories);
        AddField(page.Description, DescriptionField, weights.Description);
        if (page.Date is { } date)
        {
            AddDate(date);
        }

        foreach (var (index, custom) in Fields.Custom(settings).Index())
        {
            AddField(page.Fields.GetValueOrDefault(custom.Name, []), FirstCustomField + index, custom.Weight);
        }
    }

    private void AddField(IReadOnlyList<string> values, int field, double weight) =>
        AddField(string.Join('\n', values), field, weight);

    private void AddField(string? text, int field, double weight) =>
        AddText(Folding.Normalize(text), field, (float)weight, isName: false);

    /// <summary>Adds a title or a heading, whose terms each get their share of it.</summary>
    private void AddName(string? name, int field, double weight)
    {
        var normal = Folding.Normalize(name);
        _shares.Measure(normal);
        AddText(normal, field, (float)weight, isName: true);
    }

    /// <summary>Adds the day and the month as one term each. With their parts, "05" would find every page of May.</summary>
    private void AddDate(DateTimeOffset date)
    {
        var day = date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var month = date.ToString("yyyy-MM", CultureInfo.InvariantCulture);
        _terms.Add(words.TermOf(day), _position, DateField, DateWeight);
        _terms.Add(words.TermOf(month), _position, DateField, DateWeight);
        _position++;
        EndBlock();
    }

    private void AddText(ReadOnlySpan<char> normal, int field, float weight, bool isName)
    {
        var firstPosition = _position;
        var scanner = new WordScanner(weight > 0 ? normal : []);
        while (scanner.MoveNext())
        {
            AddWord(ref scanner, field, weight, isName);
        }

        EndBlockUnlessEmpty(firstPosition);
    }

    private void AddWord(ref WordScanner scanner, int field, float weight, bool isName)
    {
        if (scanner.StartsBlock)
        {
            EndBlock();
        }

        var bigram = scanner.Bigram;
        if (!bigram.IsEmpty)
        {
            var term = words.TermOfBigram(bigram);
            _terms.Add(term, _position - 1, field, weight, ShareOf(term, isName));
        }

        var wordPosition = _position;
        foreach (var term in words.TermsOf(scanner.Word))
        {
            _terms.Add(term, wordPosition, field, weight, ShareOf(term, isName));
            if (term.IsAtom)
            {
                _position++;
            }
        }
    }

    private byte ShareOf(WordTerm term, bool isName) => isName ? _shares.Of(term) : (byte)0;

    private void EndBlockUnlessEmpty(int firstPosition)
    {
        if (_position > firstPosition)
        {
            EndBlock();
        }
    }

    /// <summary>Leaves a position empty, so that no phrase matches across the end of a block or a field.</summary>
    private void EndBlock() => _position++;

    /// <summary>A slice, and the offset in its section's normal text where it ends.</summary>
    private readonly record struct SliceEnd(SectionSlice Slice, int Offset);
}
