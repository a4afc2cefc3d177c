using Blobfind.Index.Format;
using Blobfind.Index.Terms;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build.Segments;

/// <summary>Makes the completions of a prefix whose words lie in several ranges of shards.</summary>
/// <param name="Segment">The segment's number.</param>
/// <param name="Prefix">The prefix.</param>
/// <param name="Parts">What each of those ranges made of it, in order.</param>
/// <param name="Pages">The segment's <see cref="PageOrder"/>.</param>
internal sealed record CompletionsTask(int Segment, WidePrefix Prefix, Piece[] Parts, Piece Pages) : BuildTask
{
    protected override async Task<TaskResult> WorkAsync(TaskContext context)
    {
        using var completions = new Completions(PageOrder.Decode(await context.Input.ReadAsync(Pages)));
        foreach (var part in Parts)
        {
            completions.Add((await context.Input.ReadAsync(part)).Span);
        }

        var file = Completions.FileOf(NameSpace.Unnamed, Segment, Prefix, completions.Finish());
        return new FilesResult(await NameSpace.StageAsync([file], context.Output), Entry: null);
    }
}
