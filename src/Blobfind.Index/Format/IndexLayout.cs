namespace Blobfind.Index.Format;

/// <summary>The path of each file of an index, from the root of the target. The names come from <c>format.ts</c>.</summary>
internal static class IndexLayout
{
    public const string Manifest = IndexFormat.ManifestFile;

    /// <summary>Everything below this folder belongs to Blobfind.</summary>
    public const string ReservedFolder = IndexFormat.ReservedFolder;

    public const string ScriptFolder = IndexFormat.ScriptFolder;

    /// <summary>The folder of one name space, which holds the index files that one run wrote.</summary>
    public static string SpaceFolder(string space) => IndexFormat.SpaceFolder(space);

    public static string PagePart(string space, int number, int part) =>
        InSpace(space, IndexFormat.PagePartFile(number, part));

    public static string TermShard(string space, int segment, int shard) =>
        InSpace(space, IndexFormat.TermShardFile(segment, shard));

    public static string PositionShard(string space, int segment, int shard) =>
        InSpace(space, IndexFormat.PositionShardFile(segment, shard));

    public static string FrequentPositions(string space, int segment, int place) =>
        InSpace(space, IndexFormat.FrequentPositionsFile(segment, place));

    public static string Completions(string space, int segment, WidePrefix prefix) =>
        InSpace(space, IndexFormat.CompletionsFile(segment, prefix.Shard, prefix.Text.Length));

    public static string TableShard(string space, int segment, int shard) =>
        InSpace(space, IndexFormat.TableShardFile(segment, shard));

    public static string BreadcrumbShard(string space, int segment, int shard) =>
        InSpace(space, IndexFormat.BreadcrumbShardFile(segment, shard));

    public static string LanguageRules(string space, int segment) =>
        InSpace(space, IndexFormat.LanguageRulesFile(segment));

    public static string WordsToGuess(string space, int segment) =>
        InSpace(space, IndexFormat.WordsToGuessFile(segment));

    /// <summary>Lists every file of a segment.</summary>
    public static IEnumerable<string> SegmentFiles(SegmentEntry segment)
    {
        var space = segment.Space;
        for (var shard = 0; shard < segment.Shards; shard++)
        {
            yield return TermShard(space, segment.Id, shard);
            yield return PositionShard(space, segment.Id, shard);
        }

        foreach (var (place, _) in segment.ListFrequentWords().Index())
        {
            yield return FrequentPositions(space, segment.Id, place);
        }

        foreach (var prefix in ShardBounds.WidePrefixes(ShardBounds.Decode(segment.Bounds)))
        {
            yield return Completions(space, segment.Id, prefix);
        }

        for (var shard = 0; shard < segment.Tables; shard++)
        {
            yield return TableShard(space, segment.Id, shard);
        }

        var breadcrumbShards = Unpacker.UnpackPages(segment.Breadcrumbs ?? "").Count;
        for (var shard = 0; shard < breadcrumbShards; shard++)
        {
            yield return BreadcrumbShard(space, segment.Id, shard);
        }

        if (segment.Shards > IndexFormat.MaxScannedShards)
        {
            yield return WordsToGuess(space, segment.Id);
        }

        if (segment.Rules)
        {
            yield return LanguageRules(space, segment.Id);
        }
    }

    private static string InSpace(string space, string file) => $"{SpaceFolder(space)}/{file}";
}
