using System.Globalization;
using System.Text.RegularExpressions;
using Blobfind.Content.Records.Tables;
using ExcelDataReader;

namespace Blobfind.Content.Records.Workbooks;

/// <summary>Reads the rows of the sheet that a reader is at. A cell gets the text that it would have in a clean CSV file.</summary>
internal sealed partial class SheetRows(IExcelDataReader reader, SheetMarkup markup)
{
    private static readonly Cell NoSavedValue = new("") { Problem = "is a formula with no saved value" };
    private static readonly Cell Error = new("") { Problem = "shows an error" };

    public IEnumerable<TableRow> Read()
    {
        var above = new TableRow(0, []);
        for (var number = 1; number <= markup.LastRow && reader.Read(); number++)
        {
            var row = new TableRow(number, ReadCells(number, above)) { IsHidden = markup.HiddenRows.Contains(number) };

            // The caller may change the cells that it gets.
            above = row with { Cells = [.. row.Cells] };
            yield return row;
        }
    }

    /// <summary>
    /// Gives no more of a date than its cell shows. Excel saves "May 2024" as the first of that month, and "3:45" as
    /// that time on the last day of 1899.
    /// </summary>
    private static string Format(DateTime date, string numberFormat)
    {
        var codes = NotACode().Replace(numberFormat, "").ToLowerInvariant();
        var format = (Day: codes.Contains('d'), Year: codes.Contains('y'), Time: codes.Contains(':')) switch
        {
            (Day: false, Year: true, _) => codes.Contains('m') ? "yyyy-MM" : "yyyy",
            (Day: false, Year: false, Time: true) => codes.Contains('s') ? "H:mm:ss" : "H:mm",
            _ => date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
        };
        return date.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>Excel shows 15 digits, which hides the error of a sum such as 0.1 + 0.2.</summary>
    private static string Format(double number, string numberFormat) =>
        number.ToString(PlainNumberFormat().IsMatch(numberFormat) ? numberFormat : "G15", CultureInfo.InvariantCulture);

    // In a number format, these are literal text, a colour or a locale.
    [GeneratedRegex("""\\.|"[^"]*"|\[[^\]]*\]""")]
    private static partial Regex NotACode();

    // These formats, such as 00000 for a code that starts with zeros, mean the same to Excel and to .NET.
    [GeneratedRegex(@"^0+(?:\.0+)?%?$")]
    private static partial Regex PlainNumberFormat();

    private Cell?[] ReadCells(int number, TableRow above)
    {
        var cells = new Cell?[markup.Width];
        for (var column = 0; column < cells.Length; column++)
        {
            var place = new CellPlace(number, column);
            cells[column] = markup.MergedWithAbove.Contains(place) ? above[column] : ReadCell(place);
        }

        for (var column = 0; column < cells.Length; column++)
        {
            if (cells[column] is { } cell)
            {
                cells[column] = WithLink(cell, new CellPlace(number, column), cells);
            }
        }

        return cells[..(Array.FindLastIndex(cells, cell => cell is not null) + 1)];
    }

    private Cell? ReadCell(CellPlace place)
    {
        if (markup.FormulasWithNoValue.Contains(place))
        {
            return NoSavedValue;
        }

        if (place.Column >= reader.FieldCount)
        {
            return null;
        }

        return reader.GetValue(place.Column) switch
        {
            null => reader.GetCellError(place.Column) is null ? null : Error,
            bool isTrue => new Cell(isTrue ? "TRUE" : "FALSE"),
            DateTime date => new Cell(Format(date, NumberFormatOf(place))),
            double number => new Cell(Format(number, NumberFormatOf(place))),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };
    }

    private string NumberFormatOf(CellPlace place) =>
        reader.GetNumberFormatString(place.Column, CultureInfo.InvariantCulture) ?? "";

    private Cell WithLink(Cell cell, CellPlace place, Cell?[] row)
    {
        if (markup.LinkFormulas.TryGetValue(place, out var formula))
        {
            var address = formula.Address(column => row.ElementAtOrDefault(column)?.Text);
            return cell with { Link = address, HasUnknownLink = address is null };
        }

        return markup.Links.TryGetValue(place, out var link) ? cell with { Link = link } : cell;
    }
}
