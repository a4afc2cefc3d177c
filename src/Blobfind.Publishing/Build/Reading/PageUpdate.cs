using Blobfind.Content.Sites;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Links;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Reading;

/// <summary>Reads the sources that may have changed. A page whose content is new is left without a number.</summary>
/// <param name="run">The run.</param>
/// <param name="scheduler">Runs the tasks that read.</param>
/// <param name="site">The source's pages and rules.</param>
/// <param name="start">The index that the run builds on.</param>
/// <param name="contents">Takes the files of each page that was read.</param>
/// <param name="links">Takes its links.</param>
internal sealed class PageUpdate(
    RunContext run,
    Scheduler scheduler,
    Site site,
    StartingPoint start,
    PageContents contents,
    LinkStore links
)
{
    private readonly SourceStamps _stamps = new(run.Source, site);
    private readonly SourceRecord?[] _oldRecords = start.Sources.Match(site.Pages);
    private readonly SourceRecord?[] _records = new SourceRecord?[site.Pages.Count];
    private readonly SharedTexts _texts = new();

    // These files changed between the listing and their read. Nothing is made of them before a second listing.
    private readonly List<string> _vanished = [];
    private readonly List<string> _newer = [];

    /// <summary>Returns the record of every source file, in the order of their paths.</summary>
    public async Task<List<SourceRecord>> RunAsync()
    {
        var due = new List<int>();
        for (var index = 0; index < _oldRecords.Length; index++)
        {
            if (MayKeep(_oldRecords[index], site.Pages[index]))
            {
                _records[index] = _oldRecords[index];
            }
            else
            {
                due.Add(index);
            }
        }

        await ReadAsync(due);

        // A job confirms what it has read once. What changes after that is left to the next run, however long the job is.
        var wasConfirmed = run.Job?.Stage > RunStage.Reading;
        if (_vanished.Count + _newer.Count > 0 && !wasConfirmed)
        {
            var listing = await SourceScan.ListAsync(run);
            ConfirmDeleted(listing);
            await ConfirmRulesAsync(listing);
        }

        return [.. _records.OfType<SourceRecord>()];
    }

    private bool MayKeep(SourceRecord? old, StoredFile file) =>
        start.Baseline.IsFromState && !run.Options.Full && IsCurrent(old, file) && !start.LacksFilesOf(old!.Page);

    private bool IsCurrent(SourceRecord? record, StoredFile file)
    {
        var dateHasPassed = record?.ChangesAt <= run.Now;
        return record is not null && record.Stamp == _stamps.Of(file, record.Includes) && !dateHasPassed;
    }

    /// <summary>Reads the files at these places among the site's pages.</summary>
    private async Task ReadAsync(List<int> due)
    {
        // A file that is refused is never fetched, whatever its size.
        long SizeOf(int index)
        {
            var file = site.Pages[index];
            return site.Refuse(file) is null ? file.Length : 0;
        }

        await scheduler.ExpectAsync(Batches.BytesOf(due, SizeOf));
        var batches = Batches.Cut(due, index => site.Pages.Paths[index], SizeOf, run.Options.Batches);
        contents.Expect(due.Count);

        FileToRead ToRead(int index)
        {
            // A job's stored listing has no hashes, and a task must have the same name in a run that takes the job over.
            var file = site.Pages[index] with { Md5 = null };
            return new FileToRead(file, _stamps.Of(file, includes: []), _oldRecords[index]?.Page is not null);
        }

        bool IsAsListed(ReadFile read, int index) => !read.IsNewer && IsCurrent(read.Record, site.Pages[index]);

        Func<BuildTask> PlanTask(int[] batch) => () => new ReadTask(Array.ConvertAll(batch, ToRead));

        var stage = new Stage<ReadResult>(RunStage.Reading, batches.ConvertAll(PlanTask))
        {
            StillHolds = (batch, result) => result.Files.Zip(batches[batch], IsAsListed).All(holds => holds),
        };
        await scheduler.RunAsync(stage, (batch, result) => Accept(batch, batches[batch], result));
    }

    private void Accept(int batch, int[] indexes, ReadResult result)
    {
        var readLinks = new List<ReadLinks>();
        foreach (var (index, read) in indexes.Zip(result.Files))
        {
            var path = site.Pages.Paths[index];
            var old = start.Baseline.IsFromState ? _oldRecords[index] : null;
            _records[index] = read.Record is null ? null : Reconcile(read.Record with { Path = path }, old);
            if (read.Record is null || read.IsNewer)
            {
                (read.IsNewer ? _newer : _vanished).Add(path);
            }

            if (read.Record?.Page is { } page)
            {
                contents.Add(page, read.Content!.Value);
            }

            if (read.Record?.Links is { } id)
            {
                readLinks.Add(new ReadLinks(id, read.Links, IsNew: id != old?.Links));
            }
        }

        links.Add(batch, result.Links, readLinks);
    }

    /// <summary>Keeps what is the same as before: a page keeps its number, and a whole record need not be saved again.</summary>
    private SourceRecord Reconcile(SourceRecord record, SourceRecord? old)
    {
        if (record.Page is { } page)
        {
            var kept = old?.Page?.Hash == page.Hash ? old.Page : null;
            record = record with
            {
                Page = kept ?? page with { Language = _texts.Of(page.Language), Parent = _texts.Of(page.Parent) },
            };
        }

        return old is not null && old.SaysTheSameAs(record) ? old : record;
    }

    // Files also go missing when their whole folder is moved or unmounted. Only a listing that succeeds shows a
    // deletion.
    private void ConfirmDeleted(Listing listing)
    {
        if (_vanished.Find(listing.Has) is { } returned)
        {
            throw new RunConflictException(run.Source.Location, returned);
        }
    }

    // A push sends a rule before the text that it hides. So text that is newer than the listing may be under a newer
    // rule.
    private async Task ConfirmRulesAsync(Listing listing)
    {
        if (_newer.Count == 0)
        {
            return;
        }

        var latest = await SourceScan.PeekAtSiteAsync(run, listing);
        foreach (var path in _newer)
        {
            if (!latest.Pages.Has(path) || latest.RulesKey(path) != site.RulesKey(path))
            {
                throw new RunConflictException(run.Source.Location, path);
            }
        }
    }
}
