using System.IO.Enumeration;
using System.Runtime.ExceptionServices;

namespace Blobfind.Model.Storage.Folders;

/// <summary>One listing of a folder. Symbolic links are followed only while they stay inside the root.</summary>
internal sealed class FolderWalk(
    string root,
    Func<string, bool>? enter,
    Action<StoredFile> found,
    CancellationToken cancellation
)
{
    public const string LinkRefusal =
        "it is a symbolic link that leads out of the source or nowhere; put the file itself in the source";

    // Asking for each file's size and times is most of an edit's time on a large site. So the cores share that work, for
    // this many files at a time.
    private const int FilesAtOnce = 2048;

    // A folder that cannot be listed must fail the listing, or its pages would count as deleted.
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    // The tick of a file system's clock: two seconds on the coarsest, such as FAT, and some milliseconds on the others.
    private static readonly TimeSpan CoarseTick = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FineTick = TimeSpan.FromMilliseconds(20);

    private readonly List<PendingFile> _pending = [];
    private readonly DateTime _started = DateTime.UtcNow;
    private DateTime _settled;

    // A folder goes with its last file, so one that vanishes during a walk was empty. That is not assumed in a walk of the
    // whole root, such as a source: if the root was moved or unmounted meanwhile, its pages would count as deleted.
    private bool _isWholeRoot;

    /// <summary>
    /// File times move in ticks, so a second write within one tick can leave a version as it was.
    /// A file that is read after this wait shows every later write as a new version.
    /// </summary>
    public TimeSpan TimeToSettle => _settled - DateTime.UtcNow;

    public void Visit(string realFolder, string prefix)
    {
        _isWholeRoot = prefix.Length == 0;
        Visit(realFolder, prefix, throughLink: false);
        StampPending();
    }

    // Asking for the attributes takes a call to the system, so whether a file is a link is left to its stamp.
    private static Entry ToEntry(ref FileSystemEntry entry) =>
        new(
            entry.FileName.ToString(),
            entry.IsDirectory,
            entry.IsDirectory && entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
        );

    private void Visit(string realFolder, string prefix, bool throughLink)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Open(realFolder) is not { } entries)
        {
            return;
        }

        foreach (var entry in entries)
        {
            var path = prefix + entry.Name;
            if (entry.IsFolder && enter?.Invoke(path) == false)
            {
                continue;
            }

            if (entry.IsLinkToFolder)
            {
                VisitLinkedFolder(realFolder, entry.Name, path, throughLink);
            }
            else if (entry.IsFolder)
            {
                Visit(Path.Join(realFolder, entry.Name), path + "/", throughLink);
            }
            else
            {
                Add(new PendingFile(path, realFolder, entry.Name));
            }
        }
    }

    /// <summary>Returns null if the folder has vanished, and that is no fault.</summary>
    private FileSystemEnumerable<Entry>? Open(string realFolder)
    {
        try
        {
            // The constructor opens the folder.
            return new FileSystemEnumerable<Entry>(realFolder, ToEntry, Everything);
        }
        catch (DirectoryNotFoundException) when (!_isWholeRoot)
        {
            return null;
        }
    }

    private void VisitLinkedFolder(string realFolder, string name, string path, bool throughLink)
    {
        var real = FollowLink(realFolder, name, path);

        // A path may pass through only one link to a folder, because more could form a loop or multiply the tree.
        if (real is not null && !throughLink && !RealPath.IsWithin(real, realFolder))
        {
            Visit(real, path + "/", throughLink: true);
        }
    }

    /// <summary>Returns where a link leads. If that is nowhere or out of the root, it lists the link as refused.</summary>
    private string? FollowLink(string realFolder, string name, string path)
    {
        var real = RealPath.Of(realFolder, name);
        if (real is null || !RealPath.IsWithin(root, real) || !Path.Exists(real))
        {
            found(new StoredFile(path, "link", 0) { Refusal = LinkRefusal });
            return null;
        }

        return real;
    }

    private void Add(PendingFile file)
    {
        _pending.Add(file);
        if (_pending.Count == FilesAtOnce)
        {
            StampPending();
        }
    }

    private void StampPending()
    {
        var stamps = new FileStamp?[_pending.Count];
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = stamps.Length < FilesAtOnce ? 1 : Environment.ProcessorCount,
        };
        try
        {
            Parallel.For(0, stamps.Length, parallel, index => stamps[index] = _pending[index].Stamp());
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        foreach (var (file, stamp) in _pending.Zip(stamps))
        {
            if (stamp is null && _isWholeRoot && !Directory.Exists(file.RealFolder))
            {
                throw new DirectoryNotFoundException($"The folder '{file.RealFolder}' vanished while it was listed.");
            }

            if (stamp is not { IsLink: true })
            {
                Report(file.Path, stamp);
            }
            else if (FollowLink(file.RealFolder, file.Name, file.Path) is { } real)
            {
                Report(file.Path, FileStamp.Of(real));
            }
        }

        _pending.Clear();
    }

    private void Report(string path, FileStamp? stampIfFound)
    {
        if (stampIfFound is not { } stamp)
        {
            if (path.Contains('\uFFFD', StringComparison.Ordinal))
            {
                found(new StoredFile(path, "name", 0) { Refusal = "its name is not valid UTF-8; rename it" });
            }

            return;
        }

        found(
            new StoredFile(path, stamp.Version, stamp.Length)
            {
                Modified = stamp.Modified,
                Refusal = stamp.IsRegular ? null : "it is a pipe, socket or device; only ordinary files are read",
            }
        );

        ExtendSettlingTime(stamp.Changed);
    }

    private void ExtendSettlingTime(DateTime changed)
    {
        var isWholeSecond = changed.Ticks % TimeSpan.TicksPerSecond == 0;
        var tick = isWholeSecond ? CoarseTick : FineTick;

        // A file that is dated in the future must not make the listing wait until then.
        var isInFuture = changed >= _started + tick;
        if (!isInFuture && changed + tick > _settled)
        {
            _settled = changed + tick;
        }
    }

    private readonly record struct Entry(string Name, bool IsFolder, bool IsLinkToFolder);

    private readonly record struct PendingFile(string Path, string RealFolder, string Name)
    {
        public FileStamp? Stamp() => FileStamp.OfEntry(System.IO.Path.Join(RealFolder, Name));
    }
}
