using Blobfind.Content.Markup.Markdown;
using Blobfind.Model;
using Blobfind.Model.Storage;
using Blobfind.Model.Storage.Folders;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.State;
using Blobfind.Publishing.Tests.Support;
using Blobfind.Testing;

namespace Blobfind.Publishing.Tests.Storage;

public sealed class FolderStoreTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Links_are_followed_inside_the_root_and_refused_out_of_it()
    {
        _scratch.Write("site/docs/a.md", "inside");
        _scratch.Write("site-private/secret.md", "outside");
        Directory.CreateSymbolicLink(_scratch.PathOf("site/alias"), "docs");
        Directory.CreateSymbolicLink(_scratch.PathOf("site/docs/loop"), "..");
        Directory.CreateSymbolicLink(_scratch.PathOf("site/out"), _scratch.PathOf("site-private"));
        File.CreateSymbolicLink(_scratch.PathOf("site/copy.md"), "alias/a.md");
        File.CreateSymbolicLink(_scratch.PathOf("site/dangling.md"), "nowhere.md");
        File.CreateSymbolicLink(_scratch.PathOf("site/indirect.md"), "out/secret.md");
        File.CreateSymbolicLink(_scratch.PathOf("site/self.md"), "self.md");
        Directory.CreateSymbolicLink(_scratch.PathOf("root"), "site");
        var store = new FolderStore(_scratch.PathOf("root"));

        var files = (await store.ListAsync("", null, default)).ToLookup(
            file => file.Refusal is null,
            file => file.Path
        );

        Assert.Equal(["alias/a.md", "copy.md", "docs/a.md"], files[true]);
        Assert.Equal(["dangling.md", "indirect.md", "out", "self.md"], files[false]);
        Assert.Equal("inside", await TestSite.ReadAsync(store, "copy.md"));
        foreach (var path in new[] { "indirect.md", "out/secret.md", "../site-private/secret.md" })
        {
            await Assert.ThrowsAsync<UnreadableFileException>(() => store.ReadAsync(path, default));
        }
    }

    [Fact]
    public async Task A_run_names_the_page_and_the_folder_that_it_did_not_follow()
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        await site.PutManyAsync(1);
        File.CreateSymbolicLink(Path.Join(site.Source.Location, "linked.md"), _scratch.Write("secret.md", "walrus"));
        Directory.CreateSymbolicLink(Path.Join(site.Source.Location, "shared"), _scratch.Root);

        var report = await site.RunAsync();

        Assert.Equal(
            ("linked.md", "shared"),
            (Assert.Single(report.Skipped).File, Assert.Single(report.Warnings).File)
        );
        Assert.Empty(await site.FilesWithAsync("walrus"));
    }

    [Theory]
    [InlineData("index.html")]
    [InlineData("index.json")]
    public async Task A_file_of_the_sites_that_is_a_link_out_of_the_target_is_left_alone(string name)
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        await site.PutManyAsync(1);
        var link = Path.Join(Directory.CreateDirectory(site.Target.Location).FullName, name);
        File.CreateSymbolicLink(link, _scratch.Write(name, "the site's own"));

        Assert.Equal(RunOutcome.Published, (await site.RunAsync()).Outcome);

        Assert.Equal("the site's own", await File.ReadAllTextAsync(link));
    }

    [Theory]
    [InlineData("manifest.json")]
    [InlineData("search.js")]
    public async Task A_folder_under_a_name_that_search_needs_is_named_as_the_cause(string name)
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        await site.PutManyAsync(1);
        Directory.CreateDirectory(Path.Join(site.Target.Location, name));

        var error = await Assert.ThrowsAsync<UnreadableFileException>(() => site.RunAsync());

        Assert.Contains($"{name}: it is a folder", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_edit_of_the_same_length_right_after_a_listing_is_a_new_version()
    {
        var store = new FolderStore(_scratch.Root);
        var versions = new HashSet<string>();
        for (var i = 0; i < 10; i++)
        {
            var path = _scratch.Write("a.md", $"edit {i}");
            if (OperatingSystem.IsLinux())
            {
                File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);
            }

            Assert.True(versions.Add(Assert.Single(await store.ListAsync("", null, default)).Version));
        }
    }

    [Fact]
    public async Task Deleting_leaves_no_empty_folder_but_the_root()
    {
        _scratch.Write("a/b/c.json", "");

        await new FolderStore(_scratch.Root).DeleteAsync("a/b/c.json", default);

        Assert.Empty(Directory.EnumerateFileSystemEntries(_scratch.Root));
    }

    [Theory]
    [InlineData("create")]
    [InlineData("write")]
    [InlineData("list")]
    public async Task A_call_succeeds_while_other_deletions_remove_its_empty_folders(string verb)
    {
        const int Writers = 4;
        const int Rounds = 200;

        // Each writer has a store of its own, as each process would.
        async Task WriteAndDeleteAsync(int writer)
        {
            var store = new FolderStore(_scratch.Root);
            var path = $"a/b/c/{writer}.json";
            for (var round = 0; round < Rounds; round++)
            {
                await (verb == "write" ? TestSite.WriteAsync(store, path, "") : CreateAsync(store, path));
                await store.DeleteAsync(path, default);
                if (verb == "list")
                {
                    Assert.DoesNotContain(path, await TestSite.ListAsync(store, "a"));
                }
            }
        }

        static async Task CreateAsync(FolderStore store, string path) =>
            Assert.True(await store.CreateAsync(path, default, new(), default));

        await Task.WhenAll(Enumerable.Range(0, Writers).Select(writer => Task.Run(() => WriteAndDeleteAsync(writer))));

        Assert.Empty(Directory.EnumerateFiles(_scratch.Root, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_source_that_is_moved_while_it_is_listed_fails_and_does_not_list_as_empty(bool entersFolder)
    {
        _scratch.Write("site/a.md", "");
        _scratch.Write("site/docs/b.md", "");
        bool MoveSite(string folder)
        {
            Directory.Move(_scratch.PathOf("site"), _scratch.PathOf("moved"));
            return entersFolder;
        }

        var error = await Assert.ThrowsAsync<BlobfindException>(() =>
            new FolderStore(_scratch.PathOf("site")).ListAsync("", MoveSite, default)
        );

        Assert.StartsWith($"Could not list {_scratch.PathOf("site")}", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_in_the_place_of_a_folder_is_named_as_the_cause()
    {
        _scratch.Write("a", "");
        var store = new FolderStore(_scratch.Root);

        var error = await Assert.ThrowsAsync<BlobfindException>(() =>
            store.CreateAsync("a/b.json", default, new(), default)
        );

        Assert.Contains($"'{_scratch.PathOf("a")}'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_write_that_fails_names_the_file_and_a_cure()
    {
        var store = new FolderStore(_scratch.Write("not-a-folder", ""));

        var error = await Assert.ThrowsAsync<BlobfindException>(() =>
            TestSite.WriteAsync(store, "manifest.json", "{}")
        );

        Assert.Matches("^Could not write .*manifest.json: .*run again.$", error.Message);
    }

    [Fact]
    public void Every_spelling_of_a_target_has_one_state_and_other_targets_have_others()
    {
        Directory.CreateDirectory(_scratch.PathOf("real"));
        Directory.CreateSymbolicLink(_scratch.PathOf("link"), "real");
        var state = StateLocation.FolderFor(_scratch.PathOf("real/search"));

        Assert.Equal(state, StateLocation.FolderFor(_scratch.PathOf("link/search/")));
        Assert.NotEqual(state, StateLocation.FolderFor(_scratch.PathOf("real/search2")));
        Assert.Equal(StateLocation.PrefixFor("$web", "search"), StateLocation.PrefixFor("$web", "/search/"));
        Assert.NotEqual(StateLocation.PrefixFor("$web", "search"), StateLocation.PrefixFor("$web", "Search"));
    }
}
