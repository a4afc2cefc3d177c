using System.Text;
using static Blobfind.Content.Tests.Support.RecordSample;

namespace Blobfind.Content.Tests.Records;

public sealed class HiddenRowTests
{
    [Theory]
    [InlineData("TRUE¦true¦ Yes ¦y¦x¦X¦1¦-1¦WAHR¦VRAI¦VERDADERO¦ИСТИНА¦ja¦✓¦ｘ¦“true”¦draft", false, false)]
    [InlineData("ask Sam¦ture¦?¦2¦#N/A¦not yet¦no?¦\"¦''¦”¦»", false, true)]
    [InlineData("¦ ¦\u200B¦FALSE¦No¦n¦0¦FALSCH¦FAUX¦ЛОЖЬ¦nein¦-¦–¦☐¦public", true, false)]
    public async Task Only_an_empty_cell_or_a_plain_no_leaves_a_row_visible(string cells, bool isVisible, bool warns)
    {
        foreach (var cell in cells.Split('¦'))
        {
            var read = await CsvAsync($"title,draft,private\nA,{Quote(cell)},\nB,,{Quote(cell)}");

            Assert.True(read.Pages.Count == (isVisible ? 2 : 0), cell);
            Assert.True(read.Set.Warnings.Count == (warns ? 2 : 0), cell);
        }
    }

    [Theory]
    [InlineData(
        " Private ¦DRAFT¦\u00A0draft\u200B¦Draft?¦is_private¦Drafts¦Privat¦Private (x)¦Draft Y/N¦unlisted",
        "x",
        false
    )]
    [InlineData("Published¦Publish?¦search", "no", false)]
    [InlineData("Published", "1998", true)]
    [InlineData("Published", "-", true)]
    [InlineData("Keep private¦Draft status¦private_row", "x", false)]
    [InlineData("Private notes", "Ask Sam", true)]
    [InlineData("drat", "3.9", true)]
    [InlineData("Primate¦Craft¦Publisher¦Drafted", "x", true)]
    public async Task A_header_is_known_as_people_write_it(string headers, string cell, bool isVisible)
    {
        foreach (var header in headers.Split('¦'))
        {
            var read = await CsvAsync($"title,{header}\nA,{cell}");

            Assert.True(read.Pages.Count == (isVisible ? 1 : 0), header);
        }
    }

    [Fact]
    public async Task Each_of_two_columns_with_one_name_hides()
    {
        Assert.Equal(["C"], (await CsvAsync("title,private,Private\nA,x,\nB,,x\nC,,")).Titles);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("1")]
    [InlineData("\"yes\"")]
    [InlineData("[true]")]
    [InlineData("{\"until\": 2030}")]
    public async Task A_JSON_value_hides(string value)
    {
        var read = await ReadAsync(
            "a.json",
            $$"""[{"title": "A", "private": {{value}}}, {"title": "B", "private": null}]"""
        );

        Assert.Equal(["B"], read.Titles);
    }

    [Fact]
    public async Task A_column_that_the_settings_name_hides_beside_the_usual_ones_and_must_exist()
    {
        const string Entry = "columns: { private: Intern }";

        Assert.Equal(["C"], (await CsvAsync("title,intern,private\nA,x,\nB,,x\nC,,", Entry)).Titles);
        Assert.Contains("hidden rows would be published", await RefusalAsync(CsvAsync("title,internal\nA,x", Entry)));
    }

    [Fact]
    public async Task A_column_that_the_entry_publishes_does_not_hide()
    {
        var read = await CsvAsync("title,Draft\nA ship,8.5", "columns: { depth: Draft }", "fields: [depth]");

        Assert.Equal(["8.5"], read.Pages.Single().Fields["depth"]);
    }

    [Fact]
    public async Task The_flag_for_drafts_leaves_private_rows_hidden()
    {
        var read = await ReadAsync("a.csv", Encoding.UTF8.GetBytes("title,draft,private\nA,x,\nB,,x"), drafts: true);

        Assert.Equal(["A"], read.Titles);
    }
}
