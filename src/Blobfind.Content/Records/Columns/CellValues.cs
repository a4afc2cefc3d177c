using System.Text.RegularExpressions;
using Blobfind.Content.Records.Tables;
using Blobfind.Content.Text;

namespace Blobfind.Content.Records.Columns;

/// <summary>Reads a cell as text. It is never read as Markdown or HTML.</summary>
internal static partial class CellValues
{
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

    [GeneratedRegex(@"\n[ \t\r]*\n")]
    private static partial Regex EmptyLine();
}
