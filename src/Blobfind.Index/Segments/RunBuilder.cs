using System.Collections.Concurrent;
using Blobfind.Index.Format;
using Blobfind.Index.Pages;
using Blobfind.Index.Postings;
using Blobfind.Index.Runs;
using Blobfind.Index.Tables;
using Blobfind.Model;
using Blobfind.Model.Settings;

namespace Blobfind.Index.Segments;

/// <summary>What one batch of pages adds to a segment.</summary>
/// <param name="Terms">A <see cref="TermRun"/>.</param>
/// <param name="Columns">The <see cref="PageColumns"/> of its pages.</param>
/// <param name="Words">The number of words in their bodies.</param>
internal sealed record BatchRun(IReadOnlyList<Block> Terms, ReadOnlyMemory<byte> Columns, long Words);

/// <summary>
/// Analyses one batch of a segment's pages. Its lists are in the order of the pages' paths, whatever their numbers. The
/// client breaks ties by that order, so the same pages rank alike however they came into the index.
/// </summary>
/// <param name="language">The segment's language.</param>
/// <param name="frequentWords">Its <see cref="FrequentWords"/>. A small segment has none.</param>
/// <param name="settings">Give the fields and their weights.</param>
internal sealed class RunBuilder(string language, IReadOnlyList<string> frequentWords, SearchSettings settings)
{
    // These limit a page's boost, in hundredths.
    private const int MinBoost = 1;
    private const int MaxBoost = 1_000_000;

    private readonly ListedWords _listed = new(language, frequentWords);
    private readonly ConcurrentStack<Analyzers> _idleAnalyzers = new();
    private readonly ConcurrentQueue<AnalyzedPage> _pages = new();
    private Vocabulary _vocabulary = new();

    /// <summary>Analyses a page and keeps a compact form of it. Several threads may call this at once, in any order.</summary>
    public void Add(string path, int number, PageParts parts, PageContext context)
    {
        var analyzers = TakeAnalyzers();
        var length = analyzers.OfPage.Analyze(parts);
        var contextTerms = analyzers.OfContext.Analyze(parts, context);
        analyzers.Postings.Start(number, length, BoostOf(parts.Page), contextTerms);
        analyzers.OfPage.MoveTermsTo(analyzers.Postings);
        var postings = analyzers.Postings.Finish();
        _idleAnalyzers.Push(analyzers);

        _pages.Enqueue(new AnalyzedPage(path, length, postings, PageColumns.Of(number, parts, context, settings)));
    }

    /// <summary>Makes the run, and empties the builder.</summary>
    public BatchRun Build(int blockBytes)
    {
        var pages = _pages.OrderBy(page => page.Path, StringComparer.Ordinal).ToList();
        var terms = _vocabulary.Entries;
        _pages.Clear();
        _idleAnalyzers.Clear();
        _vocabulary = new Vocabulary();

        return new BatchRun(
            TermRun.Invert(pages.ConvertAll(page => page.Postings), terms, blockBytes),
            PageColumns.Write(pages.Select(page => page.Columns)),
            Words: pages.Sum(page => (long)page.Length)
        );
    }

    private static int BoostOf(Page page) =>
        (int)Math.Clamp(Math.Round(page.Boost * IndexFormat.NeutralBoost), MinBoost, MaxBoost);

    private Analyzers TakeAnalyzers()
    {
        if (_idleAnalyzers.TryPop(out var idle))
        {
            return idle;
        }

        var words = new WordAnalyzer(_vocabulary, language, _listed);
        var pairs = _listed.HasPairs ? new PairTerms(_vocabulary, _listed) : null;
        return new Analyzers(
            new PageAnalyzer(words, pairs, settings),
            new ContextAnalyzer(words, pairs),
            new PagePostings()
        );
    }

    /// <summary>What one thread needs at a time. The two analysers share a cache of words.</summary>
    private sealed record Analyzers(PageAnalyzer OfPage, ContextAnalyzer OfContext, PagePostings Postings);

    private sealed record AnalyzedPage(string Path, int Length, byte[] Postings, PageColumns Columns);
}
