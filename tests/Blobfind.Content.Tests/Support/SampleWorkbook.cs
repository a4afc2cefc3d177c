using System.IO.Compression;
using System.Security;
using System.Text;

namespace Blobfind.Content.Tests.Support;

/// <summary>Writes an XLSX file from the XML of its sheets.</summary>
internal static class SampleWorkbook
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // A cell's style is its place in this list: general, a date, a date with a time, a code of five digits, a month,
    // a year, a time, and a time with seconds.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="00000"/>
        <numFmt numFmtId="165" formatCode="[Red]&quot;dated &quot;YYYY"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="22"/><xf numFmtId="164"/>
        <xf numFmtId="17"/><xf numFmtId="165"/><xf numFmtId="20"/><xf numFmtId="21"/></cellXfs></styleSheet>
        """;

    /// <summary>A row. A cell that starts with <c>&lt;c</c> is XML, and any other is text.</summary>
    public static string Row(params string[] cells) => $"<row>{string.Concat(cells.Select(Cell))}</row>";

    public static string HiddenRow(params string[] cells) => Row(cells).Insert("<row".Length, " hidden=\"1\"");

    public static string Number(string value, int style = 0) => $"<c s=\"{style}\"><v>{value}</v></c>";

    public static string Formula(string formula, string savedText) =>
        $"<c t=\"str\"><f>{SecurityElement.Escape(formula)}</f><v>{savedText}</v></c>";

    public static byte[] Of(params string[] rows) => Of([new Sheet("Sheet1", rows)]);

    public static byte[] Of(Sheet[] sheets, bool countsFrom1904 = false)
    {
        var entries = sheets.Select(
            (sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" state=\"{sheet.State}\" r:id=\"id{i}\"/>"
        );
        var files = new Dictionary<string, string>
        {
            ["_rels/.rels"] = List([("officeDocument", "xl/workbook.xml")]),
            ["xl/workbook.xml"] = $"""
                <workbook xmlns="{Main}" xmlns:r="{Relationships}"><workbookPr date1904="{(countsFrom1904 ? 1 : 0)}"/>
                <sheets>{string.Concat(entries)}</sheets></workbook>
                """,
            ["xl/_rels/workbook.xml.rels"] = List([
                .. sheets.Select((_, i) => ("worksheet", $"worksheets/sheet{i}.xml")),
                ("styles", "styles.xml"),
            ]),
            ["xl/styles.xml"] = Styles,
        };
        foreach (var (i, sheet) in sheets.Index())
        {
            files[$"xl/worksheets/_rels/sheet{i}.xml.rels"] = List(
                sheet.Addresses.Select(address => ("hyperlink", address))
            );
            files[$"xl/worksheets/sheet{i}.xml"] = $"""
                <worksheet xmlns="{Main}" xmlns:r="{Relationships}">
                <sheetData>{string.Concat(sheet.Rows)}</sheetData>{sheet.After}</worksheet>
                """;
        }

        return Zip(files.Select(file => (file.Key, Encoding.UTF8.GetBytes(file.Value))));
    }

    public static byte[] Zip(IEnumerable<(string Path, byte[] Content)> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, content) in files)
            {
                using var entry = archive.CreateEntry(path, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string cell) =>
        cell switch
        {
            "" => "<c/>",
            ['<', 'c', ..] => cell,
            _ => $"<c t=\"inlineStr\"><is><t xml:space=\"preserve\">{SecurityElement.Escape(cell)}</t></is></c>",
        };

    private static string List(IEnumerable<(string Type, string Target)> targets)
    {
        var items = targets.Select(
            (item, i) =>
                $"<Relationship Id=\"id{i}\" Type=\"{Relationships}/{item.Type}\" Target=\"{SecurityElement.Escape(item.Target)}\"/>"
        );
        return $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{string.Concat(items)}</Relationships>";
    }

    internal sealed record Sheet(string Name, string[] Rows)
    {
        public string State { get; init; } = "visible";

        /// <summary>The XML after the cells, such as hyperlinks and merged cells.</summary>
        public string After { get; init; } = "";

        /// <summary>The addresses that hyperlinks name as id0, id1 and so on.</summary>
        public string[] Addresses { get; init; } = [];
    }
}
