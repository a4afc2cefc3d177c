using System.Text.RegularExpressions;
using Blobfind.Content.Markup.Scanning;
using Blobfind.Content.Paths;

namespace Blobfind.Content.Includes.Syntaxes;

/// <summary>
/// <c>{% include file %}</c> and its relatives: in Jekyll, in Eleventy, and in the macros and include-markdown plugins
/// of MkDocs. An include whose file is named by a variable is not followed.
/// </summary>
/// <param name="folders">The folders of the project in which a name is looked up.</param>
internal sealed partial class LiquidIncludes(params string[] folders) : IIncludeSyntax
{
    // This bounds how much an argument that is printed again and again can add.
    private const int MaxFilledOutputs = 500;

    /// <summary>
    /// Whether a name needs no quotes, and the file sees its arguments as <c>include.name</c>, as in Jekyll.
    /// </summary>
    public bool IsJekyll { get; init; }

    public IEnumerable<Include> Find(string text, IncludingFile file) =>
        RawBlocks.TagsOutside(text, IncludeOrRawTag()).Select(tag => Read(tag, text, file)).OfType<Include>();

    /// <summary>The include-markdown plugin takes the text between a <c>start</c> and an <c>end</c> string.</summary>
    private static FilePart? PartBetween(string? start, string? end)
    {
        if (start is null && end is null)
        {
            return null;
        }

        return new FilePart(start ?? end!, text =>
        {
            var afterStart = start is null ? text : text.Split(start, 2).ElementAtOrDefault(1);
            return end is null ? afterStart : afterStart?.Split(end, 2)[0];
        });
    }

    private static string Spell(TagArgument argument)
    {
        var escaped = argument.Value.Replace("\"", "&quot;", StringComparison.Ordinal);
        return $"{argument.Name}=\"{escaped}\"";
    }

    private Include? Read(Match tag, string text, IncludingFile file)
    {
        var written = tag.Groups["arguments"].Value.TrimEnd('-');
        if (TagArguments.Parse(written) is not [{ Name: "" } name, .. var arguments])
        {
            return null;
        }

        var isVariable =
            name.Value.Contains('{')
            || !(name.IsQuoted || IsJekyll || name.Value.Contains('/') || HasTemplateExtension(name.Value));
        if (isVariable)
        {
            // A theme's own files often choose their parts in this way, and those hold none of the page's words.
            const string Obstacle = "a variable names its file; write the file's name, or index the built site";
            return file.IsPage ? Include.Unknown(Include.PlaceOf(tag), written.Trim(), Obstacle) : null;
        }

        var keyword = tag.Groups["keyword"].Value;
        var isMarkdownPlugin = keyword == "include-markdown";
        var takesPart = isMarkdownPlugin || (!IsJekyll && keyword == "include");

        // Liquid joins the file's text to the heading's last word. The index keeps them apart, so it has no anchor.
        var doubt = TrimsSpaceInHeading(tag, text) ? Placeholder.Unknown.ToString() : "";
        return new Include(Include.PlaceOf(tag), name.Value, Candidates(keyword, name.Value, file))
        {
            Form = isMarkdownPlugin ? IncludeForm.Indented : IncludeForm.Verbatim,
            Part = takesPart ? PartBetween(arguments.Value("start"), arguments.Value("end")) : null,
            Adapt = content =>
                Fill(SitePath.IsMarkdown(name.Value) ? content : Indentation().Replace(content, ""), arguments) + doubt,
            MayBeMissing = IsJekyll && keyword != "include_relative",
            StaysIfNotFollowed = true,
        };
    }

    private static bool TrimsSpaceInHeading(Match tag, string text)
    {
        var trims = tag.ValueSpan.StartsWith("{%-") || tag.ValueSpan.EndsWith("-%}");
        return trims && text[text.AsSpan(0, tag.Index).LastIndexOf('\n') + 1] == '#';
    }

    private static bool HasTemplateExtension(string name) =>
        SitePath.HasExtension(name, ".md", ".html", ".njk", ".liquid");

    private string[] Candidates(string keyword, string name, IncludingFile file)
    {
        var startsWithDots =
            name.StartsWith("./", StringComparison.Ordinal) || name.StartsWith("../", StringComparison.Ordinal);
        var isRelative = IsJekyll ? keyword == "include_relative" : startsWithDots;
        var paths = isRelative ? [file.Beside(name)] : folders.Select(folder => file.InProject(folder, name));

        // Liquid adds its own extension to a name that has none.
        var lacksExtension = !IsJekyll && SitePath.Extension(name).IsEmpty;
        return [.. paths.Select(path => lacksExtension ? path + ".liquid" : path)];
    }

    /// <summary>Prints the include's quoted arguments where its file asks for them.</summary>
    private string Fill(string content, List<TagArgument> arguments)
    {
        var prefix = IsJekyll ? "include." : "";
        var literals = arguments.FindAll(argument => argument is { IsQuoted: true, Name.Length: > 0 });
        var unprinted = literals.ToList();
        string Print(Match output)
        {
            var argument = literals.Find(argument => prefix + argument.Name == output.Groups["variable"].Value);
            if (argument is null)
            {
                return output.Value;
            }

            unprinted.Remove(argument);
            return argument.Value;
        }

        var filled = literals.Count == 0 ? content : Output().Replace(content, Print, MaxFilledOutputs);

        // The file may show the other arguments by way of its own variables, so a tag with those stays in the page.
        var kept = string.Join(' ', unprinted.Select(Spell));
        return VisibleArguments.Of(tagName: "", kept) is null ? filled : $"{filled}\n{{% included {kept} %}}";
    }

    [GeneratedRegex(
        @"\{%-?\s*(?<keyword>raw|endraw|include-markdown|include_relative|include_cached|include|render)(?![\w-])(?<arguments>(?>(?:[^%]|%(?!\})(?<!\{%)){0,2000}))%\}"
    )]
    private static partial Regex IncludeOrRawTag();

    [GeneratedRegex(@"\{\{-?\s*(?<variable>[\w.-]*\w)\s*(?:\|[^{}]*)?-?\}\}")]
    private static partial Regex Output();

    // The indentation of an HTML template means nothing, but Markdown would take it for code.
    [GeneratedRegex(@"^[ \t]+", RegexOptions.Multiline)]
    private static partial Regex Indentation();
}
