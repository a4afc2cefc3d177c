using Blobfind.Content.Sites;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Links;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Reading;

/// <param name="File">The file as it was listed.</param>
/// <param name="Stamp">Its stamp without its includes, which are not known before it is read.</param>
/// <param name="IsIndexed">Whether the index has a page from it.</param>
internal sealed record FileToRead(StoredFile File, ulong Stamp, bool IsIndexed);

/// <summary>What came of reading one file.</summary>
/// <param name="Record">Its record, whose page has no number yet. It is null if the file has gone.</param>
/// <param name="Content">The files of its page, if it has one.</param>
/// <param name="Links">How many links the page has.</param>
/// <param name="IsNewer">Whether the file has changed since it was listed.</param>
internal sealed record ReadFile(SourceRecord? Record, Piece? Content = null, int Links = 0, bool IsNewer = false);

/// <param name="Files">One for each file of the task.</param>
/// <param name="Links">The <see cref="LinkBuckets"/> of their pages.</param>
internal sealed record ReadResult(ReadFile[] Files, Piece?[] Links) : TaskResult;

/// <summary>Reads a batch of source files, and makes the files of their pages. It writes nothing to the target.</summary>
internal sealed record ReadTask(FileToRead[] Files) : BuildTask
{
    protected override async Task<TaskResult> WorkAsync(TaskContext context)
    {
        var (site, source) = await context.OpenSiteAsync();
        var reader = new Reader(context, site, source);
        var read = new ReadFile[Files.Length];
        using var gate = new LargePageGate();
        await context.ForEachAsync(Enumerable.Range(0, Files.Length), (index, cancellation) =>
        {
            async Task Read() => read[index] = await reader.ReadAsync(Files[index], cancellation);
            return gate.RunAsync(Files[index].File.Length, Read, cancellation);
        });
        return new ReadResult(read, await reader.Links.SaveAsync(context.Output));
    }

    private sealed class Reader(TaskContext context, Site site, IStore source)
    {
        private readonly SourceStamps _stamps = new(source, site);

        public LinkBuckets Links { get; } = new();

        public async Task<ReadFile> ReadAsync(FileToRead item, CancellationToken cancellation)
        {
            var file = item.File;

            // Another process may have other settings than the one that planned the task, and so show what that one hides.
            if (_stamps.Of(file, includes: []) != item.Stamp)
            {
                throw new RunConflictException(source.Location, file.Path);
            }

            if (site.Refuse(file) is { } refusal)
            {
                return await RecordAsync(file, refusal);
            }

            StoredContent? content;
            try
            {
                content = await source.ReadAsync(file.Path, cancellation);
            }
            catch (UnreadableFileException error) when (!item.IsIndexed)
            {
                // For a page that is in the index, the run fails instead. Dropping the page would treat it as deleted,
                // and keeping it might show what is now hidden.
                return new ReadFile(new SourceRecord(file.Path, SourceStamps.TryAgain) { Skipped = error.Reason });
            }

            if (content is null)
            {
                return new ReadFile(Record: null);
            }

            var outcome = await site.ReadAsync(file.Path, content.Bytes, context.Run.Now, cancellation);
            return await RecordAsync(file, outcome) with { IsNewer = content.Version != file.Version };
        }

        private async Task<ReadFile> RecordAsync(StoredFile file, PageOutcome outcome)
        {
            var record = new SourceRecord(file.Path, _stamps.Of(file, outcome.Includes))
            {
                Hidden = outcome.Hidden,
                Skipped = outcome.Skipped,
                Warnings = outcome.Warnings,
                Includes = outcome.Includes,
                ChangesAt = outcome.ChangesAt,
            };
            if (outcome.Page is not { } page)
            {
                return new ReadFile(record);
            }

            var rendered = RenderedPage.Of(page, site.Settings.Search);
            record = record with
            {
                Page = rendered.Describe(IndexedPage.Unnumbered),
                Links = Links.Add(file.Path, page.Links),
            };
            return new ReadFile(record, await context.Output.AddAsync(rendered.Pack()), page.Links.Count);
        }
    }
}
