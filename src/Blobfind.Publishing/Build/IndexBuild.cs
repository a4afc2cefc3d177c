using Blobfind.Content.Sites;
using Blobfind.Index.Format;
using Blobfind.Index.Segments;
using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Build.Reading;
using Blobfind.Publishing.Build.Segments;
using Blobfind.Publishing.Client;
using Blobfind.Publishing.Links;
using Blobfind.Publishing.Outputs;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build;

/// <summary>Makes the next index, step by step. No new file reaches the target before <see cref="WriteAsync"/>.</summary>
internal sealed class IndexBuild(
    RunContext run,
    Scheduler scheduler,
    Site site,
    StartingPoint start,
    WriteOptions headers
)
{
    private readonly PageFiles _files = new(start.Baseline.Spaces, headers);
    private readonly Numbering _numbering = new(start.Baseline);

    public LinkStore Links { get; } = new(run, scheduler, start.Links);

    /// <summary>Reads the sources that may have changed.</summary>
    public async Task<SitePages> ReadPagesAsync()
    {
        var contents = new PageContents();
        var read = await new PageUpdate(run, scheduler, site, start, contents, Links).RunAsync();
        return new SitePages(site, read, _numbering, contents);
    }

    /// <summary>Makes the new segments, and gathers all the files of the run's name space.</summary>
    public async Task<UnnamedIndex> IndexAsync(SitePages pages)
    {
        var baseline = start.Baseline;
        var livePages = pages.Live.Select(record => record.Page!).ToList();
        var pageSpaces = PageSpacePlan.For(baseline.Spaces, livePages, baseline.NextNumber);
        var (languages, files) = await new SegmentUpdate(
            run,
            scheduler,
            start,
            pages,
            _files,
            _numbering,
            Links
        ).RunAsync();

        var toWrite = pages.Live.Where(record => pageSpaces.Writes(record.Page!)).ToList();
        await scheduler.ExpectAsync(Batches.BytesOf(toWrite, record => record.Page!.Size));
        return new UnnamedIndex(pageSpaces, languages, new NameSpace(toWrite, files));
    }

    /// <summary>The manifest of the index, now that its name space has the name <paramref name="space"/>.</summary>
    public Manifest Describe(UnnamedIndex index, string space, BuildKeys keys, TimeSpan ttl, Pins pins)
    {
        SegmentEntry Named(SegmentEntry entry) =>
            entry.Space == NameSpace.Unnamed ? entry with { Space = space } : entry;

        var segments = index.Languages.ToDictionary(
            language => language.Language,
            IReadOnlyList<SegmentEntry> (language) => [.. language.Entries.Select(Named)]
        );
        var digests = index.Languages.ToDictionary(language => language.Language, language => language.Digests);

        // An index with no pages has no name space, and must give the same manifest in every run.
        var ranges = index.PageSpaces.Complete(space).Ranges;
        var firstSpace = ranges.Count == 0 ? "" : ranges[0].Space;
        var search = site.Settings.Search;
        return ManifestBuilder.Build(firstSpace, ClientAssets.Engine.Path, ttl, site.Language, search, segments) with
        {
            LaterSpaces = ranges.Count > 1 ? [.. ranges.Skip(1)] : null,
            Pins = pins.Entries(),
            Build = new BuildDigests(keys.Index, keys.Client, digests),
        };
    }

    /// <summary>Writes the name space, and restores the published pages that the target was found to lack.</summary>
    public async Task WriteAsync(UnnamedIndex index, string space, SitePages pages, StateFile state)
    {
        if (!index.Space.IsEmpty)
        {
            await state.MarkUnfinishedAsync(run.Cancellation);
        }

        bool IsLost(SourceRecord record) =>
            record.Page!.Number < start.Baseline.NextNumber && start.LacksFilesOf(record.Page);

        var lostPages = pages.Live.Where(IsLost).ToList();
        scheduler.WillWrite(space);
        var tasks = index.Space.PlanWriting(space, pages, _files, lostPages, run.Options.Batches);
        var stage = new Stage<WriteResult>(RunStage.Writing, tasks)
        {
            StillHolds = (task, _) => tasks[task]().IsAllIn(start.Inventory),
        };
        await scheduler.RunAsync(stage);
        if (scheduler.HasJob && !index.Space.IsEmpty)
        {
            await ConfirmWrittenAsync(space, tasks);
        }
    }

    /// <summary>Makes the other outputs that are on. They hold the whole site, so every page is loaded.</summary>
    public async Task<IEnumerable<OutputFile>> RenderOutputsAsync(SitePages pages)
    {
        var settings = site.Settings;
        if (!settings.Outputs.Any)
        {
            return [];
        }

        var context = scheduler.ContextFor(RunStage.Indexing);
        var mentions = settings.Outputs.Standalone
            ? await Links.FindAsync(
                pages.Live,
                [
                    [.. pages.Live],
                ]
            )
            : null;
        var links = mentions is null ? null : await mentions[0].LoadAsync(context.Input);
        var breadcrumbs = pages.Live.Select(pages.BreadcrumbsOf).ToList();
        var loaded = new OutputPage[pages.Live.Count];
        await _files.LoadAsync(context, pages.Find(pages.Live), (index, page) =>
        {
            var record = pages.Live[index];
            var pageContext = new PageContext(breadcrumbs[index], links?.LinksTo(record.Page!.Number) ?? []);
            loaded[index] = new OutputPage(record.Path, page, pageContext);
        });
        return OutputFiles.Render(settings.Outputs, loaded, settings.Search, site.Language, site.BasePath);
    }

    /// <summary>
    /// A job writes for so long that a deploy of the site may delete some of its files before the commit. If the target has
    /// no manifest, no event tells of that.
    /// </summary>
    private async Task ConfirmWrittenAsync(string space, List<Func<WriteTask>> tasks)
    {
        var folder = IndexLayout.SpaceFolder(space);
        var written = new Inventory();
        await written.AddFolderAsync(run, folder);
        if (tasks.Exists(make => make().LacksNewFiles(written)))
        {
            throw new RunConflictException(run.Target.Location, folder);
        }
    }
}

/// <summary>An index whose new files are all made, but whose name space has no name yet.</summary>
internal sealed record UnnamedIndex(
    PageSpacePlan PageSpaces,
    IReadOnlyList<LanguageSegments> Languages,
    NameSpace Space
);
