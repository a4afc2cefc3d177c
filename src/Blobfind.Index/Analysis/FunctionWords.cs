using System.Collections.Concurrent;
using Lucene.Net.Analysis.Util;
using LuceneAnalysis = Lucene.Net.Analysis;

namespace Blobfind.Index.Analysis;

/// <summary>
/// The words of a language that say nothing of a query's subject, such as "the" and "how". They are indexed like any other
/// word, but count for little. The manifest carries them to the client.
/// </summary>
internal static class FunctionWords
{
    private static readonly ConcurrentDictionary<string, IReadOnlySet<string>> ByLanguage = new();

    /// <summary>Returns their spellings. A language with no list has none.</summary>
    public static IReadOnlySet<string> Of(string language) => ByLanguage.GetOrAdd(language.Split('-', '_')[0], Collect);

    /// <summary>Returns their spellings in the order of the manifest's list.</summary>
    public static IEnumerable<string> ListOf(string language) => Of(language).Order(StringComparer.Ordinal);

    private static HashSet<string> Collect(string language)
    {
        var own = OwnListOf(language).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var words = own.Concat(LuceneListOf(language) ?? Enumerable.Empty<string>());
        return [.. words.Select(word => Folding.Spelling(word))];
    }

    /// <summary>Lucene's lists were made for prose, so these add the words that questions are made of.</summary>
    private static string OwnListOf(string language) =>
        language switch
        {
            // Words such as "not", "all" and "no" are left out, because they change what a query asks for.
            "en" => "a about am an and any are as at be been being by can could did do does for from had has have how "
                + "i if in into is it its may me might must my of on or our should so such than that the their them "
                + "then there these they this those to was we were what when where whether which who why will with "
                + "would you your",
            "da" => "hvordan hvorfor hvilken hvilke kan",
            "de" => "warum wann wer wieso darf kannst",
            "es" => "cómo dónde cuál cuáles cuándo quién puedo puede debo",
            "fi" => "miten kuinka voin voiko",
            "fr" => "comment pourquoi quand où quoi puis peut peux dois puis-je peut-on dois-je est-ce qu'est-ce",
            "it" => "cosa quando posso può devo",
            "nl" => "waarom wanneer welke waar kun",
            "pl" => "a aby ale by być co czy dla dlaczego do gdzie i jak jaka jaki jakie jest kiedy kto która które "
                + "który lub mogę można na o od oraz po przez przy się są ta ten to w we z za ze że",
            "pt" => "onde porque posso pode devo quais",
            "ru" => "почему могу какие",
            "sv" => "hur",
            "uk" => "а або але в від де для до з за й коли можна можу на по при про та у хто це чи чому що щоб "
                + "я як яка який які є і із",
            _ => "",
        };

    private static CharArraySet? LuceneListOf(string language) =>
        language switch
        {
            "ar" => LuceneAnalysis.Ar.ArabicAnalyzer.DefaultStopSet,
            "bg" => LuceneAnalysis.Bg.BulgarianAnalyzer.DefaultStopSet,
            "ca" => LuceneAnalysis.Ca.CatalanAnalyzer.DefaultStopSet,
            "ckb" => LuceneAnalysis.Ckb.SoraniAnalyzer.DefaultStopSet,
            "cs" => LuceneAnalysis.Cz.CzechAnalyzer.DefaultStopSet,
            "da" => LuceneAnalysis.Da.DanishAnalyzer.DefaultStopSet,
            "de" => LuceneAnalysis.De.GermanAnalyzer.DefaultStopSet,
            "el" => LuceneAnalysis.El.GreekAnalyzer.DefaultStopSet,
            "es" => LuceneAnalysis.Es.SpanishAnalyzer.DefaultStopSet,
            "eu" => LuceneAnalysis.Eu.BasqueAnalyzer.DefaultStopSet,
            "fa" => LuceneAnalysis.Fa.PersianAnalyzer.DefaultStopSet,
            "fi" => LuceneAnalysis.Fi.FinnishAnalyzer.DefaultStopSet,
            "fr" => LuceneAnalysis.Fr.FrenchAnalyzer.DefaultStopSet,
            "ga" => LuceneAnalysis.Ga.IrishAnalyzer.DefaultStopSet,
            "gl" => LuceneAnalysis.Gl.GalicianAnalyzer.DefaultStopSet,
            "hi" => LuceneAnalysis.Hi.HindiAnalyzer.DefaultStopSet,
            "hu" => LuceneAnalysis.Hu.HungarianAnalyzer.DefaultStopSet,
            "hy" => LuceneAnalysis.Hy.ArmenianAnalyzer.DefaultStopSet,
            "id" => LuceneAnalysis.Id.IndonesianAnalyzer.DefaultStopSet,
            "it" => LuceneAnalysis.It.ItalianAnalyzer.DefaultStopSet,
            "lv" => LuceneAnalysis.Lv.LatvianAnalyzer.DefaultStopSet,
            "nl" => LuceneAnalysis.Nl.DutchAnalyzer.DefaultStopSet,
            "no" or "nb" or "nn" => LuceneAnalysis.No.NorwegianAnalyzer.DefaultStopSet,
            "pt" => LuceneAnalysis.Pt.PortugueseAnalyzer.DefaultStopSet,
            "ro" => LuceneAnalysis.Ro.RomanianAnalyzer.DefaultStopSet,
            "ru" => LuceneAnalysis.Ru.RussianAnalyzer.DefaultStopSet,
            "sv" => LuceneAnalysis.Sv.SwedishAnalyzer.DefaultStopSet,
            "tr" => LuceneAnalysis.Tr.TurkishAnalyzer.DefaultStopSet,
            _ => null,
        };
}
