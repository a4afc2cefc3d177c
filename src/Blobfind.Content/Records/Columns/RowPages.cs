using Blobfind.Content.Data;
using Blobfind.Content.Paths;
using Blobfind.Content.Records.Tables;
using Blobfind.Content.Text;
using Blobfind.Model;
using Blobfind.Model.Settings;

namespace Blobfind.Content.Records.Columns;

/// <summary>Makes the page of each row of one table.</summary>
internal sealed class RowPages(Table table, ColumnMap columns, RecordRules rules, RowNotes warnings)
{
    private const int MaxTitleLength = 1000;

    private readonly DateColumn _dates = new(
        table.Rows.SelectMany(row => columns.Of(Part.Date).Select(column => row[column]?.Text ?? "")),
        rules.Settings.DayFirst
    );

    private readonly AuthorColumn _authors = new(
        table.Rows.SelectMany(row => columns.Of(Part.Authors).Select(column => row[column])).OfType<Cell>()
    );

    private readonly Dictionary<string, ListColumn> _listsByPart = [];

    private readonly int[] _published = [.. Part.All.Concat(rules.Fields).SelectMany(columns.Of).Distinct()];

    public string TitleOf(TableRow row)
    {
        var title = FirstLine(row, Part.Title) ?? "";
        return title.Length > MaxTitleLength ? TextBuffer.Line(title.AsSpan(0, MaxTitleLength)) : title;
    }

    /// <exception cref="UnreadableException">The row has no title, or a cell that is too long.</exception>
    public Page Describe(TableRow row)
    {
        CheckCells(row);
        var title = TitleOf(row);
        if (title.Length == 0)
        {
            throw new UnreadableException("it has no title; fill that in, or remove the row");
        }

        var text = CellValues.Blocks(Cells(row, Part.Text));
        var date = Date(row);
        return new Page
        {
            Url = Url(row),
            Title = title,
            Language = Language(row),
            Sections = text.Length == 0 ? [] : [new Section(Heading: null, Anchor: null, text)],
            Description = FirstLine(row, Part.Description),
            Date = date?.Value,
            SiteSection = FirstLine(row, Part.Section),
            Tags = List(row, Part.Tags),
            Keywords = List(row, Part.Keywords),
            Categories = List(row, Part.Categories),
            Authors = Values(row, Part.Authors, _authors.Names),
            Fields = Fields(row, date),
            Boost = rules.Boost,
        };
    }

    private void CheckCells(TableRow row)
    {
        foreach (var column in _published)
        {
            string Subject() => $"its {Quoted.Text(columns.HeaderOf(column))} cell";

            if (row[column]?.Text.Length > RecordLimits.CellLength)
            {
                var limit = FormattableString.Invariant($"{RecordLimits.CellLength:N0}");
                throw new UnreadableException($"{Subject()} is over the limit of {limit} characters; shorten it");
            }

            if (row[column]?.Problem is { } problem)
            {
                warnings.Add(row.Number, $"{Subject()} {problem}, and was read as empty");
            }
        }
    }

    private IEnumerable<Cell> Cells(TableRow row, string part) =>
        columns.Of(part).Select(column => row[column]).OfType<Cell>();

    private string? FirstLine(TableRow row, string part) =>
        Cells(row, part).Select(cell => TextBuffer.Line(cell.Text)).FirstOrDefault(line => line.Length > 0);

    private string[] Values(TableRow row, string part, Func<Cell, IEnumerable<string>> split)
    {
        var values = Cells(row, part).SelectMany(split).Select(value => TextBuffer.Line(value));
        return [.. values.Where(value => value.Length > 0).Distinct(StringComparer.Ordinal)];
    }

    private string[] List(TableRow row, string part)
    {
        if (!_listsByPart.TryGetValue(part, out var lists))
        {
            lists = _listsByPart[part] = new ListColumn(table.Rows.SelectMany(other => Cells(other, part)));
        }

        return Values(row, part, lists.Items);
    }

    private Dictionary<string, IReadOnlyList<string>> Fields(TableRow row, ParsedDate? date)
    {
        var fields = new Dictionary<string, IReadOnlyList<string>> { [rules.SourceFilter] = [rules.Settings.Source] };
        foreach (var field in rules.Fields)
        {
            var isList = rules.Settings.Lists.Contains(field);
            var values = isList ? List(row, field) : Values(row, field, cell => cell.Items ?? [cell.Text]);
            if (values.Length > 0)
            {
                fields[field] = values;
            }
        }

        if (date is not null && DateColumn.PartialForm(date) is { } partialDate)
        {
            fields[RecordSettings.PartialDateField] = [partialDate];
        }

        return fields;
    }

    private string Url(TableRow row)
    {
        var written = FromPattern(row) ?? FromCells(row);
        var (url, problem) = RecordUrl.Read(TextBuffer.Line(written), rules.BasePath);
        if (problem is not null)
        {
            warnings.Add(row.Number, $"its URL {problem}, so the record has no link");
        }

        return url;
    }

    private string? FromPattern(TableRow row)
    {
        string CellOf(string header) => columns.Find(header) is { } column ? TextBuffer.Line(row[column]?.Text) : "";

        return rules.Settings.UrlPattern is { } pattern ? AddressPattern.Expand(pattern, CellOf) : null;
    }

    /// <summary>Reads the URL column, and else the title's hyperlink.</summary>
    private string? FromCells(TableRow row)
    {
        var urlCell = Cells(row, Part.Url).FirstOrDefault();
        var text = urlCell?.Items?[0] ?? urlCell?.Text;

        // Excel keeps a cell's old hyperlink when a new address is typed over it, so an address that can be seen wins.
        if (text is not null && RecordUrl.IsWebAddress(text.Trim()))
        {
            return text;
        }

        var cell = urlCell ?? Cells(row, Part.Title).FirstOrDefault();
        if (cell is { HasUnknownLink: true })
        {
            warnings.Add(
                row.Number,
                "its link comes from a formula that is not understood; put the address in a column"
            );
            return null;
        }

        return cell?.Link ?? text;
    }

    private string Language(TableRow row)
    {
        if (FirstLine(row, Part.Language) is not { } text)
        {
            return rules.Language;
        }

        var tag = LanguageTag.Recognize(text);
        if (tag is null)
        {
            warnings.Add(
                row.Number,
                $"{Quoted.Text(text)} is not a language tag such as en or pt-BR, so {rules.Language} is used"
            );
        }

        return tag ?? rules.Language;
    }

    private ParsedDate? Date(TableRow row)
    {
        if (FirstLine(row, Part.Date) is not { } text)
        {
            return null;
        }

        var (date, warning) = _dates.Read(text);
        if (warning is not null)
        {
            warnings.Add(row.Number, warning);
        }

        return date;
    }
}
