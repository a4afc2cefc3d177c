using System.Runtime.InteropServices;
using Blobfind.Content.Generators.Navigation;
using Blobfind.Content.Paths;

namespace Blobfind.Content.Sites.Links;

/// <summary>
/// Finds pages by the last steps of their paths, whatever their case and extension. Most links of a site may pass through
/// it, and it has an entry for every page, so it works on spans of the paths and holds only numbers.
/// </summary>
internal sealed class PageNameTable
{
    // A name that more files share than this says too little about which one is meant.
    private const int MaxCandidates = 32;

    private const int NoPage = -1;
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly IReadOnlyList<string> _pages;
    private readonly int _stepCount;
    private readonly int[] _lengthOfSteps;

    // The pages whose last steps have the same hash form a linked list.
    private readonly Dictionary<int, int> _lastPageOfHash;
    private readonly int[] _pageBefore;

    /// <param name="pages">The paths of the site's pages.</param>
    /// <param name="stepCount">How many of the last steps must match.</param>
    public PageNameTable(IReadOnlyList<string> pages, int stepCount)
    {
        _pages = pages;
        _stepCount = stepCount;
        _lengthOfSteps = [.. pages.Select(path => Steps(path).Length)];
        _lastPageOfHash = new(pages.Count);
        _pageBefore = new int[pages.Count];
        for (var page = 0; page < pages.Count; page++)
        {
            var hash = string.GetHashCode(LastSteps(StepsOf(page)), AnyCase);
            ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(_lastPageOfHash, hash, out var exists);
            _pageBefore[page] = exists ? last : NoPage;
            last = page;
        }
    }

    /// <summary>
    /// Chooses the file whose path ends most like the link, then the one that lies nearest to the linking page, as in
    /// the same language or version. A tie gives none.
    /// </summary>
    public string? Nearest(string path, string linkingPage)
    {
        var wanted = Steps(path).TrimStart('/');
        var name = LastSteps(wanted);
        var page = _lastPageOfHash.GetValueOrDefault(string.GetHashCode(name, AnyCase), NoPage);
        if (wanted.IsEmpty || page == NoPage)
        {
            return null;
        }

        var here = Steps(linkingPage);
        var bestLikeness = (SharedAtEnd: 0, SharedAtStart: 0);
        string? best = null;
        for (var candidates = 0; page != NoPage; page = _pageBefore[page])
        {
            var steps = StepsOf(page);
            if (!LastSteps(steps).Equals(name, AnyCase))
            {
                continue;
            }

            if (++candidates > MaxCandidates)
            {
                return null;
            }

            var likeness = (SharedAtEnd(steps, wanted), SharedAtStart(steps, here));
            var order = likeness.CompareTo(bestLikeness);
            if (order >= 0)
            {
                best = order > 0 ? _pages[page] : null;
                bestLikeness = likeness;
            }
        }

        return best;
    }

    /// <summary>The start of a path that has the folders and the name which identify a page.</summary>
    private static ReadOnlySpan<char> Steps(string path)
    {
        if (!SitePath.IsMarkdown(path) && !SitePath.IsHtml(path))
        {
            return path.AsSpan().TrimEnd('/');
        }

        var end = PageNames.IsIndex(path) ? path.LastIndexOf('/') + 1 : path.LastIndexOf('.');
        return path.AsSpan(0, end).TrimEnd('/');
    }

    private static int SharedAtStart(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        var shared = 0;
        while (!first.IsEmpty && TakeFirstStep(ref first).Equals(TakeFirstStep(ref second), AnyCase))
        {
            shared++;
        }

        return shared;
    }

    private static int SharedAtEnd(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        var shared = 0;
        while (!first.IsEmpty && TakeLastStep(ref first).Equals(TakeLastStep(ref second), AnyCase))
        {
            shared++;
        }

        return shared;
    }

    private static ReadOnlySpan<char> TakeFirstStep(scoped ref ReadOnlySpan<char> steps)
    {
        var slash = steps.IndexOf('/');
        var step = slash < 0 ? steps : steps[..slash];
        steps = slash < 0 ? [] : steps[(slash + 1)..];
        return step;
    }

    private static ReadOnlySpan<char> TakeLastStep(scoped ref ReadOnlySpan<char> steps)
    {
        var slash = steps.LastIndexOf('/');
        var step = steps[(slash + 1)..];
        steps = steps[..Math.Max(slash, 0)];
        return step;
    }

    private ReadOnlySpan<char> StepsOf(int page) => _pages[page].AsSpan(0, _lengthOfSteps[page]);

    private ReadOnlySpan<char> LastSteps(ReadOnlySpan<char> steps)
    {
        var before = steps;
        for (var step = 0; step < _stepCount; step++)
        {
            TakeLastStep(ref before);
        }

        return steps[before.Length..].TrimStart('/');
    }
}
