using System.Globalization;
using System.Text.RegularExpressions;
using Blobfind.Content.Data;

namespace Blobfind.Content.Records.Columns;

/// <summary>Reads the dates of one table. A date such as 27/05/2024 shows how to read 03/04/2024 in another row.</summary>
internal sealed partial class DateColumn
{
    private const int Months = 12;

    private readonly bool? _dayFirst;

    /// <param name="texts">Every date in the table.</param>
    /// <param name="dayFirst">What the settings say, if anything.</param>
    public DateColumn(IEnumerable<string> texts, bool? dayFirst)
    {
        var shownOrders = texts.Select(IsDayFirst).OfType<bool>().Distinct();
        _dayFirst = dayFirst ?? (shownOrders.ToList() is [var only] ? only : null);
    }

    /// <summary>Returns the date, if the text is one, and a warning if it is not or if it can be read in two ways.</summary>
    public (ParsedDate? Date, string? Warning) Read(string text)
    {
        var withCentury = YearOfEitherCentury().Replace(text, "19$0");
        if (Dates.Parse(AsDate(withCentury)) is not { } date)
        {
            return (null, $"{Quoted.Text(text)} is not a date, so the record has none; write it as 2024-05-27 or 2024");
        }

        if (date.Alternative is { } alternative)
        {
            if (_dayFirst is null)
            {
                return (date, Doubt(text, date, "set 'dates' to day-first or month-first"));
            }

            var firstNumberIsDay = date.Value.Day == Numbers(text)?.First;
            date = new ParsedDate(firstNumberIsDay == _dayFirst ? date.Value : alternative, Alternative: null);
        }

        return (date, withCentury == text ? null : Doubt(text, date, "write its year with four digits"));
    }

    /// <summary>Returns <c>2024</c> or <c>2024-05</c> for a date that names no day, and else null.</summary>
    public static string? PartialForm(ParsedDate date) =>
        date.Precision switch
        {
            DatePrecision.Year => date.Value.ToString("yyyy", CultureInfo.InvariantCulture),
            DatePrecision.Month => date.Value.ToString("yyyy-MM", CultureInfo.InvariantCulture),
            _ => null,
        };

    private static string Doubt(string text, ParsedDate date, string cure) =>
        FormattableString.Invariant($"{Quoted.Text(text)} was read as {date.Value:d MMMM yyyy}; {cure}");

    /// <summary>Undoes what happens to a date in a cell that has the format of a number.</summary>
    private static string AsDate(string text)
    {
        // A program that holds years as floating-point numbers saves 2024 as 2024.0.
        if (text is [_, _, _, _, '.', '0'])
        {
            return text[..^".0".Length];
        }

        return ExcelDayCount().IsMatch(text)
            ? DateTime.FromOADate(double.Parse(text, CultureInfo.InvariantCulture)).ToString("s")
            : text;
    }

    private static bool? IsDayFirst(string text) =>
        Numbers(text) switch
        {
            (> Months, <= Months) => true,
            (<= Months, > Months) => false,
            _ => null,
        };

    private static (int First, int Second)? Numbers(string text)
    {
        var match = YearLast().Match(text);
        return match.Success ? (Number("first"), Number("second")) : null;

        int Number(string group) => int.Parse(match.Groups[group].ValueSpan, provider: null);
    }

    // Excel counts the days from 1900. These numbers are the years from 1927 to 2064.
    [GeneratedRegex(@"^[1-5][0-9]{4}(?:\.[0-9]+)?$")]
    private static partial Regex ExcelDayCount();

    // A page's 27-May-65 is in 2065. Excel takes the years from 30 on for the last century, and a catalogue is full of those.
    [GeneratedRegex(@"(?<=^[0-9]{1,2}[-/. ]+(?:[0-9]{1,2}|\p{L}+)[-/. ]+)[3-6][0-9](?![0-9])")]
    private static partial Regex YearOfEitherCentury();

    [GeneratedRegex("(?<![0-9/-])(?<first>[0-9]{1,2})[/-](?<second>[0-9]{1,2})[/-][0-9]{2}")]
    private static partial Regex YearLast();
}
