using Blobfind.Publishing.Client;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Build;

public sealed class UnchangedPageTests
{
    [Theory, OnBothStores]
    public async Task A_date_that_passes_shows_or_hides_a_page_though_no_file_changed(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        var now = site.Time.GetUtcNow();
        await site.PutManyAsync(1);
        await site.PutAsync("soon.md", "walrus embargoed", $"date: {now.AddDays(1):yyyy-MM-dd'T'HH:mm:ss'Z'}");
        await site.PutAsync("offer.md", "walrus", $"expiryDate: {now.AddDays(3):yyyy-MM-dd'T'HH:mm:ss'Z'}");
        var first = await site.RunAsync();
        Assert.Equal(now.AddDays(1), first.NextChange!.Value, TimeSpan.FromSeconds(1));
        Assert.Empty(await site.FilesWithAsync("embargo"));

        site.Time.Advance(TimeSpan.FromDays(2));
        await site.RunAsync();
        Assert.Equal(["soon.md"], site.SourcesRead);
        Assert.Equal(["/offer/", "/soon/"], await site.FindAsync("walrus"));

        site.Time.Advance(TimeSpan.FromDays(2));
        Assert.Null((await site.RunAsync()).NextChange);
        Assert.Equal(["/soon/"], await site.FindAsync("walrus"));
    }

    [Theory, OnBothStores]
    public async Task A_rule_that_a_section_passes_down_reaches_pages_that_did_not_change(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await TestSite.WriteAsync(site.Source, "hugo.toml", "baseURL = 'https://example.org/'");
        await site.PutAsync("content/plans/_index.md", "overview");
        await site.PutAsync("content/plans/merger.md", "walrus");
        await site.PutAsync("content/about.md", "walrus");
        await site.RunAsync();

        await site.PutAsync("content/about.md", "walrus again");
        await site.RunAsync();
        Assert.Equal(["content/about.md"], site.SourcesRead);
        Assert.Equal(["/about/", "/plans/merger/"], await site.FindAsync("walrus"));

        await site.PutAsync("content/plans/_index.md", "overview", "cascade:\n  draft: true");
        await site.RunAsync();
        Assert.Equal(["/about/"], await site.FindAsync("walrus"));
    }

    [Theory, OnBothStores]
    public async Task An_upgrade_reads_every_source_and_builds_the_index_anew(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutManyAsync(2);
        await site.RunAsync(new ReindexOptions { ProgramVersion = "0.0.1" });
        await TestSite.WriteAsync(site.Target, "search.js", "/* Made by Blobfind, long ago */");
        var old = await site.ManifestAsync();

        var report = await site.RunAsync();

        Assert.Equal(["p0.md", "p1.md"], site.SourcesRead);
        Assert.Equal((2, 0, 0), (report.Pages, report.Added, report.Changed));
        Assert.NotEqual(old.Space, (await site.ManifestAsync()).Space);
        Assert.Equal(
            ClientAssets.Engine.Content.Length,
            (await site.Target.ReadAsync(ClientAssets.Engine.Path, default))!.Bytes.Length
        );
        Assert.DoesNotContain("long ago", await TestSite.ReadAsync(site.Target, "search.js"), StringComparison.Ordinal);
        await site.AssertNothingIsLeftBehindAsync();
    }
}
