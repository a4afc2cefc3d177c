using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build;

/// <summary>A live page, and where a task finds its files.</summary>
/// <param name="Path">The path of its source.</param>
/// <param name="Number">The number that names its files.</param>
/// <param name="Parts">How many files it has.</param>
/// <param name="Hash">The hash of their content.</param>
/// <param name="Size">Their length in bytes.</param>
/// <param name="Content">Holds them if the run has read the page. If it is null, they are in the target.</param>
internal sealed record PageRef(string Path, int Number, int Parts, ulong Hash, int Size, Piece? Content);

/// <summary>Knows where the files are of the pages that the run has read.</summary>
internal sealed class PageContents
{
    private readonly Dictionary<ulong, Piece> _byHash = [];
    private readonly SharedTexts _fileNames = new();

    /// <summary>Makes room for this many pages.</summary>
    public void Expect(int pages) => _byHash.EnsureCapacity(pages);

    public void Add(IndexedPage page, Piece content)
    {
        // Equal pages in two batches must give the same piece, whichever batch ends first.
        if (!_byHash.TryGetValue(page.Hash, out var held) || string.CompareOrdinal(content.File, held.File) < 0)
        {
            _byHash[page.Hash] = content.File is { } file ? content with { File = _fileNames.Of(file) } : content;
        }
    }

    public PageRef Find(SourceRecord record)
    {
        var page = record.Page!;
        Piece? content = _byHash.TryGetValue(page.Hash, out var held) ? held : null;
        return new PageRef(record.Path, page.Number, page.Parts, page.Hash, page.Size, content);
    }
}
