using System.IO.Hashing;
using System.Text;
using Blobfind.Content.Generators;
using Blobfind.Content.Paths;
using Blobfind.Content.Records;
using Blobfind.Content.Sites.Links;
using Blobfind.Content.Text;
using Blobfind.Model;
using Blobfind.Model.Settings;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Sites;

/// <summary>
/// A source as its generator sees it: which files are pages, and how to read each. Immutable and safe for concurrent
/// use.
/// </summary>
internal sealed record Site
{
    private readonly PageReader _reader;
    private readonly LinkResolver _links;
    private readonly PageIncludes _includes;
    private readonly string _siteRulesKey;

    public Site(SiteSource source, string? config, PageReader reader, Listing listing)
    {
        _reader = reader;
        Settings = reader.Versions.AddTo(reader.Settings);
        ConfigFile = config;
        ConfigFiles = [.. source.ConfigFiles.Distinct()];
        RuleFiles = [.. source.RuleFiles];
        RecordFiles = RecordFile.Find(listing, Settings.Content, source.Warnings);
        Warnings = source.Warnings;

        var filter = new PageFilter(Settings.Content, reader.Project, reader.Generator);
        var leftOut = new List<FileNote>();
        bool AcceptOrNote(string path)
        {
            if (!SitePath.IsMarkdown(path) && !SitePath.IsHtml(path))
            {
                return false;
            }

            var reason = filter.WhyLeftOut(path);
            if (reason is not null)
            {
                leftOut.Add(new FileNote(path, reason));
            }

            return reason is null;
        }

        Pages = listing.WherePath(AcceptOrNote);
        LeftOut = leftOut;
        _links = new LinkResolver(
            reader.Generator,
            new PageFinder(Pages),
            reader.Project,
            reader.BasePath,
            reader.Host
        );
        _includes = new PageIncludes(reader.Generator, reader.Project, source.OpenIncludes());
        _siteRulesKey = SiteRulesKey(source);
    }

    public string Generator => _reader.GeneratorName;

    /// <summary>The generator's config; null when it has none.</summary>
    public string? ConfigFile { get; }

    /// <summary>
    /// The files whose loss could publish hidden pages. Pass them to the next run as <see
    /// cref="SiteOptions.PreviousConfigFiles"/>.
    /// </summary>
    public IReadOnlyList<string> ConfigFiles { get; }

    public string Language => _reader.Language;

    /// <summary>
    /// The path at which the site is served. It is percent-encoded, and starts and ends with a slash.
    /// </summary>
    public string BasePath => UrlPath.Encode(_reader.BasePath);

    public SiteSettings Settings { get; }

    public SiteVersions Versions => _reader.Versions;

    public IReadOnlyList<FileNote> Warnings { get; }

    /// <summary>The configs, and the files that can hide or move other pages.</summary>
    public IReadOnlyList<string> RuleFiles { get; }

    /// <summary>The files to read.</summary>
    public Listing Pages { get; private init; }

    /// <summary>The files in which each row is a result. Their rows join <see cref="Pages"/> in <see cref="WithRows"/>.</summary>
    public IReadOnlyList<RecordFile> RecordFiles { get; }

    /// <summary>The Markdown and HTML files that are not pages, with the reason.</summary>
    public IReadOnlyList<FileNote> LeftOut { get; }

    /// <summary>Whether a folder, and each one above it, can hold a page or a config.</summary>
    public static bool MayEnter(string folder) => PageFilter.MayEnter(folder);

    /// <summary>Reads the settings and the generator's config, but no page.</summary>
    /// <param name="listing">The source's files.</param>
    /// <param name="read">Gives the bytes of a listed file; it may be called for several at once.</param>
    /// <param name="options">What the caller says about the site.</param>
    /// <param name="cancellation">Is passed to <paramref name="read"/>.</param>
    /// <exception cref="SettingsException">An option or a setting is wrong.</exception>
    /// <exception cref="BlobfindException">The generator's config cannot be read, or is missing.</exception>
    public static Task<Site> LoadAsync(
        Listing listing,
        Func<string, CancellationToken, Task<byte[]>> read,
        SiteOptions options,
        CancellationToken cancellation
    ) =>
        SiteLoader.LoadAsync(listing, new SiteSource(listing, read, cancellation) { Drafts = options.Drafts }, options);

