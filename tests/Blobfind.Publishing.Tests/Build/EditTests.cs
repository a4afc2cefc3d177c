using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Build;

public sealed class EditTests
{
    [Theory, OnBothStores]
    public async Task An_added_edited_or_deleted_page_costs_one_read_and_a_few_files(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await TestSite.WriteAsync(site.Source, "blobfind.yml", "synonyms: [[login, sign in]]");
        await site.PutManyAsync(12);
        await site.RunAsync();

        await site.PutAsync("new.md", "walrus");
        var added = await site.RunAsync();
        Assert.Equal(["new.md"], site.SourcesRead);
        Assert.Equal(["/new/"], await site.FindAsync("walrus"));

        await site.PutAsync("p3.md", "narwhal");
        var edited = await site.RunAsync();
        Assert.Equal(["p3.md"], site.SourcesRead);
        Assert.Equal(["/p3/"], await site.FindAsync("narwhal"));
        Assert.Empty(await site.FindAsync("own3"));

        await site.DeleteAsync("p4.md");
        var deleted = await site.RunAsync();
        Assert.Empty(site.SourcesRead);
        Assert.Empty(await site.FindAsync("own4"));

        RunReport[] reports = [added, edited, deleted];
        Assert.Equal(
            [(13, 1, 0, 0), (13, 0, 1, 0), (12, 0, 0, 1)],
            reports.Select(report => (report.Pages, report.Added, report.Changed, report.Removed))
        );
        Assert.All(reports, report => Assert.InRange(report.FilesWritten, 1, 8));
    }

    [Theory, OnBothStores]
    public async Task Nothing_is_published_when_no_page_has_changed(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await TestSite.WriteAsync(site.Source, "blobfind.yml", "outputs: { flat: true, lunr: true, standalone: true }");
        await site.PutManyAsync(3);
        await site.RunAsync();
        var before = await site.Target.ListAsync("", null, default);

        Assert.Equal(RunOutcome.Unchanged, (await site.RunAsync()).Outcome);
        Assert.Empty(site.SourcesRead);
        Assert.Equal(["status.json"], site.Calls.Where(call => call.Changes).Select(call => call.Path));

        await site.PutAsync("p1.md", "common own1", frontMatter: "unpublished_key: changes the file but not the page");
        Assert.Equal(RunOutcome.Unchanged, (await site.RunAsync()).Outcome);
        Assert.Equal(RunOutcome.Unchanged, (await site.RunFullAsync()).Outcome);
        Assert.Equal(["blobfind.yml", "p0.md", "p1.md", "p2.md"], site.SourcesRead);
        Assert.Equal(before, await site.Target.ListAsync("", null, default));
    }

    [Theory, OnBothStores]
    public async Task Edits_fill_the_newest_segment_then_the_middle_and_then_merge_without_reading_other_sources(
        bool blobs
    )
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutManyAsync(24);
        await site.RunAsync();

        var segmentCounts = new List<int>();
        for (var i = 0; i < 18 && segmentCounts.LastOrDefault() != 1; i++)
        {
            await site.PutAsync($"p{i}.md", "common walrus");
            await site.RunAsync();
            Assert.Equal([$"p{i}.md"], site.SourcesRead);
            segmentCounts.Add((await site.ManifestAsync()).Languages[0].Segments.Count);
        }

        Assert.Equal([2, 3, 1], segmentCounts.Distinct());
        Assert.Equal(segmentCounts.Count, (await site.FindAsync("walrus")).Length);
        Assert.Equal(24, (await site.FindAsync("common")).Length);
    }

    [Fact]
    public async Task Edits_to_many_pages_keep_the_manifests_list_of_name_spaces_short()
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        await site.PutManyAsync(30);
        await site.RunAsync();

        for (var i = 0; i < 20; i++)
        {
            await site.PutAsync($"p{i}.md", "common walrus");
            await site.RunAsync();
            Assert.Equal([$"p{i}.md"], site.SourcesRead);
        }

        Assert.InRange((await site.ManifestAsync()).LaterSpaces!.Count, 1, 5);
        await site.AssertNothingIsLeftBehindAsync();
        Assert.Equal(20, (await site.FindAsync("walrus")).Length);
        Assert.Equal(30, (await site.FindAsync("common")).Length);
    }

    [Fact]
    public async Task An_edit_to_a_large_site_writes_little_state()
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        await site.PutManyAsync(600);
        await site.RunAsync();
        var first = Assert.Single(await TestSite.ListAsync(site.State, "sources"));

        await site.PutAsync("p1.md", "walrus");
        await site.DeleteAsync("p2.md");
        var edit = await site.RunAsync();
        Assert.InRange(edit.Storage.BytesWritten - edit.BytesWritten, 1, 5000);
        Assert.Equal(599, (await site.RunAsync()).Pages);
        Assert.Empty(site.SourcesRead);

        await Task.WhenAll(Enumerable.Range(100, 300).Select(i => site.DeleteAsync($"p{i}.md")));
        await site.RunAsync();
        Assert.NotEqual(first, Assert.Single(await TestSite.ListAsync(site.State, "sources")));
        Assert.Equal(298, (await site.FindAsync("common")).Length);

        await TestSite.WriteAsync(site.State, (await TestSite.ListAsync(site.State, "sources"))[0], "damaged");
        var recovered = await site.RunAsync();
        Assert.Equal((299, 0, 0), (recovered.Pages, recovered.Added, recovered.FilesWritten));
        await site.AssertNothingIsLeftBehindAsync();
    }
}
