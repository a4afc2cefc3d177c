using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Links;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tasks;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Links;

public sealed class LinkStoreTests : IAsyncLifetime
{
    private readonly SortedDictionary<string, SourceRecord> _records = new(StringComparer.Ordinal);
    private readonly Dictionary<string, PageLink[]> _readInThisRun = [];
    private Dictionary<string, SourceRecord> _before = [];
    private TestSite _site = null!;
    private MeteredStore _state = null!;
    private LinkLocation _location = LinkLocation.Empty;
    private RunContext _run = null!;
    private int _nextNumber;

    public async Task InitializeAsync()
    {
        _site = await TestSite.CreateAsync(blobs: false);
        StartRun();
    }

    public Task DisposeAsync()
    {
        _site.Dispose();
        return Task.CompletedTask;
    }

    [Theory]
    [InlineData("é.md", null, true)]
    [InlineData(null, "/%C3%A9/", true)]
    [InlineData(null, "/é", true)]
    [InlineData(null, "/é.html", true)]
    [InlineData(null, "/é/index.html", true)]
    [InlineData("other.md", null, false)]
    [InlineData(null, "/é/more/", false)]
    public async Task A_link_finds_its_page_by_path_or_by_url(string? path, string? url, bool isFound)
    {
        Read("é.md");
        Read("other.md");
        Read("from.md", new PageLink("text", path, url, null));

        Assert.Equal(isFound ? [new IncomingLink("text", null, 1)] : [], await LinksToAsync("é.md"));
    }

    [Fact]
    public async Task Each_other_page_counts_once_for_each_text_and_anchor()
    {
        var plain = new PageLink("owls", "owl.md", null, null);
        Read("owl.md", plain);
        Read("a.md", plain, plain with { Path = null, Url = "/owl/" }, plain with { Anchor = "diet" });
        Read("b.md", plain, plain with { Text = "Owls" });

        IncomingLink[] expected = [new("Owls", null, 1), new("owls", null, 2), new("owls", "diet", 1)];
        Assert.Equal(expected, await LinksToAsync("owl.md"));
    }

    [Fact]
    public async Task After_any_edits_the_state_gives_the_links_that_the_pages_have_now()
    {
        const int Pages = 150;
        var random = new Random(1);
        var truth = new Dictionary<string, PageLink[]>();
        void Edit(string path)
        {
            truth[path] = [.. Enumerable.Range(0, random.Next(60)).Select(_ => RandomLink(random, Pages))];
            Read(path, truth[path]);
        }

        var snapshots = new HashSet<string?>();
        for (var round = 0; round < 30; round++)
        {
            for (var edits = round == 0 ? Pages : 8; edits > 0; edits--)
            {
                Edit($"{random.Next(Pages)}.md");
            }

            var removed = $"{random.Next(Pages)}.md";
            truth.Remove(removed);
            _records.Remove(removed);
            _readInThisRun.Remove(removed);

            var target = random.GetItems(_records.Keys.ToArray(), 1)[0];
            Assert.Equal(ExpectedLinks(truth, target), await LinksToAsync(target));
            await FinishRunAsync();
            Assert.Equal(ExpectedLinks(truth, target), await LinksToAsync(target));
            snapshots.Add(_location.Snapshot);
        }

        Assert.InRange(snapshots.Count, 2, 6);
    }

    [Fact]
    public async Task An_edit_to_a_large_site_reads_and_writes_few_of_its_links()
    {
        const int Pages = 1_000;
        var random = new Random(1);
        for (var page = 0; page < Pages; page++)
        {
            Read($"{page}.md", [.. Enumerable.Range(0, 30).Select(_ => RandomLink(random, Pages))]);
        }

        var before = await LinksToAsync("7.md");
        var firstRun = await FinishRunAsync();

        Read("7.md", RandomLink(random, Pages));
        Assert.Equal(before, await LinksToAsync("7.md"));
        var edit = await FinishRunAsync();

        Assert.NotEmpty(before);
        Assert.InRange(edit.BytesRead, 1, firstRun.BytesWritten / 20);
        Assert.Equal(1, edit.Writes);
        Assert.InRange(edit.BytesWritten, 1, 100);
    }

