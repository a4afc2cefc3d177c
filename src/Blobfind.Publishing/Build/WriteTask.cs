using Blobfind.Index.Format;
using Blobfind.Model.Storage;
using Blobfind.Publishing.Plan;
using Blobfind.Publishing.Tasks;

namespace Blobfind.Publishing.Build;

/// <summary>Writes a batch of files to the target. No manifest names them yet, or they had this content before.</summary>
/// <param name="Space">The run's name space.</param>
/// <param name="PageFiles">Gets the files of the pages.</param>
/// <param name="Pages">The pages whose files go into the name space.</param>
/// <param name="Files">The files of segments that go into it.</param>
/// <param name="LostPages">Published pages whose files the target lacks.</param>
internal sealed record WriteTask(
    string Space,
    PageFiles PageFiles,
    PageRef[] Pages,
    StagedFile[] Files,
    PageRef[] LostPages
) : BuildTask
{
    /// <summary>Whether the target is known to have all that the task writes.</summary>
    public bool IsAllIn(Inventory inventory) =>
        inventory.WasTaken && !LacksNewFiles(inventory) && LostPages.Length == 0;

    /// <summary>Whether the target is known to lack a file that the task writes to the name space.</summary>
    public bool LacksNewFiles(Inventory inventory) =>
        Pages.Any(page => inventory.LacksPage(Space, page.Number, page.Parts))
        || Files.Any(file => inventory.Lacks(PathOf(file)));

    protected override async Task<TaskResult> WorkAsync(TaskContext context)
    {
        var run = context.Run;
        Task CreateAsync(string path, ReadOnlyMemory<byte> content) =>
            run.Target.CreateOrMendAsync(path, content, PageFiles.Headers, run.Cancellation);

        await PageFiles.ForEachAsync(context, LostPages, (index, parts) =>
            PageFiles.RestoreAsync(run, LostPages[index].Number, parts)
        );
        await PageFiles.ForEachAsync(context, Pages, async (index, parts) =>
        {
            for (var part = 0; part < parts.Length; part++)
            {
                await CreateAsync(IndexLayout.PagePart(Space, Pages[index].Number, part), parts[part]);
            }
        });

        var contents = await context.Input.ReadAsync(Array.ConvertAll(Files, file => file.Content));
        await context.ForEachAsync(Enumerable.Range(0, Files.Length), async (index, _) =>
            await CreateAsync(PathOf(Files[index]), contents[index])
        );
        return new WriteResult();
    }

    private string PathOf(StagedFile file) => IndexLayout.SpaceFolder(Space) + file.PathInSpace;
}

internal sealed record WriteResult : TaskResult;
