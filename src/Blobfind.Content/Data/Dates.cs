using System.Globalization;
using System.Text.RegularExpressions;

namespace Blobfind.Content.Data;

/// <summary>The smallest part of the calendar that a date names.</summary>
internal enum DatePrecision
{
    Day,
    Month,
    Year,
}

/// <param name="Value">With the offset that was written, else that of the site's time zone.</param>
/// <param name="Alternative">The other reading of a date such as 03/04/2024.</param>
internal sealed record ParsedDate(DateTimeOffset Value, DateTimeOffset? Alternative)
{
    public DatePrecision Precision { get; init; }

    public DateTimeOffset Earliest => Alternative < Value ? Alternative.Value : Value;

    public DateTimeOffset Latest => Alternative > Value ? Alternative.Value : Value;
}

/// <summary>Reads dates in their usual spellings. The machine's locale, time zone and clock play no part.</summary>
internal static partial class Dates
{
    private const int MaxLength = 80;

    // A year of two digits is read as one from 1970 to 2069.
    private const int FirstTwoDigitYear = 70;
    private const int HoursPerHalfDay = 12;
    private const int MillisecondDigits = 3;
    private const int LeapSecond = 60;
    private const RegexOptions Options =
        RegexOptions.IgnoreCase
        | RegexOptions.CultureInvariant
        | RegexOptions.ExplicitCapture
        | RegexOptions.IgnorePatternWhitespace;

    private static readonly TimeSpan MaxOffset = TimeSpan.FromHours(14);

    public static ParsedDate? Parse(string? text, TimeZoneInfo? zone = null)
    {
        if (text is null || text.Length > MaxLength)
        {
            return null;
        }

        if (UnixTime().Match(text) is { Success: true } unixTime)
        {
            return FromUnixTime(unixTime, zone);
        }

        var match = DateAndTime().Match(text.Trim());
        if (!match.Success)
        {
            return null;
        }

        var offset = WrittenOffset(match);
        if (offset?.Duration() > MaxOffset || TimeOfDay(match) is not { } time)
        {
            return null;
        }

        var year = Year(match);
        var month = Month(match);
        var day = Number(match, "day", otherwise: 1);

        // Only a date with the year last has a separator. Slashes put the month first, as in America. Dots and dashes
        // put the day first.
        var separator = match.Groups["separator"].Value;
        if (separator is "." or "-")
        {
            (month, day) = (day, month);
        }

        var usual = Moment(Day(year, month, day) + time, offset, zone);
        var maySwap = separator.Length > 0 && month != day;
        var swapped = maySwap ? Moment(Day(year, month: day, day: month) + time, offset, zone) : null;
        if (usual is null)
        {
            return swapped is null ? null : new ParsedDate(swapped.Value, null);
        }

        // Nobody writes the month first with dots, so they leave no doubt.
        return new ParsedDate(usual.Value, separator == "." ? null : swapped) { Precision = PrecisionOf(match) };
    }

    private static DatePrecision PrecisionOf(Match match)
    {
        if (match.Groups["day"].Success)
        {
            return DatePrecision.Day;
        }

        return match.Groups["month"].Success || match.Groups["name"].Success ? DatePrecision.Month : DatePrecision.Year;
    }

    private static ParsedDate FromUnixTime(Match match, TimeZoneInfo? zone)
    {
        var seconds = long.Parse(match.Groups["seconds"].ValueSpan, CultureInfo.InvariantCulture);
        var moment = DateTimeOffset.FromUnixTimeSeconds(seconds).AddMilliseconds(Milliseconds(match));
        return new ParsedDate(moment.ToOffset(zone?.GetUtcOffset(moment) ?? TimeSpan.Zero), null);
    }

    private static int Milliseconds(Match match)
    {
        var fraction = match.Groups["fraction"].Value.PadRight(MillisecondDigits, '0');
        return int.Parse(fraction.AsSpan(0, MillisecondDigits), CultureInfo.InvariantCulture);
    }

    private static int Number(Match match, string group, int otherwise = 0)
    {
        var digits = match.Groups[group];
        return digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : otherwise;
    }

    private static int Year(Match match)
    {
        var year = Number(match, "year");
        if (match.Groups["year"].Length > 2)
        {
            return year;
        }

        return year < FirstTwoDigitYear ? 2000 + year : 1900 + year;
    }

    /// <summary>The month's number, which is 0 for a name that is not known.</summary>
    private static int Month(Match match)
    {
        if (!match.Groups["name"].Success)
        {
            return Number(match, "month", otherwise: 1);
        }

        var written = match.Groups["name"].Value;
        var names = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
        return Array.FindIndex(names, name => name.StartsWith(written, StringComparison.OrdinalIgnoreCase)) + 1;
    }

