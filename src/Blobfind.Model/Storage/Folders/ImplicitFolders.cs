namespace Blobfind.Model.Storage.Folders;

/// <summary>A container has no folders. So here a folder is made for its first file, and goes with its last.</summary>
internal static class ImplicitFolders
{
    /// <summary>Each repeat takes another deletion at just the wrong moment. Any other cause fails every time.</summary>
    private const int MaxAttempts = 100;

    /// <summary>Calls <paramref name="create"/>, which creates a file in the folder, and makes the folder if need be.</summary>
    public static T CreateIn<T>(string folder, Func<T> create)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                if (attempt > 1)
                {
                    Directory.CreateDirectory(folder);
                }

                return create();
            }
            catch (IOException) when (attempt < MaxAttempts)
            {
                // The folder is new, or another thread or process has removed it or its parent while it was empty.
                // The type of the exception depends on the moment, so it does not tell this cause from others.
            }
        }
    }

    /// <summary>Removes a folder if it is empty, and then those above it in turn. The root stays.</summary>
    public static void RemoveIfEmpty(string folder, string root)
    {
        try
        {
            while (folder.Length > root.Length && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
                folder = Path.GetDirectoryName(folder)!;
            }
        }
        catch (IOException)
        {
            // Another thread removed the folder, or put a file in it.
        }
    }
}
