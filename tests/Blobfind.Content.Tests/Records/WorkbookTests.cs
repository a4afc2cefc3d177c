using System.Buffers.Binary;
using Blobfind.Content.Records;
using Blobfind.Content.Tests.Support;
using Blobfind.Content.Text;
using Blobfind.Testing;
using static Blobfind.Content.Tests.Support.RecordSample;
using static Blobfind.Content.Tests.Support.SampleWorkbook;

namespace Blobfind.Content.Tests.Records;

public sealed class WorkbookTests
{
    private static readonly byte[] Saved = File.ReadAllBytes(Repository.PathOf("tests/records/libreoffice.xlsx"));

    [Fact]
    public async Task A_workbook_that_LibreOffice_saved_gives_the_records_of_a_clean_file()
    {
        var clean = await CsvAsync(File.ReadAllText(Repository.PathOf("tests/records/clean.csv")));

        var read = await XlsxAsync(Saved);

        Assert.Equal(4, clean.Pages.Count);
        Assert.Equal(clean.Pages.Select(RowCodec.Encode), read.Pages.Select(RowCodec.Encode));
    }

    [Theory]
    [InlineData("45439", 1, false, "2024-05-27 00:00")]
    [InlineData("45439.75", 2, false, "2024-05-27 18:00")]
    [InlineData("43977", 1, true, "2024-05-27 00:00")]
    [InlineData("1998", 0, false, "1998-01-01 00:00")]
    public async Task A_date_is_the_one_that_Excel_shows(string value, int style, bool from1904, string date)
    {
        var read = await XlsxAsync(Of([new("S", [Row("title", "date"), Row("A", Number(value, style))])], from1904));

        Assert.Equal(date, $"{read.Pages.Single().Date:yyyy-MM-dd HH:mm}");
    }

    [Theory]
    [InlineData("45413", 4, "2024-05")]
    [InlineData("45292", 5, "2024")]
    [InlineData("0.15625", 6, "3:45")]
    [InlineData("0.15625", 7, "3:45:00")]
    public async Task A_month_a_year_or_a_time_gets_no_day_that_its_cell_does_not_show(
        string value,
        int style,
        string text
    )
    {
        var read = await XlsxAsync(Of(Row("title"), Row(Number(value, style))));

        Assert.Equal([text], read.Titles);
    }

    [Fact]
    public async Task Numbers_and_formulas_give_what_the_cell_shows()
    {
        string[] cells =
        [
            Number("9780439023481"),
            Number("0.30000000000000004"),
            Number("501", style: 3),
            Formula("\"a\"&\"b\"", "ab"),
            "<c><f>1+1</f><v>2</v></c>",
        ];

        var read = await XlsxAsync(Of([Row("title"), .. cells.Select(cell => Row(cell))]));

        Assert.Equal(["9780439023481", "0.3", "00501", "ab", "2"], read.Titles);
    }

    [Fact]
    public async Task A_hyperlink_gives_the_URL()
    {
        string[] rows =
        [
            Row("title", "url"),
            Row("On the URL cell", "Read"),
            Row("On the title"),
            Row("Typed over", "https://example.org/new"),
            Row("Script", "Read"),
            Row("Formula", Formula("HYPERLINK(\"https://example.org/f\",\"Read\")", "Read")),
            Row(
                "Joined",
                "<c t=\"str\"><f t=\"shared\" si=\"0\">HYPERLINK(\"/id/\" &amp; $C7, A7)</f><v>Read</v></c>",
                "7"
            ),
            Row("Filled down", "<c t=\"str\"><f t=\"shared\" si=\"0\"/><v>Read</v></c>", "8"),
            Row("Worked out", Formula("HYPERLINK(LOWER(A9))", "Read")),
        ];
        var sheet = new Sheet("S", rows)
        {
            Addresses = ["https://example.org/a", "https://example.org/old", "file:///C:/a.pdf"],
            After = """
                <hyperlinks><hyperlink ref="B2" r:id="id0" location="top"/><hyperlink ref="A3" r:id="id0"/>
                <hyperlink ref="B4" r:id="id1"/><hyperlink ref="B5" r:id="id2"/></hyperlinks>
                """,
        };

        var read = await XlsxAsync(Of([sheet]));

        string[] urls = ["/a#top", "/a", "/new", "", "/f", "/id/7", "/id/8", ""];
        Assert.Equal(urls, read.Urls.Select(url => url.Replace("https://example.org", "")));
        Assert.Equal(["row 5", "row 9"], read.Set.Warnings.Select(warning => warning.Split(':')[0]));
    }

