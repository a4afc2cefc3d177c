using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Runs;

public sealed class ReportTests
{
    [Theory, OnBothStores]
    public async Task Skipped_files_and_warnings_are_reported_by_every_run(bool blobs)
    {
        using var site = await TestSite.CreateAsync(blobs);
        await site.PutAsync("a.md", "walrus", "url: /same/");
        await site.PutAsync("b.md", "walrus", "url: /same/");
        await site.PutAsync("draft.md", "walrus", "draft: true");
        await site.Source.WriteAsync("binary.md", new byte[] { 0x89, 0, 0, 0, 1, 2, 0, 3, 4, 0, 0, 5 }, new(), default);
        var first = await site.RunAsync();
        var fates = new List<(string File, bool IsUrl)>();

        var second = await site.RunAsync(
            new ReindexOptions { Verbose = (file, fate) => fates.Add((file, fate == "/same/")) }
        );

        Assert.Equal("binary.md", Assert.Single(first.Skipped).File);
        Assert.Contains(
            "also that of a.md",
            Assert.Single(first.Warnings, note => note.File == "b.md").Reason,
            StringComparison.Ordinal
        );
        Assert.Equal(first.Skipped, second.Skipped);
        Assert.Equal(first.Warnings, second.Warnings);
        Assert.Equal([("a.md", true), ("b.md", true), ("binary.md", false), ("draft.md", false)], fates);
        Assert.Equal(first.Skipped, (await RunStatus.ReadAsync(site.State, default))!.Report!.Skipped);
    }
}
