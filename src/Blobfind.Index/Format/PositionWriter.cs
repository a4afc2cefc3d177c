using static Blobfind.Index.Format.IndexFormat;

namespace Blobfind.Index.Format;

/// <summary>
/// Stores the positions of one term in one page. "Positions" in <c>format.ts</c> draws the codes. The field and the span
/// are written only when they change, so most positions take one character.
/// </summary>
internal sealed class PositionWriter
{
    private readonly Packer _packer = new();
    private int _position;
    private int _field;
    private int _span;

    /// <summary>Starts the positions of another posting.</summary>
    public void Start()
    {
        _packer.Clear();
        _position = 0;
        _field = 0;
        _span = 1;
    }

    /// <summary>Adds a neighbour of the next occurrence, further from it than those that were added earlier on its side.</summary>
    /// <param name="side"><see cref="WordBeforeFollows"/> or <see cref="WordAfterFollows"/>.</param>
    /// <param name="word">The neighbour's place in the list, with its span.</param>
    public void AddNeighbour(int side, int word)
    {
        _packer.Write(side);
        _packer.Write(word);
    }

    /// <summary>Adds an occurrence. Its position must not be below that of the one before.</summary>
    public void Add(int position, int field, int span)
    {
        if (field != _field)
        {
            _packer.Write(FieldFollows);
            _packer.Write(field);
            _field = field;
        }

        if (span != _span)
        {
            _packer.Write(SpanFollows);
            _packer.Write(span);
            _span = span;
        }

        _packer.Write(FirstGapCode + (position - _position));
        _position = position;
    }

    /// <summary>Returns the packed codes, which are valid until the next <see cref="Start"/>.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        _packer.Write(EndOfPositions);
        return _packer.Written;
    }
}
