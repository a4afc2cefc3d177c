using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Blobfind.Content.Paths;

namespace Blobfind.Content.Records.Columns;

/// <summary>Turns what a cell says into a path on the site or a whole web address, and into nothing else.</summary>
internal static partial class RecordUrl
{
    private const int MaxLength = 4000;

    // An address that was copied from a web page may have a zero-width space or a direction mark at either end.
    private static readonly char[] Invisible = [' ', '\u200B', '\u200E', '\u200F', '\u202A', '\u202C', '\u2060'];

    private static readonly string[] WordsForNone = ["", "-", "–", "—", "?", "n/a", "na", "none", "null", "tbd"];

    private static readonly SearchValues<char> Unescaped = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/!$&'()*+,;=:@?#%[]"
    );

    public static bool IsWebAddress(string text) =>
        text.StartsWith("https://", StringComparison.OrdinalIgnoreCase)
        || text.StartsWith("http://", StringComparison.OrdinalIgnoreCase);

    /// <param name="text">The cell, as one clean line.</param>
    /// <param name="basePath">Where the site is served. It is percent-encoded, and starts and ends with a slash.</param>
    /// <returns>The URL, which is empty if there is none, and the reason if one was dropped.</returns>
    public static (string Url, string? Problem) Read(string text, string basePath)
    {
        text = text.Trim(Invisible);
        if (WordsForNone.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return ("", null);
        }

        if (text.Length > MaxLength)
        {
            return ("", $"is longer than {MaxLength} characters");
        }

        if (text.StartsWith("www.", StringComparison.OrdinalIgnoreCase))
        {
            return WebAddress($"https://{text}");
        }

        if (IsWebAddress(text))
        {
            return WebAddress(text);
        }

        // A word such as "Read" is what a hyperlink leaves behind when a workbook is saved as CSV.
        var isWord = !SignOfPath().IsMatch(text);
        return isWord || UrlPath.LeavesHost(text) || HostWithoutScheme().IsMatch(text) || WrappedAddress().IsMatch(text)
            ? ("", "is neither a path nor an address that starts with https:// or http://")
            : (Path(text, basePath), null);
    }

    private static (string Url, string? Problem) WebAddress(string text)
    {
        // A reference manager lists all the addresses of a work in one cell.
        text = BeforeNextAddress().Split(text, count: 2)[0];
        if (!Uri.TryCreate(text, UriKind.Absolute, out var address) || address.Host.Length == 0)
        {
            return ("", "is not a valid web address");
        }

        if (address.UserInfo.Length > 0)
        {
            return ("", "holds a user name or a password");
        }

        return (address.Scheme + Escape(text[address.Scheme.Length..]), null);
    }

    /// <summary>A path that was copied from a browser's address bar already starts with the base path.</summary>
    private static string Path(string text, string basePath)
    {
        var pathEnd = text.AsSpan().IndexOfAny('?', '#') is var found and >= 0 ? found : text.Length;
        var path = Escape(SitePath.Normalize(text[..pathEnd].Replace('\\', '/')));
        var hasBasePath = text.StartsWith('/') && path.StartsWith(basePath, StringComparison.Ordinal);
        return (hasBasePath ? path : basePath + path[1..]) + Escape(text[pathEnd..]);
    }

    /// <summary>Percent-encodes what a URL may not hold, and leaves alone what is encoded already.</summary>
    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var rune in LonePercentSign().Replace(text, "%25").EnumerateRunes())
        {
            if (rune.IsAscii && Unescaped.Contains((char)rune.Value))
            {
                escaped.Append((char)rune.Value);
            }
            else
            {
                escaped.Append(Uri.EscapeDataString(rune.ToString()));
            }
        }

        return escaped.ToString();
    }

    [GeneratedRegex(@"[/\\]|^[?#]|\.[A-Za-z][A-Za-z0-9]{1,4}(?:$|[?#])")]
    private static partial Regex SignOfPath();

    [GeneratedRegex(@"(?:,? | ?[;|] ?)(?=https?://|www\.)")]
    private static partial Regex BeforeNextAddress();

    // "[Read](https://example.org)" and "<https://example.org>" have slashes, but they are not paths.
    [GeneratedRegex("^[^/?#]*://")]
    private static partial Regex WrappedAddress();

    [GeneratedRegex("%(?![0-9A-Fa-f]{2})")]
    private static partial Regex LonePercentSign();

    // As paths on this site, "doi.org/10.1000/182", "10.1000/182" and "example.com" would lead nowhere.
    [GeneratedRegex(@"^(?:[\w-]+\.)+(?:[\w-]{2,}/|(?:com|org|net|edu|gov|io)$)")]
    private static partial Regex HostWithoutScheme();
}
