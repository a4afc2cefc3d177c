using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Build;

public sealed class EditDuringRunTests
{
    [Theory]
    [OnBothStores("content/plans/_index.md", "---\ncascade:\n  draft: true\n---\n")]
    [OnBothStores("blobfind.yml", "exclude: [content/plans/**]")]
    public async Task Text_that_arrives_during_a_run_is_never_written_if_a_rule_that_hides_it_came_first(
        bool blobs,
        string rule,
        string content
    )
    {
        using var site = await TestSite.CreateAsync(blobs);
        await TestSite.WriteAsync(site.Source, "hugo.toml", "title = 'Site'");
        await site.PutAsync("content/about.md", "common");
        await site.PutAsync("content/plans/merger.md", "common");
        var pushes = 0;

        await site.RunAsync(
            watcher: async (call, proceed) =>
            {
                if (call.Path == "content/plans/merger.md" && pushes++ == 0)
                {
                    await TestSite.WriteAsync(site.Source, rule, content);
                    await site.PutAsync(call.Path, "common zugzwang");
                }

                await proceed();
            }
        );

        Assert.Empty(await site.FilesWithAsync("zugzwang"));
        Assert.Equal(["/about/"], await site.FindAsync("common"));
    }

    [Theory, OnBothStores]
    public async Task A_page_that_changes_before_every_read_is_published_all_the_same(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutManyAsync(2);

        await site.RunAsync(
            watcher: async (call, proceed) =>
            {
                await (call.Path == "p0.md" ? site.PutAsync(call.Path, "common walrus") : Task.CompletedTask);
                await proceed();
            }
        );

        Assert.Equal(["p0.md", "p1.md"], site.SourcesRead);
        Assert.Equal(
            [
                ["/p0/"],
                ["/p1/"],
            ],
            await SearchClient.SearchAsync(site.Target, ["walrus", "own1"])
        );
    }
}