    private static DateTime? Day(int year, int month, int day)
    {
        var hasMonth = year is >= 1 and <= 9999 && month is >= 1 and <= 12;
        var exists = hasMonth && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Unspecified) : null;
    }

    private static DateTimeOffset? Moment(DateTime? localTime, TimeSpan? writtenOffset, TimeZoneInfo? zone)
    {
        if (localTime is not { } local)
        {
            return null;
        }

        // On the first and last days of the calendar, an offset can lead to a moment that .NET cannot hold.
        var offset = writtenOffset ?? zone?.GetUtcOffset(local) ?? TimeSpan.Zero;
        var utcTicks = local.Ticks - offset.Ticks;
        var isInRange = utcTicks >= 0 && utcTicks <= DateTime.MaxValue.Ticks;
        return new DateTimeOffset(local, isInRange ? offset : TimeSpan.Zero);
    }

    private static TimeSpan? TimeOfDay(Match match)
    {
        var hour = Number(match, "hour");
        var minute = Number(match, "minute");
        var second = Number(match, "second");
        if (match.Groups["half"].Success && hour <= HoursPerHalfDay)
        {
            var isAfternoon = match.Groups["half"].Value is "p" or "P";
            hour %= HoursPerHalfDay;
            hour += isAfternoon ? HoursPerHalfDay : 0;
        }

        if (hour >= TimeSpan.HoursPerDay || minute >= TimeSpan.MinutesPerHour || second > LeapSecond)
        {
            return null;
        }

        return new TimeSpan(0, hour, minute, Math.Min(second, LeapSecond - 1), Milliseconds(match));
    }

    private static TimeSpan? WrittenOffset(Match match)
    {
        var sign = match.Groups["sign"];
        if (!sign.Success)
        {
            return ZoneHours(match.Groups["zone"].Value) is { } hours ? TimeSpan.FromHours(hours) : null;
        }

        var offset = new TimeSpan(Number(match, "offsetHour"), Number(match, "offsetMinute"), 0);
        return sign.Value == "-" ? -offset : offset;
    }

    // Other abbreviations name several zones each, so the site's own zone is the better guess.
    private static int? ZoneHours(string name) =>
        name.ToUpperInvariant() switch
        {
            "Z" or "UT" or "UTC" or "GMT" => 0,
            "CET" => 1,
            "CEST" => 2,
            "JST" => 9,
            "EDT" => -4,
            "EST" or "CDT" => -5,
            "CST" or "MDT" => -6,
            "MST" or "PDT" => -7,
            "PST" => -8,
            _ => null,
        };

    // These are seconds since 1970, or milliseconds, from 1979 on. A shorter number is more likely a date such as
    // 20240527 with a slip in it.
    [GeneratedRegex(
        @"^\s* @? ((?<seconds>[3-9][0-9]{8}|[0-9]{10}) (\.(?<fraction>[0-9]+))? | (?<seconds>[0-9]{10}) (?<fraction>[0-9]{3})) \s*$",
        Options
    )]
    private static partial Regex UnixTime();

    [GeneratedRegex(
        """
            ^
            ((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
            (   # 2024-May-27 or 2024 May. This comes first, or the month would pass for the name of a time zone.
                (?<year>[0-9]{4}) [-\s] (?<name>(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6})
                ([-\s] (?<day>[0-9]{1,2}))?
            |   # 2024-05-27, 2024/5, 2024年5月 or 2024年5月27日
                (?<year>[0-9]{4}) [-/.年]\s? (?<month>[0-9]{1,2}) (月 | [-/.月]\s? (?<day>[0-9]{1,2}) 日?)?
            |   # 2024, 2024年 or 20240527
                (?<year>[0-9]{4}) (年 | (?<month>[0-9]{2}) (?<day>[0-9]{2}))?
            |   # 05/2024
                (?<month>[0-9]{1,2}) [-/.] (?<year>[0-9]{4})
            |   # 05/27/2024 or 27.05.24
                (?<month>[0-9]{1,2}) (?<separator>[-/.]) (?<day>[0-9]{1,2}) \k<separator> (?<year>[0-9]{4}|[0-9]{2})
            |   # 27th of May, 2024 or 27-May-24
                (?<day>[0-9]{1,2}) (st|nd|rd|th|\.)? [-/\s]+ (of\s)?
                (?<name>[a-z]{3,9}) \.?,? [-/\s]+ (?<year>[0-9]{4}|[0-9]{2})
            |   # May 27th, 2024 or Sept. 2024
                (?<name>[a-z]{3,9}) \.? [-\s]+ ((?<day>[0-9]{1,2}) (st|nd|rd|th)? [-,\s]+)? (?<year>[0-9]{4})
            )
            (   # T23:30:00.123 or at 3:05 pm
                (t|,?\s+(at\s+)?) (?<hour>[0-9]{1,2})
                (:?(?<minute>[0-9]{2}) (:?(?<second>[0-9]{2}) ([.,](?<fraction>[0-9]+))?)?)?
                (\s*(?<half>[ap])\.?m\.?)?
            )?
            (   # Z, EST, -08:00, -0700 MST or GMT+0200 (Central European Summer Time)
                (?<=[0-9]{2}:?[0-9]{2}.*) \s* (?<zone>[a-z]{1,4})? \s*
                (
                    (?<=[:t\s].*) (?<sign>[-+]) (?<offsetHour>[0-9]{1,2}) (:?(?<offsetMinute>[0-9]{2}))?
                    (\s+([a-z]{3,5}|\(.*\)))?
                )?
            )?
            $
            """,
        Options
    )]
    private static partial Regex DateAndTime();
}
