using Blobfind.Content.Sites;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.State;

namespace Blobfind.Publishing.Build;

/// <summary>The whole site once every changed file has been read: each page with its number and its breadcrumbs.</summary>
internal sealed class SitePages
{
    private readonly SectionTitles _titles;
    private readonly PageContents _contents;

    /// <param name="site">Has the titles of the site's navigation.</param>
    /// <param name="records">The records as they were read. They are completed in place, since they may be very many.</param>
    /// <param name="numbering">Numbers the pages whose content is new.</param>
    /// <param name="contents">Has the files of the pages that were read.</param>
    public SitePages(Site site, List<SourceRecord> records, Numbering numbering, PageContents contents)
    {
        _titles = new SectionTitles(site.SectionTitle, records.Select(record => record.Page).OfType<IndexedPage>());
        _contents = contents;
        for (var index = 0; index < records.Count; index++)
        {
            records[index] = Complete(records[index], numbering);
        }

        Records = records;
        Live = records.FindAll(record => record.Page is not null);
    }

    /// <summary>The record of every source file, in the order of their paths. One that has not changed is the same object as before.</summary>
    public IReadOnlyList<SourceRecord> Records { get; }

    /// <summary>The records that have a page.</summary>
    public IReadOnlyList<SourceRecord> Live { get; }

    public PageRef[] Find(IEnumerable<SourceRecord> live) => [.. live.Select(_contents.Find)];

    /// <summary>Several threads may ask at once, since the constructor has worked out the breadcrumbs of every page.</summary>
    public IReadOnlyList<string> BreadcrumbsOf(SourceRecord live) => _titles.Above(live.Page!).Titles;

    private SourceRecord Complete(SourceRecord record, Numbering numbering)
    {
        if (record.Page is not { } page)
        {
            return record;
        }

        var number = numbering.For(page);
        var breadcrumbs = _titles.Above(page).Hash;
        if (number == page.Number && breadcrumbs == page.Breadcrumbs)
        {
            return record;
        }

        return record with
        {
            Page = page with { Number = number, Breadcrumbs = breadcrumbs },
        };
    }
}
