using System.Collections.Concurrent;
using Blobfind.Index.Format;
using Blobfind.Index.Postings;
using Blobfind.Publishing.Runs;
using Blobfind.Publishing.Tests.Support;

namespace Blobfind.Publishing.Tests.Build;

/// <summary>A large segment's frequent words change what a phrase fetches, and never which pages it finds.</summary>
public sealed class FrequentWordsTests
{
    private const int ManyShardsOfWords = 6000;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(4, 2)]
    [InlineData(9, 3)]
    public async Task A_phrase_finds_exactly_what_a_scan_finds(int frequentWords, int seed)
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        var prose = new RandomProse(seed);
        var pages = new Dictionary<string, string[][]>();
        async Task PublishAsync(int count)
        {
            for (var page = 0; page < count; page++)
            {
                string[][] paragraphs = [prose.Paragraph(), prose.Paragraph(), prose.Paragraph()];
                pages[$"/p{page}/"] = paragraphs;
                var text = string.Join("\n\n", paragraphs.Select(words => string.Join(' ', words)));
                await TestSite.WriteAsync(site.Source, $"p{page}.md", $"---\ntitle: Title\n---\n{text}");
            }

            await site.RunAsync(With(frequentWords, large: 5_000));
        }

        // The edit gives a small segment, which lists other words than the base.
        await PublishAsync(40);
        await PublishAsync(4);
        var segments = (await site.ManifestAsync()).Languages[0].Segments;
        Assert.Equal([frequentWords, 0], segments.Select(segment => segment.FrequentWords?.Split(' ').Length ?? 0));

        var paragraphs = pages.Values.SelectMany(page => page).ToList();
        var phrases = Enumerable.Range(0, 300).Select(_ => prose.PhraseFrom(paragraphs)).ToList();
        var queries = phrases.ConvertAll(words => $"\"{string.Join(' ', words)}\"");
        var results = await SearchClient.SearchAsync(site.Target, queries);

        foreach (var (phrase, query, urls) in phrases.Zip(queries, results))
        {
            var withPhrase = pages.Where(page => page.Value.Any(paragraph => RandomProse.Has(paragraph, phrase)));
            Assert.Equal(Describe(query, withPhrase.Select(page => page.Key)), Describe(query, urls));
        }

        Assert.InRange(results.Count(urls => urls.Length > 0), 200, 290);
    }

    [Theory]
    [InlineData("\"the window\"", 0)]
    [InlineData("\"of the window of the\"", 1)]
    [InlineData("\"the window sash of the\"", 1)]
    [InlineData("\"the SashWeight of\"", 2)]
    [InlineData("sash_of_the", 1)]
    public async Task A_phrase_fetches_no_list_of_a_frequent_word(string query, int mostFilesOfPositions)
    {
        using var site = await SiteOfManyShardsAsync("Part of the window of the window sash of the SashWeight of it.");
        var fetched = new ConcurrentBag<string>();
        var target = new WatchedStore("target", site.Target, (call, proceed) =>
        {
            fetched.Add(call.Path);
            return proceed();
        });

        var results = await SearchClient.SearchAsync(target, [query]);

        Assert.Contains("/sample/", results[0]);
        foreach (var word in new[] { "the", "of", "window" })
        {
            var filesOfWord = await site.FilesWithAsync($"\"{word}\",");
            Assert.NotEmpty(filesOfWord);
            Assert.Empty(filesOfWord.Intersect(fetched));
        }

        Assert.InRange(fetched.Count(path => Path.GetFileName(path).StartsWith('o')), 0, mostFilesOfPositions);
    }

    [Theory]
    [InlineData("the window")]
    [InlineData("window sash")]
    public async Task A_title_or_a_heading_that_is_the_phrase_ranks_as_if_all_its_words_were_read(string phrase)
    {
        using var site = await SiteOfManyShardsAsync($"{phrase}, {phrase} and {phrase}");
        await TestSite.WriteAsync(site.Source, "a.md", $"---\ntitle: Mend {phrase} quickly\n---\nText.");
        await TestSite.WriteAsync(site.Source, "b.md", $"---\ntitle: Other\n---\n## {phrase}\n\nText.");
        await TestSite.WriteAsync(site.Source, "c.md", $"---\ntitle: {phrase}\n---\nText.");
        var withoutFrequentWords = site.StoreAt("small");
        await new Reindexer(site.Source, withoutFrequentWords, site.StoreAt("small-state"), site.Time).RunAsync(
            new(),
            default
        );
        await site.RunAsync(With(frequentWords: 3) with { Full = true });

        string[] queries = [$"\"{phrase}\"", $"title:\"{phrase}\""];
        var results = await SearchClient.SearchAsync(site.Target, queries);

        Assert.Equal("/c/", results[0][0]);
        Assert.Equal(await SearchClient.SearchAsync(withoutFrequentWords, queries), results);
    }

    [Theory]
    [InlineData("window frame")]
    [InlineData("window sash")]
    public async Task A_file_name_or_a_link_that_is_the_phrase_lifts_its_page(string phrase)
    {
        // All four pages have the phrase as their whole text. Of equal pages, "linking" and "sample" would come first.
        using var site = await SiteOfManyShardsAsync(phrase);
        var named = phrase.Replace(' ', '-');
        await site.PutAsync($"{named}.md", phrase);
        await site.PutAsync("to-link.md", phrase);
        await site.PutAsync("linking.md", $"[{phrase}](to-link.md)");
        await site.PutAsync("frames.md", string.Join(' ', Enumerable.Repeat("frame", 50)));
        await site.RunAsync(With(frequentWords: 4) with { Full = true });

        var results = await SearchClient.SearchAsync(site.Target, [$"\"{phrase}\""]);

        Assert.Equal(["/to-link/", $"/{named}/"], results[0].Take(2).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Pairs_are_in_no_table_and_have_no_completions()
    {
        using var site = await TestSite.CreateAsync(blobs: false);
        var prose = new RandomProse(seed: 1);
        for (var page = 0; page < 100; page++)
        {
            await site.PutAsync(
                $"p{page}.md",
                string.Join(' ', Enumerable.Range(0, 10).SelectMany(_ => prose.Paragraph()))
            );
        }

        await site.RunAsync(With(frequentWords: 20));

        var filesWithPairs = (await site.FilesWithAsync("¨")).Where(path => path != "manifest.json").ToList();
        var kinds = filesWithPairs.Select(path => Path.GetFileName(path)[0]).Distinct().Order();
        Assert.Equal(['o', 't'], kinds);
        var bounds = ShardBounds.Decode((await site.ManifestAsync()).Languages[^1].Segments[0].Bounds);
        Assert.True(bounds.Count(PairTerms.IsPair) > IndexFormat.MaxShardsOfPrefix);
        Assert.DoesNotContain(ShardBounds.WidePrefixes(bounds), prefix => PairTerms.IsPair(prefix.Text));
        await site.AssertNothingIsLeftBehindAsync();
    }

    private static ReindexOptions With(int frequentWords, long large = 0) =>
        new()
        {
            Segments = new SegmentLimits
            {
                Newest = 5_000,
                Large = large,
                FrequentWords = frequentWords,
            },
        };

    private static string Describe(string query, IEnumerable<string> urls) =>
        $"{query}: {string.Join(' ', urls.Order(StringComparer.Ordinal))}";

    /// <summary>Its frequent words are "the", "of" and "window". Rare words on both sides of each keep the keys in different shards.</summary>
    private static async Task<TestSite> SiteOfManyShardsAsync(string sample)
    {
        var site = await TestSite.CreateAsync(blobs: false);
        string[] starts = ["o", "p", "sb", "ti", "wf", "x"];
        var rareWords = Enumerable.Range(0, ManyShardsOfWords).Select(i => $"{starts[i % starts.Length]}{i}");
        await site.PutAsync("rare.md", string.Join(' ', rareWords));
        await site.PutAsync("frequent.md", string.Concat(Enumerable.Repeat("window the of\n\n", 50)));
        await site.PutAsync("sample.md", sample);
        await site.RunAsync(With(frequentWords: 3));
        return site;
    }
}
