using static Blobfind.Content.Tests.Support.RecordSample;

namespace Blobfind.Content.Tests.Records;

public sealed class ColumnTests
{
    [Fact]
    public async Task Each_known_column_is_read_and_no_other()
    {
        var read = await CsvAsync(
            "Title,URL,Text,Description,Tags,Keywords,Author(s),Date,Lang,Text (internal),summary,source,section\n"
                + "T,/u,\"<b>*one*</b>\n\n{{ two }}\",D,a;b,k,Ada,2024-05-27T10:00+02:00,pt-BR,secret,secret,secret,secret"
        );

        var page = read.Pages.Single();
        Assert.Equal(("T", "/u", "D", "pt-br"), (page.Title, page.Url, page.Description, page.Language));
        Assert.Equal("<b>*one*</b>\n{{ two }}", page.Sections.Single().Text);
        Assert.Equal(["a", "b", "k", "Ada"], [.. page.Tags, .. page.Keywords, .. page.Authors]);
        Assert.Equal("2024-05-27T10:00:00.0000000+02:00", $"{page.Date:o}");
        Assert.Equal(["Records"], page.Fields["source"]);
        Assert.DoesNotContain("secret", read.Content);
    }

    [Fact]
    public async Task The_settings_map_names_and_publish_further_columns()
    {
        var read = await CsvAsync(
            "Paper,Abstract,Review,text,Published in,Shelf Mark,Topics,Kind,DOI\nP,One,Two,secret,\"Nature, UK\",Q7,\"a, b\",Book,10.1/a b?",
            """
            columns: { Title: paper, text: [Abstract, Review], journal: Published in, section: Kind },
              lists: topics, url: "https://doi.org/{doi}", source: Papers
            """,
            "fields: [journal, shelf-mark, topics]\nboost: { a.csv: 2 }"
        );

        var page = read.Pages.Single();
        Assert.Equal(
            ("P", "https://doi.org/10.1/a%20b%3F", "Book", 2),
            (page.Title, page.Url, page.SiteSection, page.Boost)
        );
        Assert.Equal("One\nTwo", page.Sections.Single().Text);
        Assert.Equal(
            ["source=Papers", "journal=Nature, UK", "shelf-mark=Q7", "topics=a|b"],
            page.Fields.Select(field => $"{field.Key}={string.Join('|', field.Value)}")
        );
    }

    [Fact]
    public async Task A_named_column_that_is_missing_or_there_twice_gets_a_warning()
    {
        var read = await CsvAsync("title,Title,abstrct\nA,B,c", "columns: { text: Abstract }");

        Assert.Equal(["A"], read.Titles);
        Assert.StartsWith("it has two columns named 'Title'", read.Set.Warnings[0]);
        Assert.StartsWith("it has no column 'Abstract', which the settings name for 'text'", read.Set.Warnings[1]);
    }

    [Fact]
    public async Task JSON_lists_and_inner_objects_publish_only_what_is_named()
    {
        var read = await ReadAsync(
            "a.json",
            """
            { "old": [{ "title": "Old" }],
              "new": [{ "title": 1.10, "tags": ["a, b", "c"], "press": { "city": "Oslo", "fee": "secret" },
                        "authors": [{ "name": "Ada", "email": "secret" }, { "given": "Alan", "family": "Turing" }] }] }
            """,
            "sheet: new, columns: { city: press.city }",
            "fields: [city]"
        );

        var page = read.Pages.Single();
        Assert.Equal(
            ["1.10", "a, b", "c", "Ada", "Alan Turing", "Oslo"],
            [page.Title, .. page.Tags, .. page.Authors, .. page.Fields["city"]]
        );
        Assert.DoesNotContain("secret", read.Content);
    }

