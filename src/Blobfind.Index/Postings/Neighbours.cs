using Blobfind.Index.Format;
using static Blobfind.Index.Format.IndexFormat;

namespace Blobfind.Index.Postings;

/// <summary>Knows where the <see cref="ListedWords"/> stand in one page, and writes those beside an occurrence into its positions.</summary>
internal sealed class Neighbours
{
    private readonly WordChains _backwards = new();
    private readonly WordChains _forwards = new();
    private readonly List<(int First, int Second)> _pairs = [];

    /// <param name="position">Where a listed word starts.</param>
    /// <param name="term">Its term.</param>
    /// <param name="occurrence">The number by which <see cref="Pairs"/> names it.</param>
    public void Add(int position, WordTerm term, int occurrence)
    {
        var end = position + term.Span;
        var word = term.PlaceInList + (MaxListedWords * (term.Span - 1));
        _forwards.Add(from: position, to: end, word, occurrence);
        _backwards.Add(from: end, to: position, word, occurrence);
    }

    public void Clear()
    {
        _backwards.Clear();
        _forwards.Clear();
    }

    /// <summary>Returns the occurrences that stand side by side, in reading order. They are valid until the next call.</summary>
    public List<(int First, int Second)> Pairs()
    {
        _pairs.Clear();
        _forwards.AddPairsTo(_pairs);
        return _pairs;
    }

    /// <summary>Writes an occurrence of a word that is not listed, once for each reading of its neighbours.</summary>
    public void WriteOccurrence(int position, int field, int span, PositionWriter writer)
    {
        var readingsAfter = _forwards.ReadingsFrom(position + span);
        foreach (var before in _backwards.ReadingsFrom(position))
        {
            foreach (var after in readingsAfter)
            {
                Write(WordBeforeFollows, before, writer);
                Write(WordAfterFollows, after, writer);
                writer.Add(position, field, span);
            }
        }
    }

    private static void Write(int side, Reading reading, PositionWriter writer)
    {
        if (reading.Near != Reading.NoWord)
        {
            writer.AddNeighbour(side, reading.Near);
        }

        if (reading.Far != Reading.NoWord)
        {
            writer.AddNeighbour(side, reading.Far);
        }
    }
}