    [Fact]
    public async Task A_damaged_file_makes_the_run_start_over_without_the_state()
    {
        Read("a.md", new PageLink("text", "b.md", null, null));
        Read("b.md");
        await FinishRunAsync();
        await TestSite.WriteAsync(_site.State, _location.Files().Single(), "not the links");

        var conflict = await Assert.ThrowsAsync<RunConflictException>(() => LinksToAsync("b.md"));

        Assert.True(conflict.StateIsWrong);
    }

    private static PageLink RandomLink(Random random, int pages)
    {
        var target = random.Next(pages);
        var text = $"text {random.Next(4)}";
        return random.Next(2) == 0
            ? new PageLink(text, $"{target}.md", null, null)
            : new PageLink(text, null, $"/{target}/", null);
    }

    private static IEnumerable<IncomingLink> ExpectedLinks(Dictionary<string, PageLink[]> truth, string target)
    {
        bool LeadsThere(PageLink link) => link.Path == target || link.Url == UrlOf(target);
        var others = truth.Where(page => page.Key != target);
        var texts = others.SelectMany(page => page.Value.Where(LeadsThere).Select(link => link.Text).Distinct());
        var counts = texts.CountBy(text => text).OrderBy(count => count.Key, StringComparer.Ordinal);
        return counts.Select(count => new IncomingLink(count.Key, null, count.Value));
    }

    private static string UrlOf(string path) => $"/{Uri.EscapeDataString(Path.GetFileNameWithoutExtension(path))}/";

    private void Read(string path, params PageLink[] links)
    {
        _readInThisRun[path] = links;
        _records[path] = new SourceRecord(path, Stamp: 1)
        {
            Page = new IndexedPage(_nextNumber++, Parts: 1, Hash: 0, Size: 1, "en", UrlOf(path)),
            Links = new LinkBuckets().Add(path, links),
        };
    }

    private async Task<IEnumerable<IncomingLink>> LinksToAsync(string path)
    {
        var store = await OpenStoreAsync();
        var mentions = await store.FindAsync(
            [.. _records.Values],
            [
                [_records[path]],
            ]
        );
        var table = await mentions[0].LoadAsync(new PieceReader(_run));
        var links = table.LinksTo(_records[path].Page!.Number);
        return links.OrderBy(link => link.Text, StringComparer.Ordinal).ThenBy(link => link.Anchor).ToList();
    }

    /// <summary>Gives a store the links of the pages that this run has read, as one batch.</summary>
    private async Task<LinkStore> OpenStoreAsync()
    {
        var buckets = new LinkBuckets();
        var read = new List<ReadLinks>();
        foreach (var (path, links) in _readInThisRun)
        {
            if (buckets.Add(path, links) is { } id)
            {
                read.Add(new ReadLinks(id, links.Length, IsNew: id != _before.GetValueOrDefault(path)?.Links));
            }
        }

        // These runs stay in memory and read no source, so the scheduler needs neither the state's file nor a site.
        var scheduler = new Scheduler(
            _run,
            state: null!,
            new SourceScan(Listing.Of([]), null!, []),
            Inventory.NotTaken,
            basis: null!
        );
        var store = new LinkStore(_run, scheduler, _location);
        store.Add(batch: 0, await buckets.SaveAsync(new PieceWriter(_run, isStored: false)), read);
        return store;
    }

    private void StartRun()
    {
        var stores = RunStores.Metering(_site.Source, _site.Target, _site.State);

        // The limit is low enough for the links to be followed in several ranges.
        var options = new ReindexOptions { Batches = new BatchLimits { Bytes = 800_000 } };
        _state = stores.State;
        _run = new RunContext(stores, Lease: null, options, _site.Time, default);
        _before = new(_records);
        _readInThisRun.Clear();
    }

    /// <summary>Saves the links and starts another run. It returns what the run that ended did with the state.</summary>
    private async Task<StorageUse> FinishRunAsync()
    {
        var store = await OpenStoreAsync();
        await store.FindAsync([.. _records.Values], batches: []);
        _location = await store.SaveAsync([.. _records.Values]);
        var use = _state.Use;
        StartRun();
        return use;
    }
}
