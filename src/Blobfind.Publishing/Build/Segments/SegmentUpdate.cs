using Blobfind.Index.Format;
using Blobfind.Index.Segments;
using Blobfind.Publishing.Links;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>Builds the one segment of each language that its changes call for.</summary>
internal sealed class SegmentUpdate(
    RunContext run,
    Scheduler scheduler,
    StartingPoint start,
    SitePages site,
    PageFiles files,
    Numbering numbering,
    LinkStore links
)
{
    private readonly SegmentStages _stages = new(scheduler);

    /// <summary>Returns the segments of every language that has pages, and the files of those that are new.</summary>
    public async Task<(IReadOnlyList<LanguageSegments> Languages, IEnumerable<StagedFile> Files)> RunAsync()
    {
        var groups = site.Live.GroupBy(record => record.Page!.Language);
        var plans = groups.OrderBy(group => group.Key, StringComparer.Ordinal).Select(PlanFor).ToList();
        var batches = plans.SelectMany(plan => plan.Batches).ToList();
        await scheduler.ExpectAsync(Batches.BytesOf(batches.SelectMany(batch => batch), SizeOf));

        var mentions = new Queue<Mentions>(await links.FindAsync(site.Live, batches));
        var updates = new List<(LanguageSegments Kept, SegmentDraft? Draft)>();
        foreach (var plan in plans)
        {
            updates.Add(await StartAsync(plan, plan.Batches.ConvertAll(_ => mentions.Dequeue())));
        }

        await _stages.RunAsync();
        var languages = updates.ConvertAll(update =>
            update.Draft is null
                ? update.Kept
                : update.Kept with
                {
                    Entries = [.. update.Kept.Entries, update.Draft.Entry],
                }
        );
        return (languages, updates.SelectMany(update => update.Draft?.Files ?? []));
    }

    private static long SizeOf(SourceRecord record) => record.Page!.Size;

    private static string DigestOfPages(IEnumerable<SourceRecord> records)
    {
        var digest = new Digest();
        foreach (var page in records.Select(record => record.Page!))
        {
            digest.Add(page.Number);
            digest.Add(page.Hash);
            digest.Add(page.Breadcrumbs);
        }

        return digest.ToString();
    }

    private static string DigestOfLinks(List<Mentions> batches)
    {
        var digest = new Digest();
        digest.Add(batches.Aggregate(0UL, (sum, batch) => sum + batch.Digest));
        return digest.ToString();
    }

    private bool IsLarge(long bytesOfPages) => bytesOfPages > run.Options.Segments.Large;

    private LanguagePlan PlanFor(IGrouping<string, SourceRecord> records)
    {
        var old = start.Baseline.SegmentsOf(records.Key);
        var digest = DigestOfPages(records);
        var isDamaged = old?.Entries.Any(start.LacksFilesOf) ?? true;
        var isSame = !isDamaged && old!.Digests.Pages == digest;
        var plan = isDamaged ? SegmentPlan.Merge : ChoosePlan(old!, records, isSame);

        var members = plan is null ? [] : records.Where(record => plan.Holds(record.Page!)).ToList();
        var bytes = members.Sum(SizeOf);
        var limits = IsLarge(bytes) ? run.Options.Batches.ForPairs() : run.Options.Batches;
        var batches = Batches.Cut(members, record => record.Path, SizeOf, limits);
        return new LanguagePlan(
            records.Key,
            old,
            plan,
            batches,
            bytes,
            digest,
            OnlyForLinks: isSame && old!.Entries.Count == 1
        );
    }

    /// <summary>Returns null when the language's segments can stay as they are.</summary>
    private SegmentPlan? ChoosePlan(LanguageSegments old, IEnumerable<SourceRecord> records, bool hasSamePages)
    {
        if (start.Baseline.IsFromState && !run.Options.Full)
        {
            return hasSamePages ? null : PlanEdit(old, records);
        }

        // This run has read every source, so a merge is cheap. It also takes the words of removed pages out of the target.
        var onlyLacksMerge = hasSamePages && old.Entries.Count > 1;
        return onlyLacksMerge && !run.Options.Full ? null : SegmentPlan.Merge;
    }

    private SegmentPlan PlanEdit(LanguageSegments old, IEnumerable<SourceRecord> records)
    {
        var before = start.Baseline.Pages.Where(page => page.Language == old.Language).ToList();
        var pages = records.Select(record => record.Page!).ToList();
        return SegmentPlan.For(old.Entries, before, pages, run.Options.Segments);
    }

    /// <summary>Returns the language's segments that stay, and the one that is to follow them, if any.</summary>
    private async Task<(LanguageSegments Kept, SegmentDraft? Draft)> StartAsync(
        LanguagePlan language,
        List<Mentions> mentions
    )
    {
        var linksDigest = language.Plan is { IsMerge: true } ? DigestOfLinks(mentions) : language.Old!.Digests.Links;
        if (language.Plan is not { } plan || (language.OnlyForLinks && linksDigest == language.Old!.Digests.Links))
        {
            return (language.Old!, null);
        }

        var kept = new LanguageSegments(
            language.Tag,
            plan.Kept,
            new LanguageDigests(language.PagesDigest, linksDigest)
        );
        var numbers = language.Batches.SelectMany(batch => batch).Select(record => record.Page!.Number).ToList();
        if (numbers.Count == 0 && plan.Tombstones.Count == 0)
        {
            return (kept, null);
        }

        var frequentWords = await FindFrequentWordsAsync(language);
        var baseSegment = plan.IsMerge ? null : plan.Kept[0];
        var outline = new SegmentOutline(
            language.Tag,
            NameSpace.Unnamed,
            numbering.Next(),
            plan.Tombstones,
            baseSegment
        )
        {
            FrequentWords = frequentWords,
        };
        var pageOrder = await scheduler.ShareAsync(PageOrder.Encode(numbers));
        var draft = new SegmentDraft(outline, numbers.Count, pageOrder, run.Options.Batches);
        Func<AnalyzeTask> PlanTask(SourceRecord[] batch, Mentions linksToBatch) =>
            () =>
                new AnalyzeTask(
                    language.Tag,
                    frequentWords,
                    files,
                    site.Find(batch),
                    Array.ConvertAll(batch, site.BreadcrumbsOf),
                    linksToBatch
                );

        if (numbers.Count > 0)
        {
            _stages.Add(draft, language.Batches.Zip(mentions, PlanTask));
        }

        return (kept, draft);
    }

    /// <summary>Only a large segment has any.</summary>
    private async Task<string[]> FindFrequentWordsAsync(LanguagePlan language)
    {
        if (!IsLarge(language.Bytes))
        {
            return [];
        }

        var pages = language.Batches.SelectMany(batch => batch);
        var sample = site.Find(SampleTask.Pick(pages, language.Bytes));
        var task = new SampleTask(language.Tag, files, sample, run.Options.Segments.FrequentWords);
        var results = await scheduler.RunAsync(new Stage<SampleResult>(RunStage.Sampling, [() => task]));
        return results[0].Words;
    }

    /// <param name="Tag">The language.</param>
    /// <param name="Old">Its published segments, if it has any.</param>
    /// <param name="Plan">The segment to build, if any.</param>
    /// <param name="Batches">That segment's pages.</param>
    /// <param name="Bytes">The size of their files.</param>
    /// <param name="PagesDigest">The digest of all the language's pages.</param>
    /// <param name="OnlyForLinks">Whether the segment would differ from the published one only if its links have changed.</param>
    private sealed record LanguagePlan(
        string Tag,
        LanguageSegments? Old,
        SegmentPlan? Plan,
        List<SourceRecord[]> Batches,
        long Bytes,
        string PagesDigest,
        bool OnlyForLinks
    );
}
