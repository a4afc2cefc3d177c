using Blobfind.Index.Analysis.Languages;
using Blobfind.Index.Format;
using Blobfind.Index.Postings;
using Blobfind.Index.Runs;

namespace Blobfind.Index.Terms;

/// <summary>
/// Merges one range of stems from the runs of all batches. It finishes the postings of each spelling, and files each group
/// under the keys by which a client looks for it.
/// </summary>
internal sealed class RunMerger
{
    /// <summary>A group's number has the number of its range above this many bits.</summary>
    private const int BitsOfGroupInRange = 32;

    private readonly LanguageRules? _rules;
    private readonly double _averageLength;
    private readonly BlockWriter _groups;
    private readonly BlockWriter _positions;
    private readonly Packer _postings = new();
    private readonly List<(RunTerm Term, ReadOnlyMemory<byte> Positions)> _spellings = [];
    private readonly List<TermEntry> _entries = [];
    private long _nextGroup;
    private long _groupBytes;

    private RunMerger(string language, double averageLength, int rangeNumber, int expectedBytes)
    {
        _rules = LanguageCatalog.Find(language);
        _averageLength = averageLength;
        _nextGroup = (long)rangeNumber << BitsOfGroupInRange;
        _groups = new BlockWriter(expectedBytes / 2);
        _positions = new BlockWriter(expectedBytes / 2);
    }

    /// <param name="runs">The blocks of each <see cref="TermRun"/> that overlap the range, in the order of the batches.</param>
    /// <param name="stems">The range.</param>
    /// <param name="rangeNumber">How many ranges of the segment come before it.</param>
    /// <param name="language">The segment's language.</param>
    /// <param name="averageLength">The page length that weights are normalised by.</param>
    /// <param name="blockBytes">The size at which a block ends.</param>
    public static LookupRun Merge(
        IReadOnlyList<IEnumerable<ReadOnlyMemory<byte>>> runs,
        KeyRange stems,
        int rangeNumber,
        string language,
        double averageLength,
        int blockBytes
    )
    {
        var inputBytes = runs.Sum(run => run.Sum(block => block.Length));
        var merger = new RunMerger(language, averageLength, rangeNumber, inputBytes);
        using var terms = SortedMerge.Of(runs.Select(run => TermRun.Read(run, stems)), Compare).GetEnumerator();
        var hasMore = terms.MoveNext();
        while (hasMore)
        {
            hasMore = merger.AddGroup(terms);
        }

        var entries = merger._entries.ToArray();
        StringSort.Sort(entries, entry => entry.Lookup.Key, entry => entry.Lookup.Spelling);
        return LookupRun.Write(entries, merger._groupBytes, blockBytes);
    }

    private static int Compare(RunTerm first, RunTerm second)
    {
        var order = string.CompareOrdinal(first.Stem, second.Stem);
        return order != 0 ? order : string.CompareOrdinal(first.Spelling, second.Spelling);
    }

    /// <summary>Takes all the terms with the current stem, and returns whether any term follows them.</summary>
    private bool AddGroup(IEnumerator<RunTerm> terms)
    {
        var stem = terms.Current.Stem;
        var groupStart = _groups.Length;
        var shardBytes = TermGroup.Start(_groups, stem);
        _spellings.Clear();
        var hasMore = true;
        while (hasMore && terms.Current.Stem == stem)
        {
            var term = terms.Current;
            var positionsStart = _positions.Length;
            _postings.Clear();
            while (hasMore && terms.Current.Spelling == term.Spelling)
            {
                Publish(terms.Current.Drafts);
                hasMore = terms.MoveNext();
            }

            shardBytes += TermGroup.Add(_groups, stem, term.Spelling, _postings.Written);
            _spellings.Add((term, _positions.Since(positionsStart)));
        }

        AddLookups(stem, _groups.Since(groupStart), shardBytes);
        _groupBytes += shardBytes;
        _nextGroup++;
        return hasMore;
    }

    private void Publish(ReadOnlyMemory<byte> drafts)
    {
        var reader = new BlockReader(drafts);
        while (reader.HasMore)
        {
            var draft = DraftPosting.Read(ref reader);
            draft.Publish(_postings, _averageLength);
            _positions.Append(draft.Positions);
        }
    }

    private void AddLookups(string stem, ReadOnlyMemory<byte> group, int shardBytes)
    {
        var ofStem = new Lookup(stem, Spelling: null, _nextGroup, shardBytes, PositionBytes: 0);
        var stemIsKey = false;
        for (var place = 0; place < _spellings.Count; place++)
        {
            var (term, positions) = _spellings[place];
            var lookup = ofStem with { Key = term.Key, Spelling = term.Spelling, PositionBytes = positions.Length };
            _entries.Add(new TermEntry(lookup, group, place, positions));
            stemIsKey = stemIsKey || term.Key == stem;
        }

        if (!stemIsKey)
        {
            _entries.Add(new TermEntry(ofStem, group, PlaceInGroup: 0, Positions: default));
        }

        if (_rules is not null && !PairTerms.IsPair(stem) && _rules.IsFoundByEnd(stem))
        {
            var reversed = ofStem with { Key = IndexFormat.ReversedStemMark + string.Concat(stem.Reverse()) };
            _entries.Add(new TermEntry(reversed, group, PlaceInGroup: 0, Positions: default));
        }
    }
}
