using Blobfind.Index.Runs;
using Blobfind.Model.Storage;

namespace Blobfind.Publishing.Tasks;

/// <summary>A source's listing as bytes, so that all the processes of a job see the same site.</summary>
internal static class ListingCodec
{
    public static ReadOnlyMemory<byte> Encode(Listing listing)
    {
        var writer = new BlockWriter();
        foreach (var file in listing)
        {
            writer.WriteText(file.Path);
            writer.WriteText(file.Version);
            writer.WriteFixed((ulong)file.Length);
            writer.WriteFixed((ulong)file.Modified.UtcTicks);
            writer.WriteText(file.Refusal ?? "");
        }

        return writer.Since(0);
    }

    public static Listing Decode(ReadOnlyMemory<byte> bytes)
    {
        var listing = new Listing.Builder();
        var reader = new BlockReader(bytes);
        while (reader.HasMore)
        {
            var file = new StoredFile(reader.ReadText(), reader.ReadText(), (long)reader.ReadFixed())
            {
                Modified = new DateTimeOffset((long)reader.ReadFixed(), TimeSpan.Zero),
                Refusal = reader.ReadText() is { Length: > 0 } refusal ? refusal : null,
            };
            listing.Add(file);
        }

        return listing.Build();
    }
}
