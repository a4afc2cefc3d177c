using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;

namespace Blobfind.Publishing.Tasks;

/// <summary>The folder of the state in which a large run keeps its work. Any run that commits empties it.</summary>
internal static class WorkFolder
{
    public const string JobFile = $"{Root}/job";

    private const string Root = "work";
    private const string Receipts = $"{Root}/done";

    public static WriteOptions Compressed { get; } = new() { Gzip = true };

    /// <summary>The path of a file of pieces.</summary>
    public static string Data(string name) => $"{Root}/data/{name}";

    /// <summary>The path of a task that is to run in another process.</summary>
    public static string TaskFile(string name) => $"{Root}/tasks/{name}";

    /// <summary>The path of a finished task's receipt.</summary>
    public static string Receipt(string name) => $"{Receipts}/{name}";

    public static bool Holds(string path) =>
        path == JobFile
        || (path.Split('/') is [Root, "data" or "tasks" or "done", var name] && Fingerprint.IsName(name));

    /// <summary>The names of the tasks that have a receipt.</summary>
    public static async Task<HashSet<string>> ListFinishedAsync(IStore state, CancellationToken cancellation)
    {
        var files = await state.ListAsync(Receipts, null, cancellation);
        return [.. files.Select(file => Path.GetFileName(file.Path))];
    }

    public static byte[] Encode<T>(T value, JsonTypeInfo<T> type) =>
        Checksum.Seal(JsonSerializer.SerializeToUtf8Bytes(value, type));

    /// <summary>Returns null if the file is missing or damaged, or if another version wrote it in a form of its own.</summary>
    public static async Task<T?> ReadAsync<T>(
        IStore state,
        string path,
        JsonTypeInfo<T> type,
        CancellationToken cancellation
    )
        where T : class
    {
        var file = await state.ReadAsync(path, cancellation);
        try
        {
            return Checksum.BodyOf(file?.Bytes) is { } json ? JsonSerializer.Deserialize(json.Span, type) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Deletes the job first and the receipts next, so that a kill leaves nothing that names a deleted file.</summary>
    public static async Task ClearAsync(RunContext run)
    {
        var paths = await ListAsync(run);
        if (paths.Count == 0)
        {
            return;
        }

        await run.ConfirmLeaseAsync();
        if (paths.Contains(JobFile))
        {
            // A task in another process may have ended since the listing. One that ends after this cleans up for itself.
            await run.State.DeleteAsync(JobFile, run.Cancellation);
            paths = await ListAsync(run);
        }

        var isReceipt = paths.ToLookup(path => path.StartsWith(Receipts, StringComparison.Ordinal));
        foreach (var group in new[] { isReceipt[true], isReceipt[false] })
        {
            await run.ForEachAsync(null, group, async (path, cancellation) =>
                await run.State.DeleteAsync(path, cancellation)
            );
        }
    }

    private static async Task<List<string>> ListAsync(RunContext run)
    {
        var paths = new List<string>();
        await run.State.VisitAsync(Root, file => paths.Add(file.Path), run.Cancellation);
        return paths.FindAll(Holds);
    }
}
