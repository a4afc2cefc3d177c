using System.Net;
using Blobfind.LocalHost;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Extensions.Timers;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Azure.WebJobs.Host.Listeners;

if (args is not [var folder, var key, var groupName] || !Enum.TryParse<ScaleGroup>(groupName, true, out var group))
{
    await Console.Error.WriteLineAsync(
        "Usage: Blobfind.LocalHost <published function app> <access key> all|requests|durable\n"
            + "App settings come from the environment."
    );
    return 2;
}

var app = PublishedApp.Read(Path.GetFullPath(folder));
await using var worker = new Worker(app);
try
{
    await worker.StartAsync();
}
catch (WorkerException error)
{
    await Console.Error.WriteLineAsync(error.Message);
    return 1;
}

var webhook = new BlobWebhook();
var listeners = new HostBuilder()
    .ConfigureAppConfiguration(configuration =>
        configuration.AddInMemoryCollection(app.WebJobsSettings).AddEnvironmentVariables()
    )
    .ConfigureWebJobs(webJobs =>
        webJobs
            .UseHostId("local")
            .AddAzureStorageCoreServices()
            .AddAzureStorageBlobs()
            .AddAzureStorageQueues()
            .AddDurableTask()
            .AddTimers()
    )
    .ConfigureLogging(logging =>
        logging
            .AddSimpleConsole(console => console.SingleLine = true)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Azure.Core", LogLevel.Error)
    )
    .ConfigureServices(services =>
        services
            .AddSingleton<ITypeLocator>(new TriggerMethods(app, worker))
            .AddSingleton<IWebHookProvider>(webhook)
            // The default monitor takes a working folder with "jobs" in its path for a WebJob's, and then fails to start.
            .AddSingleton<ScheduleMonitor>(new FileSystemScheduleMonitor(currentDirectory: "local"))
            .AddSingleton<IListenerDecorator>(new ScaleGroupFilter(app, group))
    )
    .Build();
await listeners.StartAsync();

var builder = WebApplication.CreateSlimBuilder();
builder.Logging.ClearProviders();
builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
await using var web = builder.Build();
web.MapFunctions(app, worker, webhook, key);
await web.StartAsync();
Console.WriteLine($"Worker started as process {worker.ProcessId}");
Console.WriteLine($"Local host listening at {web.Urls.Single()}");

// Standard input closes when the parent asks or dies, on every OS, so no worker is ever left behind.
var inputClosed = Console.OpenStandardInput().CopyToAsync(Stream.Null);
var firstToEnd = await Task.WhenAny(inputClosed, web.WaitForShutdownAsync(), worker.Exited);
var crashed = firstToEnd == worker.Exited;

// The Durable listener may never stop, as when storage has gone first. Disposing of it would then block too.
await Task.WhenAny(listeners.StopAsync(), Task.Delay(TimeSpan.FromSeconds(5)));
return crashed ? 1 : 0;
