using Blobfind.Index.Format;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build;

/// <summary>
/// The folder for the index files that one run writes. Its name is a hash of those files. So equal builds give equal
/// names, and no name ever gets different content, whatever other runs or other copies of the target do.
/// </summary>
/// <param name="pages">The pages whose files it holds, in the order of their paths.</param>
/// <param name="segmentFiles">Its other files, in any order.</param>
internal sealed class NameSpace(IReadOnlyList<SourceRecord> pages, IEnumerable<StagedFile> segmentFiles)
{
    /// <summary>Stands for the name in the paths of the files, until all of them are known.</summary>
    public const string Unnamed = "unnamed";

    private static readonly int UnnamedFolderLength = IndexLayout.SpaceFolder(Unnamed).Length;

    private readonly List<StagedFile> _files =
    [
        .. segmentFiles.OrderBy(file => file.PathInSpace, StringComparer.Ordinal),
    ];

    public bool IsEmpty => pages.Count + _files.Count == 0;

    /// <summary>Keeps files whose paths are in the name space <see cref="Unnamed"/>, one at a time.</summary>
    public static async Task<List<StagedFile>> StageAsync(IEnumerable<IndexFile> files, PieceWriter output)
    {
        var staged = new List<StagedFile>();
        foreach (var file in files)
        {
            staged.Add(new StagedFile(file.Path[UnnamedFolderLength..], await output.AddAsync(file.Content)));
        }

        return staged;
    }

    /// <summary>Names the folder.</summary>
    /// <param name="indexKey">Covers the headers that the files are stored with.</param>
    /// <param name="replacedManifest">The fingerprint of the manifest that the run replaces, if there is one.</param>
    /// <param name="isTaken">Says whether the target has or had a name space, and may be about to sweep it.</param>
    /// <remarks>
    /// An edit that is taken back could give the same files as an earlier run. A slow sweep of that run's folder would
    /// then delete live files. The last two parameters see to it that a retired name does not return.
    /// </remarks>
    public string ChooseName(string indexKey, string? replacedManifest, Func<string, bool> isTaken)
    {
        var digest = new Digest();
        digest.Add(indexKey);
        digest.Add(replacedManifest);
        foreach (var page in pages.Select(record => record.Page!))
        {
            digest.Add(page.Number);
            digest.Add(page.Hash);
        }

        foreach (var file in _files)
        {
            digest.Add(file.PathInSpace);
            digest.Add(file.Content.Hash);
        }

        var name = Fingerprint.NameOf(digest);
        while (isTaken(name))
        {
            digest.Add(name);
            name = Fingerprint.NameOf(digest);
        }

        return name;
    }

    /// <summary>The tasks that write the folder, and put back the files of lost pages.</summary>
    public List<Func<WriteTask>> PlanWriting(
        string name,
        SitePages site,
        PageFiles pageFiles,
        IReadOnlyList<SourceRecord> lostPages,
        BatchLimits limits
    )
    {
        List<SourceRecord[]> Cut(IReadOnlyList<SourceRecord> all) =>
            Batches.Cut(all, record => record.Path, record => record.Page!.Size, limits);
        var fileBatches = Batches.Cut(_files, file => file.PathInSpace, file => file.Content.Length, limits);
        var nothing = new WriteTask(name, pageFiles, Pages: [], Files: [], LostPages: []);
        Func<WriteTask> Restore(SourceRecord[] batch) => () => nothing with { LostPages = site.Find(batch) };
        Func<WriteTask> WritePages(SourceRecord[] batch) => () => nothing with { Pages = site.Find(batch) };
        Func<WriteTask> WriteFiles(StagedFile[] batch) => () => nothing with { Files = batch };
        return [.. Cut(lostPages).Select(Restore), .. Cut(pages).Select(WritePages), .. fileBatches.Select(WriteFiles)];
    }
}
