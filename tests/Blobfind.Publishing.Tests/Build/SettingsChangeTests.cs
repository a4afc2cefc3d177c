using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Build;

public sealed class SettingsChangeTests
{
    [Theory, OnBothStores]
    public async Task Changed_flags_and_settings_reach_pages_that_did_not_change(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutAsync("a.md", "walrus", "flavour: vanilla");
        await site.PutAsync("draft.md", "walrus", "draft: true");
        await site.RunAsync();

        await site.RunAsync(
            new ReindexOptions
            {
                Site = new() { Drafts = true, BaseUrl = "/docs/" },
            }
        );
        Assert.Equal(["/docs/a/", "/docs/draft/"], await site.FindAsync("walrus"));

        await TestSite.WriteAsync(site.Source, "blobfind.yml", "weights: { text: 0 }");
        await site.RunAsync();
        Assert.Empty(await site.FindAsync("walrus"));
        Assert.Equal(["/a/"], await site.FindAsync("page"));
    }

    [Theory]
    [OnBothStores("synonyms: [[own1, walrus]]", "walrus", "/p1/")]
    [OnBothStores("stopWords: [own2]", "own1 own2", "/p1/")]
    [OnBothStores("pins: { walrus: [p1.md] }", "walrus", "/p1/")]
    public async Task A_setting_that_only_queries_need_rewrites_the_manifest_alone(
        bool blobs,
        string setting,
        string query,
        string url
    )
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutManyAsync(3);
        await site.RunAsync();

        await TestSite.WriteAsync(site.Source, "blobfind.yml", setting);
        var report = await site.RunAsync();

        Assert.Equal(1, report.FilesWritten);
        Assert.Equal(["blobfind.yml"], site.SourcesRead);
        Assert.Equal([url], await site.FindAsync(query));
    }
}
