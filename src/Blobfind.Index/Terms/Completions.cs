using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Blobfind.Index.Format;

namespace Blobfind.Index.Terms;

/// <summary>
/// Merges the postings of all the words that complete a wide prefix. The result has one posting for each page: that of its
/// weightiest word. A reader who has typed one or two letters then fetches one file, and not many shards.
/// </summary>
/// <remarks>
/// A result is itself a list of postings. So the words of a prefix can be merged in several ranges, and the results of
/// those merged again. One instance serves many prefixes in turn, and is not thread-safe.
/// </remarks>
internal sealed class Completions : IDisposable
{
    private const int BitsOfWord = 64;

    /// <summary>This is enough for the first slice of any posting.</summary>
    private const int MaxBytesOfSlice = 8;

    private readonly int[] _numbers;
    private readonly int _lowestNumber;

    // These two are rented, since hundreds of a large segment's tasks each need them. Only what was set is ever read.
    private readonly int[] _placeOfNumber;
    private readonly Best[] _bestOfPlace;

    /// <summary>A bit for each page that has a posting. Most prefixes are in few of a large segment's pages.</summary>
    private readonly ulong[] _isUsed;

    /// <param name="numbers">The numbers of the segment's pages, in the order of their paths.</param>
    public Completions(int[] numbers)
    {
        _numbers = numbers;
        _lowestNumber = numbers.Min();
        _placeOfNumber = ArrayPool<int>.Shared.Rent(numbers.Max() - _lowestNumber + 1);
        for (var place = 0; place < numbers.Length; place++)
        {
            _placeOfNumber[numbers[place] - _lowestNumber] = place;
        }

        _bestOfPlace = ArrayPool<Best>.Shared.Rent(numbers.Length);
        _isUsed = new ulong[(numbers.Length / BitsOfWord) + 1];
    }

    /// <summary>The file of a prefix, which is one string of postings.</summary>
    public static IndexFile FileOf(string space, int segment, WidePrefix prefix, ReadOnlyMemory<byte> postings) =>
        new(
            IndexLayout.Completions(space, segment, prefix),
            IndexJson.Write(json => json.WriteStringValue(postings.Span))
        );

    /// <summary>Adds the postings of the next word. Of two that weigh the same, the earlier one stays.</summary>
    public void Add(ReadOnlySpan<byte> postings)
    {
        var reader = new PostingReader(postings);
        while (reader.HasMore)
        {
            var posting = reader.Read(out var page, out var boost);
            var place = _placeOfNumber[page - _lowestNumber];
            ref var best = ref _bestOfPlace[place];
            ref var usedBits = ref _isUsed[place / BitsOfWord];
            var bit = 1UL << (place % BitsOfWord);
            var isFirst = (usedBits & bit) == 0;
            if (isFirst)
            {
                usedBits |= bit;
                best = new Best { Boost = boost };
            }

            if (isFirst || posting.WeightLevel > best.WeightLevel)
            {
                best.WeightLevel = (byte)posting.WeightLevel;
                best.SliceBytes = (byte)Math.Min(posting.Slices.Length, MaxBytesOfSlice);
                posting.Slices[..best.SliceBytes].CopyTo(best.Slices);
            }

            best.TitleShare = Math.Max(best.TitleShare, (byte)posting.TitleShare);
            best.FileNameShare = Math.Max(best.FileNameShare, (byte)posting.FileNameShare);
            best.InFolder |= posting.InFolder;
        }
    }

    /// <summary>Returns the merged postings, and gets ready for another prefix.</summary>
    public byte[] Finish()
    {
        var postings = new Packer();
        var slice = new Packer();
        for (var word = 0; word < _isUsed.Length; word++)
        {
            for (var bits = _isUsed[word]; bits != 0; bits &= bits - 1)
            {
                Write((word * BitsOfWord) + BitOperations.TrailingZeroCount(bits), postings, slice);
            }
        }

        Array.Clear(_isUsed);
        return postings.Written.ToArray();
    }

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(_placeOfNumber);
        ArrayPool<Best>.Shared.Return(_bestOfPlace);
    }

    /// <summary>A wide prefix is in most pages, so each posting keeps only its weightiest slice, and no links.</summary>
    private void Write(int place, Packer postings, Packer slice)
    {
        ref var best = ref _bestOfPlace[place];
        slice.Clear();
        SliceWriter.CopyFirst(best.Slices[..best.SliceBytes], slice);
        var posting = new Posting
        {
            WeightLevel = best.WeightLevel,
            TitleShare = best.TitleShare,
            FileNameShare = best.FileNameShare,
            InFolder = best.InFolder,
            Slices = slice.Written,
        };
        PostingWriter.Write(postings, posting, _numbers[place], best.Boost);
    }

    private struct Best
    {
        public int Boost;
        public byte WeightLevel;
        public byte TitleShare;
        public byte FileNameShare;
        public bool InFolder;
        public byte SliceBytes;
        public StartOfSlices Slices;
    }

    [InlineArray(MaxBytesOfSlice)]
    private struct StartOfSlices
    {
        private byte _first;
    }
}
