using Blobfind.Content.Generators;
using Blobfind.Content.Paths;
using Blobfind.Content.Settings;
using Blobfind.Content.Sites.Detection;
using Blobfind.Content.Text;
using Blobfind.Model;
using Blobfind.Model.Settings;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Sites;

/// <summary>Settles a site's settings, generator, base path and language.</summary>
internal static class SiteLoader
{
    private const string DefaultLanguage = "en";

    public static async Task<Site> LoadAsync(Listing listing, SiteSource source, SiteOptions options)
    {
        var ownSettingsPath = options.Config is null ? ConfigGuard.SettingsNames.FirstOrDefault(source.Has) : null;
        var settingsFile = options.Config;
        if (ownSettingsPath is not null)
        {
            settingsFile = new ConfigFile(ownSettingsPath, await source.ReadBytesAsync(ownSettingsPath));
            source.AddRuleFile(ownSettingsPath);
        }

        var files = listing.Paths;
        if (options.Config is null)
        {
            source.Warnings.AddRange(StraySettingsFiles.Find(files, ownSettingsPath));
        }

        var settings = new SiteSettings();
        if (settingsFile is not null)
        {
            var slips = new ExcludeSlips(settingsFile.Name, files, options.SourceIsContainer, source.Warnings);
            settings = slips.Mend(SettingsFile.Parse(settingsFile, source.Warnings));
        }

        source.Settings = settings.Content;

        var name = GeneratorName(options, settings.Content);
        source.GeneratorIsNamed = name != GeneratorNames.Auto;
        var (kind, config) = await new GeneratorDetector(source, name, options.SourceIsContainer).FindAsync();
        var guard = new ConfigGuard(listing, options, kind, hasSettings: settingsFile is not null);
        guard.RequireWholeUpload(config);

        var generator = await LoadGeneratorAsync(kind, source, config);
        if (ownSettingsPath is not null && settings.Content.Restricts)
        {
            source.ConfigFiles.Add(ownSettingsPath);
        }

        guard.RequirePreviousConfigs(source.ConfigFiles, source.GeneratorIsNamed);

        var address = options.BaseUrl ?? settings.Content.BaseUrl;
        var origin = UrlPath.OriginOf(address) ?? UrlPath.OriginOf(generator.Address);
        var reader = new PageReader(
            generator,
            kind.Name,
            WithSiteUrl(settings, origin),
            source.Project,
            BasePath(address, generator),
            settings.Content.Language ?? LanguageTag.Normalize(generator.Language) ?? DefaultLanguage,
            options.Drafts
        )
        {
            Host = origin is null ? null : new Uri(origin).Authority,
        };
        return new Site(source, config is null ? null : source.Project.ToSource(config), reader, listing);
    }

    private static string GeneratorName(SiteOptions options, ContentSettings settings)
    {
        var flag = options.Generator ?? GeneratorNames.Auto;
        var name = GeneratorNames.Parse(flag, problem => new SettingsException(problem));
        return name == GeneratorNames.Auto ? settings.Generator ?? name : name;
    }

    private static async Task<Generator> LoadGeneratorAsync(GeneratorKind kind, SiteSource source, string? config)
    {
        try
        {
            return await kind.Load(source, config);
        }
        catch (FormatException error)
        {
            throw source.Unreadable(config ?? "the config", error.Message, error);
        }
    }

    private static string BasePath(string? ownersAddress, Generator generator)
    {
        if (ownersAddress is null)
        {
            return UrlPath.BaseOf(generator.Address ?? "/") ?? "/";
        }

        return UrlPath.BaseOf(ownersAddress)
            ?? throw new SettingsException(
                $"the base URL '{TextBuffer.Line(ownersAddress)}' is not a path such as /docs/, or a web address"
            );
    }

    // A standalone search page is served from another host, so its links need the site's origin.
    private static SiteSettings WithSiteUrl(SiteSettings settings, string? origin)
    {
        if (settings.Outputs is not { Standalone: true, SiteUrl: null })
        {
            return settings;
        }

        return settings with
        {
            Outputs = settings.Outputs with { SiteUrl = origin },
        };
    }
}
