using Blobfind.Content.Sites;
using Blobfind.Index.Format;
using Blobfind.Model;
using Blobfind.Model.Settings;
using Blobfind.Publishing.Build;
using Blobfind.Publishing.Build.Reading;
using Blobfind.Publishing.Checking;
using Blobfind.Publishing.Client;
using Blobfind.Publishing.Commit;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Plan.Records;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing;

/// <summary>
/// One attempt at a reindex, under the lease. The order of its steps is what makes a kill between any two harmless:
/// make the new files, mark the run as unfinished, write them, record the intent, replace the manifest, sweep, and
/// record the result. The bulk of the work is in tasks, which the <see cref="Scheduler"/> runs.
/// </summary>
internal sealed class ReindexRun
{
    private readonly RunContext _run;
    private readonly StateFile _state;
    private readonly ManifestFile _manifest;
    private readonly SourceScan _scan;
    private readonly Site _site;
    private readonly PublishSettings _settings;
    private readonly PublishedHeaders _headers;
    private readonly BuildKeys _keys;
    private readonly FixedFiles _fixedFiles;
    private readonly List<FileNote> _warnings;

    private ReindexRun(RunContext run, LastRun last, SourceScan scan)
    {
        _run = run;
        _state = last.State;
        _manifest = last.Manifest;
        _scan = scan;
        _site = scan.Site;
        _warnings = [.. scan.Warnings];
        _settings = run.Options.PublishSettingsOf(_site);
        _headers = new PublishedHeaders(_settings);
        _keys = BuildKeys.Of(run.Options.ProgramVersion, _site, _settings);

        var clientChanged = _manifest.Current?.Build?.Client != _keys.Client;
        _fixedFiles = new FixedFiles(run, _headers, rewriteAll: clientChanged || _state.Current.FixedFilesInDoubt);
    }

    public static async Task<RunReport> RunAsync(RunContext run)
    {
        // Loading the state and listing the source are most of an edit's time, and a folder does both on the caller's thread.
        var loading = Task.Run(() => LastRun.LoadAsync(run));
        var listing = Task.Run(() => run.Job is null ? SourceScan.ListAsync(run) : SourceScan.RecallAsync(run));
        await Task.WhenAll(loading, listing);

        var last = await loading;
        var scan = await SourceScan.ReadSiteAsync(run, await listing, last.State.Current.Index);
        var (runWithRows, scanWithRows) = await RecordScan.AddRowsAsync(run, scan, last);
        var attempt = new ReindexRun(runWithRows, last, scanWithRows);
        if (last.WasAbandoned && !run.HasFenced)
        {
            await last.Manifest.FenceAsync(attempt._headers);
        }

        run.HasFenced = true;
        return await attempt.StartAsync(last.Sources);
    }

    /// <summary>Finds what the run can build on: the state if it is sound, else the target, else nothing.</summary>
    private async Task<RunReport> StartAsync(SourceTable? sources)
    {
        var basis = new JobBasis(_run.Options.ProgramVersion, _keys.Index, _manifest.Fingerprint, _run.Options.Full);
        if (_run.Job is { } job && job.Basis != basis)
        {
            throw new RunConflictException(_run.Target.Location, IndexLayout.Manifest);
        }

        await _fixedFiles.PlanClientAsync(_settings, _site);

        var usable = _manifest.Current?.Build?.Index == _keys.Index ? _manifest.Current : null;
        var trustsState = usable is not null && sources is not null && !_run.DistrustsState;
        var inventory = await FindInventoryAsync(trustsState);
        var scheduler = new Scheduler(_run, _state, _scan, inventory, basis);
        if (trustsState)
        {
            var links = _state.Current.Index?.Links ?? LinkLocation.Empty;
            return await UpdateAsync(
                scheduler,
                new StartingPoint(Baseline.FromState(usable!, sources!), sources!, links, inventory)
            );
        }

        var baseline = usable is null ? Baseline.None : await Recovery.RecoverAsync(_run, scheduler, usable, inventory);
        return await UpdateAsync(
            scheduler,
            new StartingPoint(baseline, sources ?? SourceTable.Empty, LinkLocation.Empty, inventory)
        );
    }

    private async Task<Inventory> FindInventoryAsync(bool trustsState)
    {
        if (_run.Job?.Inventory is { } earlier)
        {
            return Inventory.Decode(await new PieceReader(_run).ReadAsync(earlier));
        }

        var isNeeded = !trustsState || (_run.Job is null && await ShouldListTargetAsync());
        return isNeeded ? await Inventory.TakeAsync(_run) : Inventory.NotTaken;
    }

    private async Task<bool> ShouldListTargetAsync()
    {
        if (_run.Options.Full || _state.Current.Unfinished || _fixedFiles.Any)
        {
            return true;
        }

        // A missing engine is a cheap sign that a deploy has deleted more.
        return await _run.Target.ReadAsync(ClientAssets.Engine.Path, _run.Cancellation) is null;
    }

