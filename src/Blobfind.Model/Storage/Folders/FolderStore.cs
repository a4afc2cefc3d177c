using Microsoft.Win32.SafeHandles;

namespace Blobfind.Model.Storage.Folders;

/// <summary>
/// A folder as a store. Files are read and written on the caller's thread: a build touches tens of thousands of small
/// files, and handing each to the thread pool would cost more than the system calls do.
/// </summary>
internal sealed class FolderStore(string root) : IStore
{
    private static readonly TimeSpan LockRetryDelay = TimeSpan.FromMilliseconds(10);

    private readonly string _realRoot = RealPath.Of(root)
        ?? throw new BlobfindException($"{root}: its symbolic links form a loop; name a real folder.");

    public string Location => root;

    public string Address => _realRoot.Replace(Path.DirectorySeparatorChar, '/').TrimEnd('/') + "/";

    public int Concurrency => Environment.ProcessorCount;

    public async Task<Listing> ListAsync(string folder, Func<string, bool>? enter, CancellationToken cancellation)
    {
        var files = new Listing.Builder();
        var walk = Walk(folder, new FolderWalk(_realRoot, enter, files.Add, cancellation));
        var listing = files.Build();
        var wait = walk.TimeToSettle;
        if (wait > TimeSpan.Zero)
        {
            await Task.Delay(wait, cancellation);
        }

        return listing;
    }

    public Task VisitAsync(string folder, Action<StoredFile> visit, CancellationToken cancellation)
    {
        Walk(folder, new FolderWalk(_realRoot, enter: null, visit, cancellation));
        return Task.CompletedTask;
    }

    public Task<byte[]?> ReadRangeAsync(string path, int offset, int length, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return Task.FromResult(Attempt("read", path, () => ReadRange(path, offset, length)));
    }

    public Task<StoredContent?> ReadAsync(string path, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var content = Attempt("read", path, () => Read(path));
        return Task.FromResult(content);
    }

    public async Task<string?> WriteAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var full = FullPath(path);
        var folder = Path.GetDirectoryName(full)!;
        var file = new AtomicFile(full);
        while (true)
        {
            // The lock is a file in the folder, so the folder stays while it is held.
            using var fileLock = Attempt("write", path, () => ImplicitFolders.CreateIn(folder, file.TryLock));
            if (fileLock is not null)
            {
                return Attempt("write", path, () => file.Replace(content.Span, options));
            }

            await Task.Delay(LockRetryDelay, cancellation);
        }
    }

    public Task<bool> CreateAsync(
        string path,
        ReadOnlyMemory<byte> content,
        WriteOptions options,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var full = FullPath(path);
        var created = Attempt("write", path, () => Create(full, content.Span));
        return Task.FromResult(created);
    }

    public Task DeleteAsync(string path, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var full = FullPath(path);
        Attempt("delete", path, () => Delete(full));
        return Task.CompletedTask;
    }

    public Task<ILease?> TryLeaseAsync(CancellationToken cancellation)
    {
        Attempt("write", "", () => Directory.CreateDirectory(_realRoot));
        var lease = Attempt("write", "", () => FolderLock.TryTake(Path.Join(_realRoot, "lease")));
        return Task.FromResult<ILease?>(lease);
    }

    private static byte[] ReadBytes(string full, int offset = 0, long maxLength = long.MaxValue)
    {
        // Sharing everything lets an editor on Windows save the file meanwhile.
        using var file = new FileStream(
            full,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        var length = Math.Clamp(file.Length - offset, 0, maxLength);
        if (length > Array.MaxLength)
        {
            throw new IOException("The file is larger than 2 GB.");
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)length);
        file.Position = offset;
        var read = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return read == bytes.Length ? bytes : bytes[..read];
    }

    private static bool Create(string full, ReadOnlySpan<byte> content)
    {
        using var file = ImplicitFolders.CreateIn(Path.GetDirectoryName(full)!, () => OpenNew(full));
        if (file is null)
        {
            return false;
        }

        RandomAccess.Write(file, content, fileOffset: 0);
        return true;
    }

    /// <summary>Returns null if the file exists.</summary>
    private static SafeFileHandle? OpenNew(string full)
    {
        try
        {
            return File.OpenHandle(full, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (IOException) when (File.Exists(full))
        {
            return null;
        }
    }

    private FolderWalk Walk(string folder, FolderWalk walk)
    {
        folder = folder.TrimEnd('/');
        if (folder.Length == 0 && !Directory.Exists(_realRoot))
        {
            throw new MissingLocationException($"{root}: there is no such folder; check the path.");
        }

        return Attempt("list", folder, () =>
        {
            var real = folder.Length == 0 ? _realRoot : RealPathInside(folder);
            if (Directory.Exists(real))
            {
                walk.Visit(real, StorePath.AsPrefix(folder));
            }

            return walk;
        });
    }

    private byte[]? ReadRange(string path, int offset, int length)
    {
        try
        {
            var real = RealPathInside(path);
            return real is not null && FileStamp.Of(real) is { IsRegular: true }
                ? ReadBytes(real, offset, length)
                : null;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private StoredContent? Read(string path)
    {
        try
        {
            var real = RealPathInside(path)
                ?? throw new UnreadableFileException(Describe(path), FolderWalk.LinkRefusal);

            // The version is taken before the content. If the file is replaced in between, a later condition on that
            // version fails, which is safe.
            if (FileStamp.Of(real) is { IsRegular: true } stamp)
            {
                return new StoredContent(ReadBytes(real), stamp.Version, stamp.Modified);
            }

            if (Directory.Exists(real))
            {
                throw new UnreadableFileException(Describe(path), "it is a folder where a file is expected; move it");
            }

            return null;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnreadableFileException(
                Describe(path),
                "permission to read it was denied; give this user read access",
                error
            );
        }
    }

    /// <summary>Returns false if the file's folder does not exist.</summary>
    private bool Delete(string full)
    {
        try
        {
            File.Delete(full);
        }
        catch (DirectoryNotFoundException)
        {
            return false;
        }

        ImplicitFolders.RemoveIfEmpty(Path.GetDirectoryName(full)!, _realRoot);
        return true;
    }

    /// <summary>Resolves symbolic links. Returns null if they form a loop or lead out of the root.</summary>
    private string? RealPathInside(string path)
    {
        var real = RealPath.Of(_realRoot, path);
        return real is not null && RealPath.IsWithin(_realRoot, real) ? real : null;
    }

    private string FullPath(string path)
    {
        var full = Path.GetFullPath(path, _realRoot);
        if (!RealPath.IsWithin(_realRoot, full))
        {
            throw new BlobfindException($"{path}: the path leads out of {root}; name a file inside it.");
        }

        return full;
    }

    private string Describe(string path) => Path.Join(root, path.Replace('/', Path.DirectorySeparatorChar));

    private T Attempt<T>(string verb, string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cure =
                error is UnauthorizedAccessException
                    ? "Give this user access to it"
                    : "Check the path and the disk's free space";
            throw new BlobfindException(
                $"Could not {verb} {Describe(path)}: {error.Message.TrimEnd('.')}. {cure}, and run again.",
                error
            );
        }
    }
}
