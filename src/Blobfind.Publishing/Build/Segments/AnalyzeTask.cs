using Blobfind.Index.Pages;
using Blobfind.Index.Segments;
using Blobfind.Model;
using Blobfind.Publishing.Links;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>Analyses a batch of a segment's pages, and writes a sorted run of their postings.</summary>
/// <param name="Language">The segment's language.</param>
/// <param name="FrequentWords">Its frequent words, if it is large.</param>
/// <param name="PageFiles">Gets the files of the pages.</param>
/// <param name="Pages">The pages, in the order of their paths.</param>
/// <param name="Breadcrumbs">The breadcrumbs of each.</param>
/// <param name="Links">The links to them.</param>
internal sealed record AnalyzeTask(
    string Language,
    string[] FrequentWords,
    PageFiles PageFiles,
    PageRef[] Pages,
    IReadOnlyList<string>[] Breadcrumbs,
    Mentions Links
) : BuildTask
{
    protected override async Task<TaskResult> WorkAsync(TaskContext context)
    {
        var (site, _) = await context.OpenSiteAsync();
        var builder = new RunBuilder(Language, FrequentWords, site.Settings.Search);
        await AnalyzeAsync(context, builder);

        var run = builder.Build(context.BlockBytes);
        var terms = await context.Output.AddAsync(run.Terms);
        return new AnalyzeResult(terms, await context.Output.AddAsync(run.Columns), run.Words);
    }

    private async Task AnalyzeAsync(TaskContext context, RunBuilder builder)
    {
        var links = await Links.LoadAsync(context.Input);
        await PageFiles.LoadAsync(context, Pages, (index, page) =>
        {
            var number = Pages[index].Number;
            var pageContext = new PageContext(Breadcrumbs[index], links.LinksTo(number));
            builder.Add(Pages[index].Path, number, PageParts.Cut(page), pageContext);
        });
    }
}

/// <summary>A stored <see cref="BatchRun"/>.</summary>
internal sealed record AnalyzeResult(StoredBlock[] Terms, Piece Columns, long Words) : TaskResult;