    [Theory]
    [InlineData("Lovelace, Ada", "Lovelace, Ada")]
    [InlineData("Lovelace, Ada; Turing, Alan", "Lovelace, Ada|Turing, Alan")]
    [InlineData("Lovelace, Ada and Turing, Alan", "Lovelace, Ada|Turing, Alan")]
    [InlineData("Ada Lovelace, Alan Turing", "Ada Lovelace|Alan Turing")]
    [InlineData("Ada Lovelace, Alan Turing, and Homer Jay", "Ada Lovelace|Alan Turing|Homer Jay")]
    [InlineData("Lovelace, A., Turing, A. M., & de Morgan, A.", "Lovelace, A.|Turing, A. M.|de Morgan, A.")]
    [InlineData("Martin King, Jr., Ada Lovelace", "Martin King, Jr.|Ada Lovelace")]
    [InlineData("Food and Drug Administration", "Food and Drug Administration")]
    [InlineData("Le Guin, Ursula K.", "Le Guin, Ursula K.")]
    [InlineData("Colin Campbell, Thomas Campbell II", "Colin Campbell|Thomas Campbell II")]
    [InlineData("Smith J., Doe A.", "Smith J.|Doe A.")]
    [InlineData("Smith JK, Doe A.", "Smith JK|Doe A.")]
    [InlineData("Austen, Jane, 1775-1817", "Austen, Jane, 1775-1817")]
    [InlineData("Wells, H. G., 1866-1946, Kempe, Margery, b. 1373", "Wells, H. G., 1866-1946|Kempe, Margery, b. 1373")]
    [InlineData("Ada\nAlan", "Ada|Alan")]
    public async Task Authors_are_told_apart(string cell, string names)
    {
        var read = await CsvAsync($"title,authors\nA,{Quote(cell)}");

        Assert.Equal(names.Split('|'), read.Pages.Single().Authors);
    }

    [Theory]
    [InlineData("Lovelace, Ada¦Turing, Alan; Hopper, Grace¦Homer", "García Márquez, Gabriel José", 1)]
    [InlineData("Lovelace, Ada¦Ada Lovelace, Alan Turing", "Grace Hopper, Alan Turing", 2)]
    [InlineData("Lovelace, Ada¦Turing, Alan", "Ada Lovelace, Alan Turing and Grace Hopper", 3)]
    public async Task The_other_rows_show_whether_a_comma_is_inside_a_name(string others, string cell, int names)
    {
        var rows = others.Split('¦').Prepend(cell).Select(authors => $"A,{Quote(authors)}");

        var read = await CsvAsync($"title,authors\n{string.Join('\n', rows)}");

        Assert.Equal(names, read.Pages[0].Authors.Count);
    }

    [Theory]
    [InlineData("a; b¦c | d¦e", 1)]
    [InlineData("a; b¦e", 2)]
    [InlineData("a; b¦c; d¦e, f", 2)]
    public async Task Commas_separate_items_unless_most_rows_use_another_sign(string others, int items)
    {
        var rows = others.Split('¦').Prepend("Poetry, English").Select(tags => $"A,{Quote(tags)}");

        var read = await CsvAsync($"title,tags\n{string.Join('\n', rows)}");

        Assert.Equal(items, read.Pages[0].Tags.Count);
    }

    [Theory]
    [InlineData("HTTPS://Example.org/a b/é?q=%20%#top", "https://Example.org/a%20b/%C3%A9?q=%20%25#top")]
    [InlineData("http://example.org/\"><img>", "http://example.org/%22%3E%3Cimg%3E")]
    [InlineData("www.example.org", "https://www.example.org")]
    [InlineData("/a/?b=1#c", "/docs/a/?b=1#c")]
    [InlineData("/docs/a/", "/docs/a/")]
    [InlineData("files\\My paper.pdf", "/docs/files/My%20paper.pdf")]
    [InlineData("../../a.pdf", "/docs/a.pdf")]
    [InlineData("https://example.org/1; https://example.org/2", "https://example.org/1")]
    [InlineData("www.example.org/1\nwww.example.org/2", "https://www.example.org/1")]
    [InlineData("https://example.org/2020/https://example.com/", "https://example.org/2020/https://example.com/")]
    [InlineData("/go?to=https://example.org/", "/docs/go?to=https://example.org/")]
    [InlineData("N/A", "")]
    public async Task A_URL_is_a_path_of_the_site_or_a_web_address(string cell, string url)
    {
        var read = await CsvAsync($"title,url\nA,{Quote(cell)}", settings: "baseUrl: /docs/");

        Assert.Equal([url], read.Urls);
        Assert.Empty(read.Set.Warnings);
    }

    [Theory]
    [InlineData("javascript:secret()")]
    [InlineData(" JaVa\tScRiPt:secret()")]
    [InlineData("\u200Bjavascript:secret()")]
    [InlineData("data:text/html,secret")]
    [InlineData("mailto:secret@example.org")]
    [InlineData("ftp://example.org/secret")]
    [InlineData("C:\\secret.pdf")]
    [InlineData("//example.org/secret")]
    [InlineData("/\\example.org/secret")]
    [InlineData("example.org/secret")]
    [InlineData("https://me:secret@example.org/")]
    [InlineData("Read the secret")]
    [InlineData("[Read](https://example.org/secret)")]
    [InlineData("<https://example.org/secret>")]
    [InlineData("=HYPERLINK(\"https://example.org/secret\")")]
    [InlineData("https:///")]
    public async Task Any_other_URL_is_dropped_with_a_warning(string cell)
    {
        var read = await CsvAsync($"title,url\nA,{Quote(cell)}");

        Assert.Equal([""], read.Urls);
        Assert.Matches("^row 2: its URL .*, so the record has no link$", Assert.Single(read.Set.Warnings));
        Assert.DoesNotContain("secret", read.Content);
    }

