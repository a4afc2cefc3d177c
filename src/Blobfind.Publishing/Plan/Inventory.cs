using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Blobfind.Index.Format;
using Blobfind.Index.Runs;
using Blobfind.Publishing.Runs;

namespace Blobfind.Publishing.Plan;

/// <summary>What the target's reserved folder really holds. An ordinary run does not look, and takes every file to be in place.</summary>
/// <remarks>
/// Nearly all the files are parts of pages, so those are kept as bits and not as paths. An empty file is listed but counts
/// as missing, because that is what a power cut leaves of a file not yet on the disk.
/// </remarks>
internal sealed class Inventory
{
    private readonly Dictionary<string, Dictionary<int, Parts>> _pagesBySpace = new(StringComparer.Ordinal);
    private readonly Dictionary<string, bool> _hasContentByPath = new(StringComparer.Ordinal);

    public static Inventory NotTaken { get; } = new() { WasTaken = false };

    public bool WasTaken { get; private init; } = true;

    /// <summary>Every file that is not a part of a page.</summary>
    public IEnumerable<string> OtherPaths => _hasContentByPath.Keys;

    public static async Task<Inventory> TakeAsync(RunContext run)
    {
        var inventory = new Inventory();
        await inventory.AddFolderAsync(run, IndexLayout.ReservedFolder);
        return inventory;
    }

    public static Inventory Decode(ReadOnlyMemory<byte> bytes)
    {
        var inventory = new Inventory();
        var reader = new BlockReader(bytes);
        for (var others = reader.Read(); others > 0; others--)
        {
            inventory._hasContentByPath.Add(reader.ReadText(), reader.Read() != 0);
        }

        while (reader.HasMore)
        {
            var pages = inventory.PagesOf(reader.ReadText());
            for (var count = reader.Read(); count > 0; count--)
            {
                pages.Add(reader.Read(), new Parts(Listed: reader.Read(), WithContent: reader.Read()));
            }
        }

        return inventory;
    }

    public ReadOnlyMemory<byte> Encode()
    {
        var writer = new BlockWriter();
        writer.Write(_hasContentByPath.Count);
        foreach (var (path, hasContent) in _hasContentByPath)
        {
            writer.WriteText(path);
            writer.Write(hasContent ? 1 : 0);
        }

        foreach (var (space, pages) in _pagesBySpace)
        {
            writer.WriteText(space);
            writer.Write(pages.Count);
            foreach (var (number, parts) in pages)
            {
                writer.Write(number);
                writer.Write(parts.Listed);
                writer.Write(parts.WithContent);
            }
        }

        return writer.Since(0);
    }

    public Task AddFolderAsync(RunContext run, string folder) =>
        run.Target.VisitAsync(folder, file => Add(file.Path, hasContent: file.Length > 0), run.Cancellation);

    public void Add(string path, bool hasContent)
    {
        if (ParsePagePart(path) is not var (space, number, part))
        {
            _hasContentByPath[path] = hasContent;
            return;
        }

        ref var parts = ref CollectionsMarshal.GetValueRefOrAddDefault(PagesOf(space), number, out _);
        var bit = 1 << part;
        parts = new Parts(parts.Listed | bit, parts.WithContent | (hasContent ? bit : 0));
    }

    /// <summary>For a file that is not a part of a page.</summary>
    public bool Lacks(string path) => WasTaken && !_hasContentByPath.GetValueOrDefault(path);

    public bool LacksPage(string space, int number, int partCount)
    {
        var found = _pagesBySpace.GetValueOrDefault(space)?.GetValueOrDefault(number).WithContent ?? 0;
        return WasTaken && (FirstBits(partCount) & ~found) != 0;
    }

    public bool HasSpace(string space)
    {
        var folder = IndexLayout.SpaceFolder(space);
        return _pagesBySpace.ContainsKey(space)
            || OtherPaths.Any(path => path.StartsWith(folder, StringComparison.Ordinal));
    }

    /// <summary>Every path but those of live pages, made one at a time.</summary>
    /// <param name="livePartsOf">Given a name space and a page's number, says how many of its parts are live there.</param>
    public IEnumerable<string> PathsBeside(Func<string, int, int> livePartsOf)
    {
        foreach (var (space, pages) in _pagesBySpace)
        {
            foreach (var (number, parts) in pages)
            {
                for (var bits = parts.Listed & ~FirstBits(livePartsOf(space, number)); bits != 0; bits &= bits - 1)
                {
                    yield return IndexLayout.PagePart(space, number, BitOperations.TrailingZeroCount(bits));
                }
            }
        }

        foreach (var path in OtherPaths)
        {
            yield return path;
        }
    }

    private static int FirstBits(int count) => (1 << count) - 1;

    /// <summary>Returns null unless <see cref="IndexLayout.PagePart"/> gives this very path.</summary>
    private static (string Space, int Number, int Part)? ParsePagePart(string path)
    {
        static int? NumberOf(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

        if (
            path.Split('/', '-', '.') is [_, var space, _, var numberText, var partText, _]
            && NumberOf(numberText) is { } page
            && NumberOf(partText) is { } part and < IndexFormat.MaxPageParts
        )
        {
            return IndexLayout.PagePart(space, page, part) == path ? (space, page, part) : null;
        }

        return null;
    }

    private Dictionary<int, Parts> PagesOf(string space) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_pagesBySpace, space, out _) ??= [];

    /// <summary>A bit for each part of one page.</summary>
    private readonly record struct Parts(int Listed, int WithContent);
}
