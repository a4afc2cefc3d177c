using System.Text.RegularExpressions;
using Blobfind.Content.Records.Tables;

namespace Blobfind.Content.Records.Columns;

/// <summary>
/// Reads the authors of one table. A name such as "Lovelace, Ada" shows how to read "García Márquez, Gabriel José" in
/// another row, which could also be two names.
/// </summary>
internal sealed partial class AuthorColumn
{
    private readonly bool _putsSurnamesFirst;

    /// <param name="cells">Every cell of authors in the table.</param>
    public AuthorColumn(IEnumerable<Cell> cells)
    {
        var withCommas = cells
            .Where(cell => cell.Text.Length <= RecordLimits.CellLength && HasComma(cell.Text))
            .ToList();
        var surnamesFirst = withCommas.Count(cell =>
            Names(cell, putsSurnamesFirst: false).Any(CommaBeforeName().IsMatch)
        );
        _putsSurnamesFirst = surnamesFirst > withCommas.Count - surnamesFirst;
    }

    /// <summary>As <see cref="ListColumn.Items"/>, but a name may hold commas, and "and" separates names as in BibTeX.</summary>
    public IEnumerable<string> Names(Cell cell) => Names(cell, _putsSurnamesFirst);

    private static IEnumerable<string> Names(Cell cell, bool putsSurnamesFirst)
    {
        if (ListColumn.ClearItems(cell) is { } names)
        {
            return names;
        }

        // "Food and Drug Administration" is one name, so "and" counts only if each side has more than one word.
        var joined = And().Split(cell.Text);
        var groups = Array.TrueForAll(joined, HasSeveralWords) ? joined : [cell.Text];

        // In "Ada Lovelace, Alan Turing and Grace Hopper", the last name shows that given names come first.
        var mayBeSurnameFirst = putsSurnamesFirst && Array.TrueForAll(groups, HasComma);
        return groups.SelectMany(group => SplitAtCommas(group, mayBeSurnameFirst));
    }

    private static string[] SplitAtCommas(string text, bool putsSurnamesFirst)
    {
        if (YearsOfLife().IsMatch(text))
        {
            return BetweenNamesWithYears().Split(text);
        }

        var pieces = CommaBeforeName().Split(text.Trim());
        if (Array.Exists(pieces, piece => Initials().IsMatch(piece)))
        {
            return BetweenNamesWithInitials().Split(text);
        }

        if (pieces is not [var first, var second] || !HasComma(text))
        {
            return pieces;
        }

        // "Le Guin, Ursula K." is one name, and "Smith J., Doe A." is two.
        var endsInMiddleInitial =
            second.EndsWith('.') && LastInitial().IsMatch(second) && !LastInitial().IsMatch(first);
        var isOneName = putsSurnamesFirst || endsInMiddleInitial || !Array.TrueForAll(pieces, HasSeveralWords);
        return isOneName ? [text] : pieces;
    }

    private static bool HasComma(string text) => text.Contains(',');

    private static bool HasSeveralWords(string text) => text.AsSpan().Trim().Contains(' ');

    [GeneratedRegex(@"[,，、](?!\s*(?:Jr|Sr|II|III|IV|Inc|Ltd)\b)\s*")]
    private static partial Regex CommaBeforeName();

    [GeneratedRegex(@",? (?:and|&) ")]
    private static partial Regex And();

    [GeneratedRegex(@"^(?:\p{Lu}\.[ -]?)+$")]
    private static partial Regex Initials();

    [GeneratedRegex(@" (?:\p{Lu}\.?){1,3}$")]
    private static partial Regex LastInitial();

    // In "Smith, J., Doe, A. B.", a name ends with its last initial.
    [GeneratedRegex(@"(?<=\p{Lu}\.), ")]
    private static partial Regex BetweenNamesWithInitials();

    // A library's catalogue writes "Austen, Jane, 1775-1817" or "Kempe, Margery, approximately 1373-".
    [GeneratedRegex(@", (?:\p{Ll}+\.? )?-?[0-9]{3,4}\b")]
    private static partial Regex YearsOfLife();

    [GeneratedRegex(@"(?<=[0-9]-?), (?=\p{Lu})")]
    private static partial Regex BetweenNamesWithYears();
}
