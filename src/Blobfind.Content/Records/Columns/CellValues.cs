using System.Text.RegularExpressions;
using Blobfind.Content.Records.Tables;
using Blobfind.Content.Text;

namespace Blobfind.Content.Records.Columns;

/// <summary>Reads a cell as text or as a list. It is never read as Markdown or HTML.</summary>
internal static partial class CellValues
{
    private static readonly char[] StrongSeparators = [';', '；', '|', '\n'];
    private static readonly char[] Commas = [',', '，', '、'];

    /// <summary>A line break is a space, as in text that was pasted from a PDF. An empty line starts a new block.</summary>
    public static string Blocks(IEnumerable<Cell> cells)
    {
        var text = new TextBuffer();
        foreach (var block in cells.SelectMany(cell => EmptyLine().Split(cell.Text)))
        {
            text.Append(block);
            text.Break();
        }

        return text.Take();
    }

    /// <summary>Commas separate the items only in a cell that has no semicolon, bar or line break.</summary>
    public static IEnumerable<string> List(Cell cell) => ClearItems(cell) ?? cell.Text.Split(Commas);

    /// <summary>Returns the items of a cell that separates them beyond doubt, and null for any other cell.</summary>
    public static IReadOnlyList<string>? ClearItems(Cell cell) =>
        cell.Items ?? (cell.Text.AsSpan().ContainsAny(StrongSeparators) ? cell.Text.Split(StrongSeparators) : null);

    [GeneratedRegex(@"\n[ \t\r]*\n")]
    private static partial Regex EmptyLine();
}