    private async Task<RunReport> UpdateAsync(Scheduler scheduler, StartingPoint start)
    {
        var build = new IndexBuild(_run, scheduler, _site, start, _headers.Immutable);
        var pages = await build.ReadPagesAsync();
        var changes = PageChanges.Since(start, pages.Records);
        ReportFates(pages.Records);
        CheckNotEmptiedByAccident(changes);

        var unnamed = await build.IndexAsync(pages);
        var retired = _state.Describes(_manifest.Fingerprint)
            ? _state.Current.Retired
            : await RetirementNote.ReadAsync(_run, start.Inventory, _manifest.Fingerprint);
        var space = ChooseName(unnamed.Space, start.Inventory, retired, scheduler.SpaceInProgress);
        await build.WriteAsync(unnamed, space, pages, _state);
        await WriteScriptsAsync(start.Inventory);

        var pins = new Pins(_site.Settings.Search.Pins, pages.Records);
        var manifest = build.Describe(unnamed, space, _keys, _settings.ManifestTtl, pins);
        var manifestJson = manifest.ToJson();

        if (ShouldCheckOutputs(start, pages, manifestChanged: Fingerprint.Of(manifestJson) != _manifest.Fingerprint))
        {
            await _fixedFiles.PlanOutputsAsync(await build.RenderOutputsAsync(pages));
        }

        var index = await SaveRecordsAsync(start, build, pages, Fingerprint.Of(manifestJson));
        _run.Stores.Add(scheduler.UseElsewhere);

        var commit = new Committer(_run, _state, _manifest, _settings, start.Inventory, index);
        await commit.PublishAsync(_fixedFiles, manifestJson);

        var retiring = new Retiring(manifest, pages.Live.Select(record => record.Page!), _run.Time.GetUtcNow());
        var commitWarnings = await commit.FinishAsync(retiring.Update(retired, start), scheduler.HasJob);
        _warnings.AddRange([.. pins.Warnings(), .. _fixedFiles.Warnings, .. commitWarnings]);
        _warnings.AddRange(await DeadLinkCheck.RunAsync(_run, _site, pages.Live.Select(record => record.Page!.Url)));
        _warnings.AddRange(_site.Versions.FindUnusedPaths(pages.Live.Select(record => record.Page!.Url)));
        return Report(pages.Records, changes);
    }

    private string ChooseName(
        NameSpace space,
        Inventory inventory,
        IReadOnlyList<Retirement> retired,
        string? inProgress
    )
    {
        bool IsTaken(string name)
        {
            var folder = IndexLayout.SpaceFolder(name);
            var isRetired = retired
                .SelectMany(old => old.Paths)
                .Any(path => path.StartsWith(folder, StringComparison.Ordinal));

            // A first build or a job that was killed is finished in its own folder. With no manifest, nothing is retired.
            return _manifest.Fingerprint is not null && (isRetired || (name != inProgress && inventory.HasSpace(name)));
        }

        return space.ChooseName(_keys.Index, _manifest.Fingerprint, IsTaken);
    }

    private bool ShouldCheckOutputs(StartingPoint start, SitePages pages, bool manifestChanged)
    {
        bool LinksChanged() => start.Sources.PairWith(pages.Records).Any(pair => pair.Old?.Links != pair.New?.Links);

        return start.Inventory.WasTaken
            || _state.Current.Index?.OutputsKey != _keys.Outputs
            || (_site.Settings.Outputs.Any && (manifestChanged || LinksChanged()));
    }

    /// <summary>Writes the state's files of sources and links where they have changed, and returns what names them.</summary>
    private async Task<IndexState> SaveRecordsAsync(
        StartingPoint start,
        IndexBuild build,
        SitePages pages,
        string manifestFingerprint
    ) =>
        new()
        {
            Manifest = manifestFingerprint,
            OutputsKey = _keys.Outputs,
            Source = Fingerprint.Of(_run.Source.Address),
            ConfigFiles = _site.ConfigFiles,
            Links = await build.Links.SaveAsync(pages.Live),
            Sources = await start.Sources.SaveAsync(_run.State, pages.Records, _run.Cancellation),
        };

    private async Task WriteScriptsAsync(Inventory inventory)
    {
        var scripts = ClientAssets.All.Where(asset => asset.Fingerprinted);
        var due = scripts.Where(script => _fixedFiles.RewritesAll || inventory.Lacks(script.Path));
        await _run.ForEachAsync(null, due, async (script, cancellation) =>
            await _run.Target.WriteAsync(script.Path, script.Content, _headers.For(script.Path), cancellation)
        );
    }

    private void ReportFates(IReadOnlyList<SourceRecord> records)
    {
        if (_run.Options.Verbose is { } report)
        {
            foreach (var fate in SiteNotes.Fates(_site, records))
            {
                report(fate.File, fate.Reason);
            }
        }
    }

    private void CheckNotEmptiedByAccident(PageChanges changes)
    {
        if (changes.Pages > 0)
        {
            return;
        }

        // Pages that were each marked as hidden were meant to go.
        var allWereHidden = changes.Removed > 0 && changes.Hidden == changes.Removed;
        var isMeant = _run.Options.AllowEmpty || _settings.AllowEmpty || allWereHidden;
        if (!isMeant && _manifest.HasPages)
        {
            throw new BlobfindException(
                $"{_run.Source.Location} has no pages, though the index at {_run.Target.Location} has. Check the source; "
                    + "to empty the index, pass --allow-empty, or set allowEmpty in blobfind.yml or BLOBFIND_ALLOW_EMPTY "
                    + "on the function app."
            );
        }

        var reason =
            $"no page was found under the rules of {_site.Generator}, so the index is empty; "
            + "--verbose tells why each file was left out";
        _warnings.Add(new FileNote(_run.Source.Location, reason));
    }

    private RunReport Report(IReadOnlyList<SourceRecord> records, PageChanges changes) =>
        new()
        {
            Outcome = _run.Stores.Target.Use.Writes > 0 ? RunOutcome.Published : RunOutcome.Unchanged,
            Generator = _site.Generator,
            Pages = changes.Pages,
            Added = changes.Added,
            Changed = changes.Changed,
            Removed = changes.Removed,
            Skipped = [.. SiteNotes.Skipped(records), .. _scan.Skipped],
            Warnings = [.. _warnings, .. SiteNotes.Warnings(records)],
            NextChange = records.Min(record => record.ChangesAt),
        };
}
