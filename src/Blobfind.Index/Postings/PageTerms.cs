using Blobfind.Index.Format;
using static Blobfind.Index.Format.IndexFormat;

namespace Blobfind.Index.Postings;

/// <summary>
/// Gathers the occurrences of terms in one page at a time, and sums them up as a <see cref="PageTerm"/> for each term.
/// The occurrences of a term form a linked list within one array, so nothing is allocated for a term.
/// </summary>
/// <param name="pairs">Is null if the segment has no pairs.</param>
internal sealed class PageTerms(PairTerms? pairs)
{
    /// <summary>The index that ends a list. No occurrence is stored there, so a cleared array holds empty lists.</summary>
    private const int None = 0;

    private const int InitialCapacity = 4096;

    private readonly PositionWriter _positions = new();
    private readonly Neighbours _neighbours = new();
    private readonly List<int> _firstOccurrences = [];
    private int[] _lastOccurrenceOfTerm = new int[InitialCapacity];
    private Occurrence[] _occurrences = new Occurrence[InitialCapacity];
    private int _nextOccurrence = None + 1;

    /// <summary>Takes the length of each slice as the page is read.</summary>
    public SliceTally Slices { get; } = new();

    /// <param name="term">A term of a word.</param>
    /// <param name="wordPosition">The position of the word's first atom.</param>
    /// <param name="field">Where in the page the word stands; see <see cref="Fields"/>.</param>
    /// <param name="weight">What one occurrence in that field weighs.</param>
    /// <param name="share">How much of the title or the heading the term is, or zero in any other field.</param>
    public void Add(WordTerm term, int wordPosition, int field, float weight, byte share = 0)
    {
        var position = wordPosition + term.Offset;
        if (term.PlaceInList != WordTerm.NotListed)
        {
            _neighbours.Add(position, term, occurrence: _nextOccurrence);
        }

        Add(
            new Occurrence
            {
                TermId = term.Id,
                Position = position,
                Weight = weight,
                Field = (short)field,
                Span = term.Span,
                Share = share,
                PlaceInList = term.PlaceInList,
                IsFunctionWord = term.IsFunctionWord,
                SliceIndex = Slices.Current,
            }
        );
    }

    /// <summary>Hands over the terms of the page, and gets ready for the next page.</summary>
    public void MoveTo(PagePostings postings)
    {
        if (pairs is not null)
        {
            AddPairs(pairs);
        }

        foreach (var first in _firstOccurrences)
        {
            var term = Summarize(first);
            postings.Add(term);
            _lastOccurrenceOfTerm[term.Id] = None;
        }

        _firstOccurrences.Clear();
        _neighbours.Clear();
        _nextOccurrence = None + 1;
        Slices.StartPage();
    }

    private static byte JointShare(Occurrence first, Occurrence second)
    {
        var share = PairTerms.Sum((first.Share, first.IsFunctionWord), (second.Share, second.IsFunctionWord));
        return (byte)Math.Min(share, WholeShare);
    }

    /// <summary>A pair stands in the field and the slice of its first word.</summary>
    private void AddPairs(PairTerms terms)
    {
        foreach (var pair in _neighbours.Pairs())
        {
            var first = _occurrences[pair.First];
            var second = _occurrences[pair.Second];
            Add(
                first with
                {
                    TermId = terms.IdOf(first.PlaceInList, second.PlaceInList),
                    Span = (byte)(first.Span + second.Span),
                    Share = JointShare(first, second),
                    PlaceInList = WordTerm.NotListed,
                }
            );
        }
    }

    private void Add(Occurrence occurrence)
    {
        MakeRoomFor(occurrence.TermId);
        var previous = _lastOccurrenceOfTerm[occurrence.TermId];
        var index = _nextOccurrence++;
        if (previous == None)
        {
            _firstOccurrences.Add(index);
        }
        else
        {
            _occurrences[previous].Next = index;
        }

        _lastOccurrenceOfTerm[occurrence.TermId] = index;
        _occurrences[index] = occurrence with { Next = None };
    }

    private void MakeRoomFor(int termId)
    {
        if (termId >= _lastOccurrenceOfTerm.Length)
        {
            Array.Resize(ref _lastOccurrenceOfTerm, termId * 2);
        }

        if (_nextOccurrence == _occurrences.Length)
        {
            Array.Resize(ref _occurrences, _occurrences.Length * 2);
        }
    }

    private PageTerm Summarize(int firstOccurrence)
    {
        var term = new PageTerm { Id = _occurrences[firstOccurrence].TermId };
        var titleWeight = 0f;
        _positions.Start();
        for (var at = firstOccurrence; at != None; at = _occurrences[at].Next)
        {
            ref var occurrence = ref _occurrences[at];
            if (occurrence.PlaceInList == WordTerm.NotListed)
            {
                _neighbours.WriteOccurrence(occurrence.Position, occurrence.Field, occurrence.Span, _positions);
            }
            else
            {
                _positions.Add(occurrence.Position, occurrence.Field, occurrence.Span);
            }

            if (Fields.IsInBody(occurrence.Field))
            {
                term.BodyWeight += occurrence.Weight;
                Slices.Add(occurrence.SliceIndex, occurrence.Weight, occurrence.Share);
            }
            else
            {
                term.MetadataWeight += occurrence.Weight;
            }

            if (occurrence.Field == TitleField)
            {
                term.TitleShare = occurrence.Share;
                titleWeight += occurrence.Weight;
            }
        }

        Slices.AddMetadata(term.MetadataWeight - titleWeight);
        term.Slices = Slices.Finish();
        term.Positions = _positions.Finish();
        return term;
    }

    private struct Occurrence
    {
        public int TermId;
        public int Next;
        public int Position;
        public int SliceIndex;
        public float Weight;
        public short Field;
        public short PlaceInList;
        public byte Span;
        public byte Share;
        public bool IsFunctionWord;
    }
}
