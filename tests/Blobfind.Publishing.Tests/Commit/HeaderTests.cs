using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Commit;

public sealed class HeaderTests
{
    [Fact]
    public async Task Blobs_are_gzipped_and_their_cache_headers_follow_the_settings()
    {
        using var site = await TestSite.CreateAsync(blobs: true);
        await site.PutManyAsync(1);
        await site.RunAsync();
        await AssertHeadersAsync(manifest: 60, script: 3600);

        await site.RunAsync(
            new ReindexOptions
            {
                Override = settings =>
                    settings with
                    {
                        ManifestTtl = TimeSpan.FromSeconds(5),
                        ScriptTtl = TimeSpan.FromSeconds(7),
                    },
            }
        );
        await AssertHeadersAsync(manifest: 5, script: 7);

        async Task AssertHeadersAsync(int manifest, int script)
        {
            var files = await site.Container!.GetBlobsAsync(default, default, "target/", default).ToListAsync();
            Assert.Contains(files, blob => blob.Name == "target/search.js");
            foreach (var blob in files)
            {
                var maxAge = blob.Name == "target/manifest.json" ? manifest : script;
                var isImmutable = blob.Name.Contains("_blobfind/", StringComparison.Ordinal);
                var expected = isImmutable ? "public, max-age=31536000, immutable" : $"public, max-age={maxAge}";
                Assert.Equal(expected, blob.Properties.CacheControl);
                Assert.Equal("gzip", blob.Properties.ContentEncoding);
            }
        }
    }
}
