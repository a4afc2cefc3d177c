using System.Globalization;
using Blobfind.Content.Data;

namespace Blobfind.Content.Tests.Data;

public sealed class DatesTests
{
    [Theory]
    [InlineData("2024-05-27", "2024-05-27 00:00:00+00:00")]
    [InlineData("1716768000", "2024-05-27 00:00:00+00:00")]
    [InlineData("1716768001500", "2024-05-27 00:00:01+00:00")]
    [InlineData("@946684800.5", "2000-01-01 00:00:00+00:00")]
    [InlineData("2024/5/27", "2024-05-27 00:00:00+00:00")]
    [InlineData("20240527", "2024-05-27 00:00:00+00:00")]
    [InlineData("2024年5月27日", "2024-05-27 00:00:00+00:00")]
    [InlineData("2024-05", "2024-05-01 00:00:00+00:00")]
    [InlineData("2024", "2024-01-01 00:00:00+00:00")]
    [InlineData("05/27/2024", "2024-05-27 00:00:00+00:00")]
    [InlineData("27/05/2024", "2024-05-27 00:00:00+00:00")]
    [InlineData("3.4.2024", "2024-04-03 00:00:00+00:00")]
    [InlineData("May 27th, 2024", "2024-05-27 00:00:00+00:00")]
    [InlineData("Sept. 2024", "2024-09-01 00:00:00+00:00")]
    [InlineData("27-May-24", "2024-05-27 00:00:00+00:00")]
    [InlineData("2024 Sep", "2024-09-01 00:00:00+00:00")]
    [InlineData("2024-May-27 23:30 EST", "2024-05-27 23:30:00-05:00")]
    [InlineData("Monday, 27 May 2024 at 3:05 pm", "2024-05-27 15:05:00+00:00")]
    [InlineData("2024-05-27T23:30:00.123456789Z", "2024-05-27 23:30:00+00:00")]
    [InlineData("2024-05-27T23:30:00-08:00", "2024-05-27 23:30:00-08:00")]
    [InlineData("2024-05-27 23:30:00 +0530", "2024-05-27 23:30:00+05:30")]
    [InlineData("2024-05-27 23:30:00 -0700 MST", "2024-05-27 23:30:00-07:00")]
    [InlineData("Mon, 27 May 2024 23:30:00 EST", "2024-05-27 23:30:00-05:00")]
    [InlineData("Mon May 27 2024 23:30:00 GMT+0200 (Central European Summer Time)", "2024-05-27 23:30:00+02:00")]
    [InlineData("0001-01-01T00:00:00+02:00", "0001-01-01 00:00:00+00:00")]
    public void Usual_spellings_are_read_in_any_culture(string text, string expected)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.ShortDatePattern = "yy.dd.MM";
        culture.NumberFormat.NegativeSign = "~";
        CultureInfo.CurrentCulture = culture;

        var date = Dates.Parse(text)!;

        Assert.Equal(expected, date.Value.ToString("yyyy-MM-dd HH:mm:sszzz", CultureInfo.InvariantCulture));
        Assert.Null(date.Alternative);
    }

    [Theory]
    [InlineData("soon")]
    [InlineData("209905277")]
    [InlineData("2024-02-30")]
    [InlineData("2024-13-01")]
    [InlineData("13/13/2024")]
    [InlineData("2024-05-27T25:00")]
    [InlineData("2024-05-27T10:00+99:00")]
    [InlineData("Someday 2024")]
    public void What_is_no_date_is_not_guessed(string text) => Assert.Null(Dates.Parse(text));

    [Fact]
    public void An_ambiguous_date_has_both_readings()
    {
        var date = Dates.Parse("03/04/2024")!;

        Assert.Equal((3, 4), (date.Value.Month, date.Alternative?.Month));
    }

    [Fact]
    public void A_date_with_no_offset_is_in_the_sites_zone()
    {
        var zone = TimeZoneInfo.CreateCustomTimeZone("east", TimeSpan.FromHours(9), null, null);

        Assert.Equal(
            new ParsedDate(new DateTimeOffset(2024, 5, 27, 0, 0, 0, TimeSpan.FromHours(9)), null),
            Dates.Parse("2024-05-27", zone)
        );
        Assert.True(Dates.Parse("2024-05-27T00:00Z", zone) is { Value.Offset.Ticks: 0 });
    }
}
