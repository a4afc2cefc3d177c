using Blobfind.Content.Paths;
using Blobfind.Content.Settings;
using Blobfind.Content.Sites;
using Blobfind.Model;
using Blobfind.Model.Settings;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Records;

/// <summary>A file in which each row is a result, with the entry of <c>records</c> that names it.</summary>
internal sealed record RecordFile(StoredFile File, RecordSettings Settings)
{
    // While a workbook is open, Excel keeps a file beside it that has this before the workbook's name.
    private const string LockFilePrefix = "~$";

    private static readonly string[] ReadFormats = [".csv", ".tsv", ".xlsx", ".xlsm", ".json", ".jsonl", ".ndjson"];
    private static readonly string[] RefusedFormats = [".xls", ".xlsb", ".ods", ".numbers"];

    // Spreadsheet programs give these extensions to text with tabs, but most such files are not tables.
    private static readonly string[] FormatsWhenNamed = [".txt", ".tab"];

    public string Path => File.Path;

    /// <summary>Why the file is not even fetched, or null.</summary>
    public string? Refusal =>
        SitePath.HasExtension(Path, RefusedFormats)
            ? "this format is not read; save it as XLSX or CSV"
            : File.Refusal ?? RecordLimits.TooLarge(File.Length);

    /// <summary>
    /// Returns the listed files that the settings name. A generator's rules play no part, because such files are often
    /// kept in a folder that it does not publish, such as <c>_data</c>.
    /// </summary>
    public static List<RecordFile> Find(Listing listing, ContentSettings settings, ICollection<FileNote> warnings)
    {
        var byPath = new Dictionary<string, RecordFile>(StringComparer.Ordinal);
        foreach (var entry in settings.Records)
        {
            foreach (var glob in entry.Files)
            {
                var files = listing
                    .Where(file => IsNamedBy(glob, file.Path) && !IsLeftOut(file.Path, settings))
                    .ToList();
                var added = files.Count(file => byPath.TryAdd(file.Path, new RecordFile(file, entry)));
                if (added == 0)
                {
                    var problem = files.Count == 0 ? NoMatch(glob, listing) : AlreadyNamed(glob);
                    warnings.Add(new FileNote(SettingsFile.Name, problem));
                }
            }
        }

        return [.. byPath.Values.OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    private static bool IsNamedBy(Glob glob, string path)
    {
        var isTable = SitePath.HasExtension(path, ReadFormats) || SitePath.HasExtension(path, RefusedFormats);
        var isNamedText =
            SitePath.HasExtension(path, FormatsWhenNamed) && SitePath.HasExtension(glob.Pattern, FormatsWhenNamed);
        return (isTable || isNamedText) && glob.Covers(path);
    }

    private static bool IsLeftOut(string path, ContentSettings settings) =>
        PageFilter.IsNeverRead(path)
        || SitePath.Name(path).StartsWith(LockFilePrefix, StringComparison.Ordinal)
        || $"/{path}".Contains("/_drafts/", StringComparison.Ordinal)
        || settings.Exclude.Any(glob => glob.Covers(path));

    private static string NoMatch(Glob glob, Listing listing)
    {
        // The usual slips are to leave out the folder and to change the letter case.
        var meant = listing.FirstOrDefault(file =>
            file.Path != glob.Pattern
            && $"/{file.Path}".EndsWith($"/{glob.Pattern}", StringComparison.OrdinalIgnoreCase)
        );
        var cure = meant is null
            ? "give a path from the source's root that is not excluded"
            : $"did you mean {meant.Path}?";
        return $"'records' names {glob}, which matches no CSV, TSV, XLSX, JSON or JSON Lines file; {cure}";
    }

    private static string AlreadyNamed(Glob glob) =>
        $"'records' names {glob}, but an earlier pattern has all its files; a file is read once, so remove this one";
}