    [Fact]
    public async Task A_pattern_gives_way_to_the_URL_column_when_its_cell_is_empty_and_never_leaves_the_host()
    {
        var read = await CsvAsync("title,id,url\nA,7,/old\nB,,/b\nC,,\nD,//example.org/x,", "url: \"/{id}\"");

        Assert.Equal(["/7", "/b", "", "/example.org/x"], read.Urls);
    }

    [Theory]
    [InlineData("03/04/2024¦27/05/2024", "", "2024-04-03", null)]
    [InlineData("03/04/2024¦05/27/2024", "", "2024-03-04", null)]
    [InlineData("03-04-2024¦05-27-2024", "", "2024-03-04", null)]
    [InlineData("03/04/2024", "dates: day-first", "2024-04-03", null)]
    [InlineData("03.04.2024", "dates: month-first", "2024-04-03", null)]
    [InlineData("03/04/2024", "", "2024-03-04", "row 2: '03/04/2024' was read as 4 March 2024; set 'dates'")]
    [InlineData("27-May-24", "", "2024-05-27", null)]
    [InlineData("27-May-65", "", "1965-05-27", "row 2: '27-May-65' was read as 27 May 1965; write its year")]
    [InlineData("3/4/45", "dates: day-first", "1945-04-03", "row 2: '3/4/45' was read as 3 April 1945; write its")]
    [InlineData("27.05.2045 10:45", "", "2045-05-27", null)]
    [InlineData("45439", "", "2024-05-27", null)]
    [InlineData("2008.0", "", "2008-01-01", null)]
    [InlineData("2999-01-01", "", "2999-01-01", null)]
    [InlineData("in press", "", "", "row 2: 'in press' is not a date")]
    public async Task A_date_is_read_in_the_order_that_the_file_or_the_settings_show(
        string cells,
        string entry,
        string first,
        string? warning
    )
    {
        var read = await CsvAsync(
            "title,date\n" + string.Join('\n', cells.Split('¦').Select(cell => $"A,{cell}")),
            entry
        );

        Assert.Equal(first, $"{read.Pages[0].Date:yyyy-MM-dd}");
        Assert.Equal(warning, read.Set.Warnings.SingleOrDefault()?[..warning!.Length]);
    }

    [Theory]
    [InlineData("2008¦2008.0¦2008年¦2008a¦2008 Fall", "2008")]
    [InlineData("2008-9¦Sept. 2008¦2008 Sep¦2008-September¦09/2008¦2008年9月", "2008-09")]
    [InlineData("2008-01-01¦2008 Sep 1¦39692", null)]
    public async Task A_date_with_no_day_says_so(string cells, string? partialDate)
    {
        foreach (var cell in cells.Split('¦'))
        {
            var page = (await CsvAsync($"title,date\nA,{cell}")).Pages.Single();

            Assert.Equal((cell, 2008), (cell, page.Date?.Year));
            Assert.Equal((cell, partialDate), (cell, page.Fields.GetValueOrDefault("partialDate")?[0]));
        }
    }

    [Theory]
    [InlineData("Total:,,12", "A")]
    [InlineData("Total,/total/,12", "A,Total")]
    public async Task A_last_row_of_totals_is_no_record(string row, string titles)
    {
        Assert.Equal(titles.Split(','), (await CsvAsync($"title,url,price\nA,/a/,12\n{row}")).Titles);
    }

    [Fact]
    public async Task A_row_keeps_its_name_and_hash_whatever_happens_to_other_rows_and_columns()
    {
        string[] rows = ["Élan: Part 1.,a,n", "Twin,b,n", "Twin,c,n", "Same,d,n", "Same,d,n", "?,e,n"];
        var before = await CsvAsync($"title,text,notes\n{string.Join('\n', rows)}");

        var others = rows.Reverse().Select(row => row + "ew");
        var after = await CsvAsync($"title,text,notes\nNew,f,\nTwin,g,\n{string.Join('\n', others)}");

        Assert.Equal("elan-part-1", before.Set.Rows[0].Name);
        Assert.Distinct(after.Set.Rows.Select(row => row.Name));
        Assert.Empty(before.Fingerprints.Except(after.Fingerprints));
    }
}
