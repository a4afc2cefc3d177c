using System.Text.RegularExpressions;

namespace Blobfind.Content.Includes.Syntaxes;

/// <summary>In Liquid and Nunjucks, a tag between <c>{% raw %}</c> and <c>{% endraw %}</c> is shown and not run.</summary>
internal static class RawBlocks
{
    /// <summary>Returns the tags that are run.</summary>
    /// <param name="text">The template.</param>
    /// <param name="tags">Matches the wanted tags and the two raw tags, with each tag's name in the group <c>keyword</c>.</param>
    public static IEnumerable<Match> TagsOutside(string text, Regex tags)
    {
        var inRaw = false;
        for (var tag = tags.Match(text); tag.Success; tag = tag.NextMatch())
        {
            var keyword = tag.Groups["keyword"].Value;
            if (keyword is "raw" or "endraw")
            {
                inRaw = keyword == "raw";
            }
            else if (!inRaw)
            {
                yield return tag;
            }
        }
    }
}
