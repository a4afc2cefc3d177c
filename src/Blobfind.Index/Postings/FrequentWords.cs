using System.Runtime.InteropServices;
using Blobfind.Index.Analysis;
using Blobfind.Model;

namespace Blobfind.Index.Postings;

/// <summary>
/// Finds the words of a large segment that cost most to fetch, by counting them in a sample of its pages. They must be
/// known before any page is analysed. Which words they are changes what a phrase fetches, but not which pages it finds.
/// </summary>
internal sealed class FrequentWords(string language)
{
    /// <summary>This keeps one long table that happens to be in the sample from filling the list.</summary>
    private const int MaxCountInPage = 50;

    private readonly Dictionary<string, int> _countOfSpelling = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();

    /// <summary>Counts the atoms of a page's text. Several threads may call this at once, in any order.</summary>
    public void Add(Page page)
    {
        var terms = new List<Term>();
        foreach (var section in page.Sections)
        {
            AddTerms(section.Heading, terms);
            AddTerms(section.Text, terms);
        }

        var counts = terms.Where(term => term.Span == 1).CountBy(term => term.Spelling).ToList();
        lock (_lock)
        {
            foreach (var (spelling, count) in counts)
            {
                ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(_countOfSpelling, spelling, out _);
                total += Math.Min(count, MaxCountInPage);
            }
        }
    }

    /// <summary>
    /// Returns their keys, the most frequent first. A word is chosen by how often a phrase has it, times what it costs to
    /// fetch. That cost is its stem's, because a shard holds all forms together: "uses" costs as much as "use".
    /// </summary>
    public string[] Choose(int count)
    {
        var stemmer = new Stemmer(language);
        Form FormOf(string spelling, int occurrences)
        {
            var key = Folding.Key(spelling);
            return new Form(key, stemmer.Stem(Sigils.Remove(spelling), key), occurrences);
        }

        var forms = _countOfSpelling.Select(word => FormOf(word.Key, word.Value)).Where(CanBeListed).ToList();
        var countOfStem = SumBy(forms, form => form.Stem);
        var countOfKey = SumBy(forms, form => form.Key);
        var chosen = forms
            .OrderByDescending(form => (long)countOfKey[form.Key] * countOfStem[form.Stem])
            .ThenBy(form => form.Key, StringComparer.Ordinal)
            .Select(form => form.Key)
            .Distinct()
            .Take(count);
        return [.. chosen.OrderByDescending(key => countOfKey[key])];
    }

    /// <summary>An operator takes no position, and a script without spaces is indexed by its own grams.</summary>
    private static bool CanBeListed(Form form) => char.IsLetterOrDigit(form.Key[0]) && !Scripts.IsUnspaced(form.Key[0]);

    private static Dictionary<string, int> SumBy(List<Form> forms, Func<Form, string> groupOf) =>
        forms.AggregateBy(groupOf, seed: 0, (sum, form) => sum + form.Count).ToDictionary();

    private static void AddTerms(string? text, List<Term> terms)
    {
        var scanner = new WordScanner(Folding.Normalize(text));
        while (scanner.MoveNext())
        {
            WordParts.Split(scanner.Word, terms);
        }
    }

    private sealed record Form(string Key, string Stem, int Count);
}
