using Blobfind.Content.Settings;
using Blobfind.Content.Sites.Detection;
using Blobfind.Model;
using Blobfind.Model.Storage;

namespace Blobfind.Content.Sites;

/// <summary>Refuses a source that lacks a config, because the pages that the config hides would be published.</summary>
/// <param name="listing">The source's files.</param>
/// <param name="options">What the caller says about the site.</param>
/// <param name="kind">The site's generator.</param>
/// <param name="hasSettings">Whether this run has a settings file, the source's own or the caller's.</param>
internal sealed class ConfigGuard(Listing listing, SiteOptions options, GeneratorKind kind, bool hasSettings)
{
    public static readonly string[] SettingsNames = [SettingsFile.Name, "blobfind.yaml"];

    /// <summary>Refuses a container that has pages but neither the generator's config nor settings.</summary>
    public void RequireWholeUpload(string? config)
    {
        var lacksConfig = config is null && kind.ConfigNames.Length > 0 && !hasSettings;

        // An empty container has nothing to leak, and is what the first run after a deployment finds.
        if (lacksConfig && options.SourceIsContainer && listing.Count > 0)
        {
            throw new BlobfindException(
                $"the container has no {kind.ConfigNames[0]}, so its upload may be half done; "
                    + $"upload that config, or a {SettingsFile.Name} if it holds only the content folder"
            );
        }
    }

    /// <summary>Refuses a source that has lost a config since the last run.</summary>
    public void RequirePreviousConfigs(IReadOnlyList<string> currentConfigs, bool generatorIsNamed)
    {
        var mainConfigWasReplaced = MainConfigWasReplaced(currentConfigs, generatorIsNamed);
        foreach (var path in options.PreviousConfigFiles)
        {
            var isThere = currentConfigs.Contains(path) || listing.Has(path);
            var isReplaced = SettingsNames.Contains(path) ? hasSettings : mainConfigWasReplaced;
            if (!isThere && !isReplaced)
            {
                throw new BlobfindException(
                    $"{path} was there at the last run and is gone, so pages that it hid would be published; "
                        + "restore it, leave an empty file of that name, or name the site's new generator"
                );
            }
        }
    }

    private static string? MainConfig(IReadOnlyList<string> configs) =>
        configs.FirstOrDefault(path => !SettingsNames.Contains(path));

    private bool MainConfigWasReplaced(IReadOnlyList<string> currentConfigs, bool generatorIsNamed)
    {
        if (MainConfig(options.PreviousConfigFiles) is not { } previous)
        {
            return false;
        }

        // Another generator's config knows nothing of what the old one hid, so the user must confirm the move by name.
        if (!kind.Owns(previous))
        {
            return generatorIsNamed;
        }

        // A config that was renamed, as from config.toml to hugo.toml, is not lost.
        return MainConfig(currentConfigs) is { } current && !options.PreviousConfigFiles.Contains(current);
    }
}
