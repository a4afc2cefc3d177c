using System.Buffers;
using System.Collections;
using System.Text;

namespace Blobfind.Model.Storage;

/// <summary>Files of a store, in ordinal order of path. It never changes, and is safe for concurrent use.</summary>
/// <remarks>
/// A run holds the source's listing from start to end, and each garbage collection visits all that is held. So only a
/// file's path is an object. The rest is in two arrays, from which a <see cref="StoredFile"/> is made when it is asked for.
/// </remarks>
internal sealed class Listing : IReadOnlyList<StoredFile>
{
    private readonly string[] _paths;

    /// <summary>For each path, the index of its entry.</summary>
    private readonly int[] _places;

    private readonly Entry[] _entries;
    private readonly byte[] _texts;

    private Listing(string[] paths, int[] places, Entry[] entries, byte[] texts)
    {
        _paths = paths;
        _places = places;
        _entries = entries;
        _texts = texts;
    }

    public int Count => _paths.Length;

    public IReadOnlyList<string> Paths => _paths;

    public StoredFile this[int index]
    {
        get
        {
            var entry = _entries[_places[index]];
            var md5 = TextAt(entry.Md5);
            return new StoredFile(_paths[index], TextAt(entry.Version), entry.Length, md5.Length == 0 ? null : md5)
            {
                Modified = entry.Modified,
                Refusal = entry.Refusal,
            };
        }
    }

    /// <summary>Lists files that come in any order.</summary>
    public static Listing Of(IEnumerable<StoredFile> files)
    {
        var builder = new Builder();
        foreach (var file in files)
        {
            builder.Add(file);
        }

        return builder.Build();
    }

    public bool Has(string path) => Search(path) >= 0;

    public StoredFile? Find(string path) => Search(path) is var index and >= 0 ? this[index] : null;

    public bool HasPathStarting(string start)
    {
        var found = Search(start);
        var next = found < 0 ? ~found : found;
        return next < Count && _paths[next].StartsWith(start, StringComparison.Ordinal);
    }

    /// <summary>Returns the files whose paths are wanted. It asks about each path once, in order.</summary>
    public Listing WherePath(Func<string, bool> isWanted)
    {
        var wanted = Enumerable.Range(0, Count).Where(index => isWanted(_paths[index])).ToArray();
        var paths = Array.ConvertAll(wanted, index => _paths[index]);
        var places = Array.ConvertAll(wanted, index => _places[index]);
        return new Listing(paths, places, _entries, _texts);
    }

    public IEnumerator<StoredFile> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int Search(string path) => Array.BinarySearch(_paths, path, StringComparer.Ordinal);

    private string TextAt(Range range) => Encoding.UTF8.GetString(_texts.AsSpan(range));

    /// <summary>A file without its path. The ranges are those of its texts.</summary>
    private readonly record struct Entry(
        long Length,
        DateTimeOffset Modified,
        Range Version,
        Range Md5,
        string? Refusal
    );

    /// <summary>Takes files in any order, one at a time.</summary>
    public sealed class Builder
    {
        private readonly List<string> _paths = [];
        private readonly List<Entry> _entries = [];
        private readonly ArrayBufferWriter<byte> _texts = new();

        public void Add(StoredFile file)
        {
            _paths.Add(file.Path);
            _entries.Add(new Entry(file.Length, file.Modified, Keep(file.Version), Keep(file.Md5), file.Refusal));
        }

        public Listing Build()
        {
            var paths = _paths.ToArray();
            var places = Enumerable.Range(0, paths.Length).ToArray();
            Array.Sort(paths, places, StringComparer.Ordinal);
            return new Listing(paths, places, [.. _entries], _texts.WrittenSpan.ToArray());
        }

        private Range Keep(ReadOnlySpan<char> text)
        {
            var start = _texts.WrittenCount;
            Encoding.UTF8.GetBytes(text, _texts);
            return start.._texts.WrittenCount;
        }
    }
}
