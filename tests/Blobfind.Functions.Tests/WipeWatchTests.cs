using Blobfind.Model.Storage.Folders;

namespace Blobfind.Functions.Tests;

public sealed class WipeWatchTests : IDisposable
{
    private const int Files = 10;

    private readonly DirectoryInfo _target = Directory.CreateTempSubdirectory();

    public WipeWatchTests()
    {
        for (var file = 0; file < Files; file++)
        {
            File.WriteAllText(PathOf($"old{file}"), "");
            File.SetLastWriteTimeUtc(PathOf($"old{file}"), DateTime.UtcNow.AddHours(-1));
        }
    }

    public void Dispose() => _target.Delete(recursive: true);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_waits_until_no_file_goes_even_if_as_many_are_added(bool adds)
    {
        const int Deletions = 4;
        var clock = new ScriptedClock(pause =>
        {
            if (pause < Deletions)
            {
                File.Delete(PathOf($"old{pause}"));
            }

            if (adds)
            {
                File.WriteAllText(PathOf($"new{pause}"), "");
            }
        });

        await new WipeWatch(new FolderStore(_target.FullName), clock).WaitForEndAsync(default);

        Assert.Equal(Deletions + 1, clock.Pauses);
    }

    [Fact]
    public async Task It_gives_up_at_its_limit_while_files_still_go()
    {
        var clock = new ScriptedClock(pause => File.Delete(PathOf($"old{pause}"))) { PausesToLimit = 3 };

        await new WipeWatch(new FolderStore(_target.FullName), clock).WaitForEndAsync(default);

        Assert.Equal(3, clock.Pauses);
    }

    private string PathOf(string name) => Path.Join(_target.FullName, name);

    /// <summary>Each pause ends at once, after an action that is given the pause's number.</summary>
    private sealed class ScriptedClock(Action<int> duringPause) : TimeProvider
    {
        private Action? _reachLimit;

        public int Pauses { get; private set; }

        public int? PausesToLimit { get; init; }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            if (dueTime == WipeWatch.LongestWait)
            {
                _reachLimit = () => callback(state);
                return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
            }

            duringPause(Pauses++);
            if (Pauses == PausesToLimit)
            {
                _reachLimit!();
            }

            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
