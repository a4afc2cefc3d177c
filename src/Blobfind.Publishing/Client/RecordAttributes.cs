using System.Net;
using Blobfind.Content.Records;
using Blobfind.Content.Sites;
using Blobfind.Model.Settings;

namespace Blobfind.Publishing.Client;

/// <summary>
/// Sets up the ready search page for a site with records. Such a site may have no page of its own in which to set the
/// element's attributes, so they follow from the settings.
/// </summary>
internal static class RecordAttributes
{
    private const string SitesLanguage = "language=\"und\"";

    private static readonly string[] BuiltInFacets = ["tags", "categories", "authors"];

    /// <summary>Returns null for a site with no records.</summary>
    public static string? Of(Site site)
    {
        var hasPages = site.Pages.Paths.Any(path => !RowPath.IsRow(path));
        var sources = site.RecordFiles.Select(file => file.Settings.Source).Distinct().Count();
        return Of(site.Settings.Search, hasSeveralSources: sources + (hasPages ? 1 : 0) > 1);
    }

    public static string? Of(SearchSettings settings, bool hasSeveralSources)
    {
        if (settings.SourceFilter is not { } sourceFilter)
        {
            return null;
        }

        var fields = settings.Fields.Where(field => !field.IsBuiltIn).ToList();
        string[] source = hasSeveralSources ? [sourceFilter] : [];
        var facets = source
            .Concat(BuiltInFacets)
            .Concat(fields.Where(field => field.Filter).Select(field => field.Name));
        var shown = fields.Where(field => field.Return).Select(field => field.Name).Prepend("authors");

        // A bibliography has works in many languages, and its reader wants all of them.
        return $"language=\"*\" facets=\"{List(facets)}\" show=\"{List(shown)}\"";
    }

    /// <summary>Puts the attributes in place of the one that limits the page to the site's language.</summary>
    public static string AddTo(string html, string? attributes) =>
        html.Replace(SitesLanguage, attributes ?? SitesLanguage, StringComparison.Ordinal);

    private static string List(IEnumerable<string> names) => WebUtility.HtmlEncode(string.Join(' ', names));
}
