using System.IO.Hashing;
using System.Text.Json.Serialization;

namespace Blobfind.Publishing.Tasks;

/// <summary>Bytes that one task leaves for another. They are in memory in a small run, and else in a file of the state.</summary>
/// <param name="File">The name of that file, or null.</param>
/// <param name="Offset">Where the bytes start in it.</param>
/// <param name="Length">How many they are.</param>
/// <param name="Hash">Their hash.</param>
/// <remarks>A run holds one for every page that it has read, so it is a value and not an object.</remarks>
internal readonly record struct Piece(string? File, int Offset, int Length, ulong Hash)
{
    /// <summary>The bytes, if there is no file.</summary>
    [JsonIgnore]
    public ReadOnlyMemory<byte> Content { get; private init; }

    public static Piece InMemory(ReadOnlyMemory<byte> content) =>
        new(File: null, Offset: 0, content.Length, XxHash3.HashToUInt64(content.Span)) { Content = content };
}

/// <summary>A block of a sorted run, with the range of its keys.</summary>
internal sealed record StoredBlock(string FirstKey, string LastKey, Piece Content);

/// <summary>An index file that waits for its name space to be named.</summary>
/// <param name="PathInSpace">Its path from the name space's folder, starting with a slash.</param>
/// <param name="Content">Its content.</param>
internal sealed record StagedFile(string PathInSpace, Piece Content);