    [Fact]
    public async Task A_row_is_hidden_if_the_sheet_hides_it_or_its_mark_is_set_or_in_doubt()
    {
        string[] rows =
        [
            Row("title", "private"),
            Row("Unticked", "<c t=\"b\"><v>0</v></c>"),
            Row("Ticked", "<c t=\"b\"><v>1</v></c>"),
            HiddenRow("Hidden"),
            Row("Error", "<c t=\"e\"><f>NA()</f><v>#N/A</v></c>"),
            Row("Never worked out", "<c><f>TRUE()</f><v></v></c>"),
            Row("Merged", "x"),
            Row("Merged too"),
            Row("Empty result", Formula("IF(0,\"x\",\"\")", "")),
        ];

        var read = await XlsxAsync(
            Of([new Sheet("S", rows) { After = "<mergeCells><mergeCell ref=\"B7:B8\"/></mergeCells>" }])
        );

        Assert.Equal(["Unticked", "Empty result"], read.Titles);
        Assert.StartsWith("row 4 is hidden or filtered out", read.Set.Warnings[0]);
        Assert.StartsWith("row 5: it is hidden, because its 'private' cell shows an error", read.Set.Warnings[1]);
        Assert.Contains("cell is a formula with no saved value", read.Set.Warnings[2]);
    }

    [Fact]
    public async Task The_first_visible_sheet_with_a_table_is_read_unless_the_settings_name_one()
    {
        var workbook = Of([
            new Sheet("Old", [Row("title"), Row("Old")]) { State = "hidden" },
            new Sheet("Older", [Row("title"), Row("Older")]) { State = "veryHidden" },
            new Sheet("Read me", [Row("About this list")]),
            new Sheet("Books", [Row("title"), Row("Book")]),
            new Sheet("Films", [Row("title"), Row("Film")]),
        ]);

        var first = await XlsxAsync(workbook);

        Assert.Equal(["Book"], first.Titles);
        Assert.StartsWith("only the sheet 'Books' is read, and not 'Films'", Assert.Single(first.Set.Warnings));
        Assert.Equal(["Film"], (await XlsxAsync(workbook, "sheet: films")).Titles);
        Assert.StartsWith(
            "it has no sheet 'Film'; set 'sheet' to one of 'Old'",
            await RefusalAsync(XlsxAsync(workbook, "sheet: Film"))
        );
    }

    [Fact]
    public async Task A_workbook_with_a_password_is_refused_with_the_cure() =>
        Assert.StartsWith("it has a password", await RefusalAsync(XlsxAsync([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1])));

    [Fact]
    public async Task A_workbook_past_a_limit_is_refused()
    {
        var tall = Of([Row("title"), .. Enumerable.Repeat(Row(Number("1")), RecordLimits.Rows + 100)]);
        var wide = Of(Row("title"), "<row r=\"2\"><c r=\"XFD2\"><v>1</v></c></row>");
        var farDown = Of(Row("title"), "<row r=\"2000000000\"><c><v>1</v></c></row>");

        Assert.Contains("200,000 rows", await RefusalAsync(XlsxAsync(tall)));
        Assert.Contains("2,000 columns", await RefusalAsync(XlsxAsync(wide)));
        Assert.Contains("200,000 rows", await RefusalAsync(XlsxAsync(farDown)));
    }

    [Theory]
    [InlineData(RecordLimits.UnpackedBytes + 1, "it unpacks to more than the limit of 300 MB")]
    [InlineData(100, "it is damaged")]
    public async Task No_more_is_unpacked_than_the_archive_states(int statedLength, string reason)
    {
        const int LengthOffset = 24;
        var workbook = Of(Row("title"), Row("A"));

        // The sheet is the last entry of the archive's directory.
        var entry = workbook.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(workbook.AsSpan(entry + LengthOffset), statedLength);

        Assert.StartsWith(reason, await RefusalAsync(XlsxAsync(workbook)));
    }

    [Fact]
    public async Task A_damaged_workbook_is_read_or_refused_and_never_crashes()
    {
        using var archive = new System.IO.Compression.ZipArchive(new MemoryStream(Saved));
        var files = archive.Entries.Select(entry => (Path: entry.FullName, Content: ContentOf(entry))).ToList();
        var site = await new MemorySite { ["blobfind.yml"] = "records: a.xlsx", ["a.xlsx"] = "" }.LoadAsync();
        var random = new Random(7);
        var refused = 0;
        for (var round = 0; round < 300; round++)
        {
            var damaged = files.ConvertAll(file => (file.Path, Content: file.Content.ToArray()));
            var sheetsAndStrings = damaged.FindAll(file => file.Path.StartsWith("xl/", StringComparison.Ordinal));
            var content = sheetsAndStrings[random.Next(sheetsAndStrings.Count)].Content;
            content[random.Next(content.Length)] = (byte)"09-A<\""[random.Next(6)];

            var error = Record.Exception(() =>
                RecordReader.Read("a.xlsx", Zip(damaged), site.RulesOf(site.RecordFiles[0]))
            );

            Assert.True(error is null or UnreadableException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 299);
    }

    private static byte[] ContentOf(System.IO.Compression.ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var content = new byte[entry.Length];
        stream.ReadExactly(content);
        return content;
    }

    private static Task<RecordSample> XlsxAsync(byte[] bytes, string entry = "") => ReadAsync("a.xlsx", bytes, entry);
}