    /// <summary>The site with these rows among its pages. Each has a <see cref="RowPath"/>.</summary>
    public Site WithRows(IEnumerable<StoredFile> rows) => this with { Pages = Listing.Of(Pages.Concat(rows)) };

    public RecordRules RulesOf(RecordFile file) =>
        new(
            file.Settings,
            [.. _reader.OwnFields.Select(field => field.Name)],
            Settings.Search.SourceFilter!,
            BasePath,
            Language,
            _reader.Drafts,
            _reader.BoostFromSettings(file.Path) ?? 1
        );

    /// <summary>Changes when anything but a page's own bytes and includes may change how it is read.</summary>
    public string RulesKey(string path)
    {
        // A row's bytes are its finished page, so no rule applies to them.
        if (RowPath.IsRow(path))
        {
            return "";
        }

        var inherited = _reader.Generator.InheritedKey(_reader.Project.ToProject(path)!);
        return inherited.Length == 0 ? _siteRulesKey : Hash(_siteRulesKey + inherited);
    }

    /// <summary>
    /// Returns the outcome of a file that is skipped without being fetched, or null if it must be read.
    /// </summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1822",
        Justification = "What is refused is the site's to say."
    )]
    public PageOutcome? Refuse(StoredFile file) =>
        (file.Refusal ?? TextDecoder.TooLarge(file.Length)) is { } reason ? new PageOutcome { Skipped = reason } : null;

    /// <summary>
    /// Reads one of <see cref="Pages"/>, with the files that it includes. Bad content gives an outcome and never
    /// throws.
    /// </summary>
    public async Task<PageOutcome> ReadAsync(
        string path,
        byte[] bytes,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        if (RowPath.IsRow(path))
        {
            return RowCodec.Decode(bytes);
        }

        IReadOnlyList<string> includes = [];
        try
        {
            var source = _reader.Open(path, bytes, now);
            source.Expanded = await _includes.ExpandAsync(source, cancellation);
            includes = source.Expanded?.Paths ?? [];
            return _reader.Read(path, source, _links) with { Includes = includes };
        }
        catch (UnreadableException error)
        {
            return new PageOutcome { Skipped = error.Message, Includes = includes };
        }
    }

    /// <summary>Returns a page's <see cref="PageOutcome.Includes"/> without parsing its text.</summary>
    public async Task<IReadOnlyList<string>> FindIncludesAsync(
        string path,
        byte[] bytes,
        CancellationToken cancellation
    )
    {
        try
        {
            var expanded = await _includes.ExpandAsync(_reader.Open(path, bytes, now: default), cancellation);
            return expanded?.Paths ?? [];
        }
        catch (UnreadableException)
        {
            return [];
        }
    }

    /// <summary>
    /// Changes when a file among a page's <see cref="PageOutcome.Includes"/> is edited, added or removed.
    /// </summary>
    public string IncludesKey(IReadOnlyList<string> includes) =>
        includes.Count == 0 ? "" : _includes.Files.VersionsOf(includes);

    /// <summary>
    /// The title that the generator's navigation or config gives a section. It wins over the title of an index page.
    /// </summary>
    /// <param name="language">The language of the pages in the section.</param>
    /// <param name="key">The section's key, as in <see cref="PagePlace"/>.</param>
    /// <param name="hasVisiblePage">Whether an indexed page heads the section. A hidden page's name is not given out.</param>
    public string? SectionTitle(string language, string key, bool hasVisiblePage)
    {
        var generator = _reader.Generator;
        return hasVisiblePage || !generator.SectionIsPage(key) ? generator.SectionTitle(language, key) : null;
    }

    private static string Hash(string text) => Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(text)));

    /// <summary>Hashes everything that affects how every page is read.</summary>
    private string SiteRulesKey(SiteSource source)
    {
        var content = Settings.Content;
        object?[] parts =
        [
            Generator,
            _reader.Project.Root,
            _reader.Host,
            BasePath,
            Language,
            _reader.Drafts,
            source.SiteWideFacts,
            content.HtmlContent,
            Settings.Search.SourceFilter,
            .. content.HtmlIgnore,
            .. content.Urls,
            .. content.Boosts,
            .. _reader.Settings.Search.Fields.Select(field => field.Name),
            .. content.Versions is null ? Array.Empty<string>() : ["versions"],
            .. Versions.All.SelectMany(version => version.Paths.Prepend(version.Name).Prepend(version.Docs)),
        ];
        return Hash(string.Join('\0', parts));
    }
}
