using Blobfind.Model.Storage;

namespace Blobfind.Model.Tests.Storage;

public sealed class ListingTests
{
    private static readonly StoredFile Blob = new("docs/é.md", "0x8DC“1”", 5_000_000_000, Md5: "0123abcd")
    {
        Modified = new DateTimeOffset(2024, 2, 29, 12, 0, 0, TimeSpan.Zero),
    };

    private static readonly StoredFile Refused = new("docs/link", "link", 0) { Refusal = "it is a link" };
    private static readonly StoredFile Capital = new("Zebra.md", "1", 1);
    private static readonly StoredFile Last = new("docs2.md", "", 2);

    private readonly Listing _listing = Listing.Of([Last, Blob, Capital, Refused]);

    [Fact]
    public void Files_come_back_whole_and_in_ordinal_order()
    {
        Assert.Equal([Capital, Refused, Blob, Last], _listing);
        Assert.Equal([Capital.Path, Refused.Path, Blob.Path, Last.Path], _listing.Paths);
    }

    [Fact]
    public void A_file_is_found_only_by_its_exact_path()
    {
        Assert.All([Capital, Refused, Blob, Last], file => Assert.Equal(file, _listing.Find(file.Path)));
        Assert.All(["", "docs", "zebra.md", "docs2.md/"], path => Assert.Null(_listing.Find(path)));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("docs/", true)]
    [InlineData("docs2.md", true)]
    [InlineData("docs/m", false)]
    [InlineData("e", false)]
    public void The_start_of_a_path_is_found(string start, bool expected)
    {
        Assert.Equal(expected, _listing.HasPathStarting(start));
        Assert.False(Listing.Of([]).HasPathStarting(start));
    }

    [Fact]
    public void A_part_of_a_listing_has_the_same_files_and_no_others()
    {
        var pages = _listing.WherePath(path => path.EndsWith(".md", StringComparison.Ordinal));
        var docs = pages.WherePath(path => path.StartsWith("docs", StringComparison.Ordinal));

        Assert.Equal([Blob, Last], docs);
        Assert.Equal(Last, docs.Find(Last.Path));
        Assert.False(docs.Has(Refused.Path));
    }
}
