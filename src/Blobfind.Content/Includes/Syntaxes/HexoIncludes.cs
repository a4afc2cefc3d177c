using System.Text.RegularExpressions;

namespace Blobfind.Content.Includes.Syntaxes;

/// <summary>Hexo's <c>{% include_code title lang:js from:2 to:9 file %}</c>, in which only the file is required.</summary>
/// <param name="codeFolder">The folder of the project that holds such files.</param>
internal sealed partial class HexoIncludes(string codeFolder) : IIncludeSyntax
{
    public IEnumerable<Include> Find(string text, IncludingFile file) =>
        RawBlocks.TagsOutside(text, IncludeOrRawTag()).Select(tag => Read(tag, file)).OfType<Include>();

    private Include? Read(Match tag, IncludingFile file)
    {
        var words = tag.Groups["arguments"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.LastOrDefault(word => !word.Contains(':')) is not { } name)
        {
            return null;
        }

        string? Option(string prefix) =>
            words.FirstOrDefault(word => word.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..];

        var (first, last) = (Option("from:"), Option("to:"));
        return new Include(Include.PlaceOf(tag), name, [file.InProject(codeFolder, name)])
        {
            Form = IncludeForm.Code,
            Part = (first ?? last) is null ? null : FilePart.Lines($"{first}-{last}", '-'),
            StaysIfNotFollowed = true,

            // Hexo shows nothing for a missing file, and it runs no tag that is quoted in code.
            MayBeMissing = true,
        };
    }

    [GeneratedRegex(@"\{%\s*(?<keyword>raw|endraw|include_code)(?![\w-])(?<arguments>[^{}%\n]{0,1000})%\}")]
    private static partial Regex IncludeOrRawTag();
}
