using System.Text.Json.Serialization;
using Blobfind.Publishing.Build;
using Blobfind.Publishing.Build.Reading;
using Blobfind.Publishing.Build.Segments;
using Blobfind.Publishing.Links;

namespace Blobfind.Publishing.Tasks;

/// <summary>
/// A bounded part of a run. Its properties are all its input, and its name is their hash. So it can run in another
/// process, and a later run that plans the same task finds it done. It must do no harm if it runs twice, or late.
/// </summary>
[JsonDerivedType(typeof(RecoverTask), "recover")]
[JsonDerivedType(typeof(ReadTask), "read")]
[JsonDerivedType(typeof(LinkTask), "link")]
[JsonDerivedType(typeof(SampleTask), "sample")]
[JsonDerivedType(typeof(AnalyzeTask), "analyze")]
[JsonDerivedType(typeof(MergeTask), "merge")]
[JsonDerivedType(typeof(CutTask), "cut")]
[JsonDerivedType(typeof(ShardTask), "shard")]
[JsonDerivedType(typeof(CompletionsTask), "completions")]
[JsonDerivedType(typeof(TablesTask), "tables")]
[JsonDerivedType(typeof(WriteTask), "write")]
internal abstract record BuildTask
{
    /// <summary>When this returns, all the pieces that the result names can be read.</summary>
    public async Task<TaskResult> RunAsync(TaskContext context)
    {
        // This leaves the stack of the task before, which would keep that task's buffers alive.
        await Task.Yield();
        Garbage.CollectIfMuch();

        var result = await WorkAsync(context);
        await context.Output.FlushAsync();
        return result;
    }

    protected abstract Task<TaskResult> WorkAsync(TaskContext context);
}

/// <summary>What a task tells the run. It names its bulk by <see cref="Piece"/>.</summary>
[JsonDerivedType(typeof(RecoverResult), "recover")]
[JsonDerivedType(typeof(ReadResult), "read")]
[JsonDerivedType(typeof(LinkResult), "link")]
[JsonDerivedType(typeof(SampleResult), "sample")]
[JsonDerivedType(typeof(AnalyzeResult), "analyze")]
[JsonDerivedType(typeof(MergeResult), "merge")]
[JsonDerivedType(typeof(CutResult), "cut")]
[JsonDerivedType(typeof(ShardResult), "shard")]
[JsonDerivedType(typeof(FilesResult), "files")]
[JsonDerivedType(typeof(WriteResult), "write")]
internal abstract record TaskResult;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata, IgnoreReadOnlyProperties = true)]
[JsonSerializable(typeof(BuildTask))]
[JsonSerializable(typeof(Receipt))]
[JsonSerializable(typeof(Job))]
internal sealed partial class TaskJson : JsonSerializerContext;
