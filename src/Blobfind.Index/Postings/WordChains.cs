using System.Runtime.InteropServices;

namespace Blobfind.Index.Postings;

/// <summary>The next two listed words in one direction, as the positions name them.</summary>
internal readonly record struct Reading(int Near, int Far)
{
    public const int NoWord = -1;
}

/// <summary>
/// The listed words of one page, as steps from one position to another. Several may leave the same position, as "run" and
/// "runtime" do in "run-time". So the steps from a position are a linked list within one array.
/// </summary>
internal sealed class WordChains
{
    /// <summary>The index that ends a list. No step is stored there.</summary>
    private const int None = 0;

    private readonly List<Step> _steps = [default];
    private readonly List<int> _firstStepFrom = [];
    private readonly List<Reading> _readings = [];

    /// <param name="from">The position at one end of the word.</param>
    /// <param name="to">The position at its other end.</param>
    /// <param name="word">The word, as the positions name it.</param>
    /// <param name="occurrence">The number by which <see cref="AddPairsTo"/> names it.</param>
    public void Add(int from, int to, int word, int occurrence)
    {
        while (_firstStepFrom.Count <= from)
        {
            _firstStepFrom.Add(None);
        }

        _steps.Add(new Step(to, word, occurrence, Next: _firstStepFrom[from]));
        _firstStepFrom[from] = _steps.Count - 1;
    }

    public void Clear()
    {
        CollectionsMarshal.SetCount(_steps, None + 1);
        _firstStepFrom.Clear();
    }

    /// <summary>Returns every way to go on from a position, which is at least one. They are valid until the next call.</summary>
    public ReadOnlySpan<Reading> ReadingsFrom(int position)
    {
        _readings.Clear();
        for (var near = FirstStepFrom(position); near != None; near = _steps[near].Next)
        {
            AddReadingsThrough(_steps[near]);
        }

        if (_readings.Count == 0)
        {
            _readings.Add(new Reading(Reading.NoWord, Reading.NoWord));
        }

        return CollectionsMarshal.AsSpan(_readings);
    }

    /// <summary>Lists every two steps that follow each other, in the order of their positions.</summary>
    public void AddPairsTo(List<(int First, int Second)> pairs)
    {
        foreach (var firstStep in _firstStepFrom)
        {
            for (var near = firstStep; near != None; near = _steps[near].Next)
            {
                for (var far = FirstStepFrom(_steps[near].To); far != None; far = _steps[far].Next)
                {
                    pairs.Add((_steps[near].Occurrence, _steps[far].Occurrence));
                }
            }
        }
    }

    private void AddReadingsThrough(Step near)
    {
        var far = FirstStepFrom(near.To);
        if (far == None)
        {
            _readings.Add(new Reading(near.Word, Reading.NoWord));
        }

        for (; far != None; far = _steps[far].Next)
        {
            _readings.Add(new Reading(near.Word, _steps[far].Word));
        }
    }

    private int FirstStepFrom(int position) => position < _firstStepFrom.Count ? _firstStepFrom[position] : None;

    private readonly record struct Step(int To, int Word, int Occurrence, int Next);
}
