using Blobfind.Content.Records.Tables;

namespace Blobfind.Content.Records.Columns;

/// <summary>
/// Reads one column of lists. Where most rows separate their items with semicolons, bars or line breaks, a cell such as
/// "Poetry, English" is one item.
/// </summary>
internal sealed class ListColumn
{
    private static readonly char[] StrongSeparators = [';', '；', '|', '\n'];
    private static readonly char[] Commas = [',', '，', '、'];

    private readonly bool _commasSeparate;

    /// <param name="cells">Every cell of the column.</param>
    public ListColumn(IEnumerable<Cell> cells)
    {
        var texts = cells.Where(cell => cell.Items is null).Select(cell => cell.Text.Trim()).ToList();
        var withStrongSeparators = texts.Count(HasStrongSeparator);
        var withCommasAlone = texts.Count(text => text.AsSpan().ContainsAny(Commas) && !HasStrongSeparator(text));
        _commasSeparate = withCommasAlone >= withStrongSeparators;
    }

    /// <summary>Returns the items of a cell that separates them beyond doubt, and null for any other cell.</summary>
    public static IReadOnlyList<string>? ClearItems(Cell cell) =>
        cell.Items ?? (HasStrongSeparator(cell.Text) ? cell.Text.Split(StrongSeparators) : null);

    public IEnumerable<string> Items(Cell cell) =>
        ClearItems(cell) ?? (_commasSeparate ? cell.Text.Split(Commas) : [cell.Text]);

    private static bool HasStrongSeparator(string text) => text.AsSpan().ContainsAny(StrongSeparators);
}
