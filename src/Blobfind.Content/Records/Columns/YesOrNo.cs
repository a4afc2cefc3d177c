using Blobfind.Content.Text;

namespace Blobfind.Content.Records.Columns;

/// <summary>Reads a cell that is ticked or not, as people type it and as spreadsheet programs save it in their languages.</summary>
internal static class YesOrNo
{
    private static readonly HashSet<string> Yes = Words(
        "true t yes y on x 1 1.0 1,0 -1 ✓ ✔ ☑ ☒ ✅ draft private checked"
            + " wahr ja j vrai oui verdadero sí si vero sì verdadeiro sim waar sant sand sann tosi kyllä prawda tak pravda ano"
            + " igaz igen doğru evet истина да はい 是 예"
    );

    private static readonly HashSet<string> No = Words(
        "false f no n off 0 0.0 0,0 0.00 0,00 - ☐ public unchecked"
            + " falsch nein faux non falso não nao onwaar nee falskt falsk usann nej nei epätosi ei fałsz nie nepravda ne"
            + " hamis nem yanlış yanliş hayır ложь нет いいえ 否 아니요"
    );

    /// <summary>Returns null for any other text.</summary>
    public static bool? Read(string text)
    {
        var word = Plain(text);
        if (word.Length == 0 || No.Contains(word))
        {
            return false;
        }

        return Yes.Contains(word) ? true : null;
    }

    /// <summary>A dash stands for an empty cell.</summary>
    public static bool IsDash(string text) => Plain(text) is "-" or "";

    private static string Plain(string text)
    {
        var plain = Typography.ToPlain(text).Trim().ToLowerInvariant();

        // Quotes with nothing in them are not an empty cell: a ditto mark repeats the cell above.
        return plain.Trim(Typography.Quotes) is { Length: > 0 } unquoted ? unquoted : plain;
    }

    private static HashSet<string> Words(string words) => [.. words.Split(' ')];
}
