import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { startAzurite, storageAccount } from './azurite.mjs';
import { scratch } from './blobfind.mjs';
import { eventDelivery, startEventProxy } from './event-grid.mjs';
import { startFront } from './front.mjs';
import { startGate } from './gate.mjs';
import { root, startServer } from './processes.mjs';

const LOCAL_HOST = path.join(root, 'artifacts/local-host/Blobfind.LocalHost.dll');
const APP_SETTING_NAME = /^(BLOBFIND_|BlobfindStorage|AzureWebJobs|APPLICATIONINSIGHTS_)/i;
const RUN_RECORD = /Reindex (Published|Unchanged) \(full: (\w+)\): (\d+) pages.* (\d+) ms/g;
const PARALLEL_REQUESTS = 16;

/** These spare the processor in a test. A benchmark runs the app with the runtime's defaults. */
const RUNTIME_SETTINGS_IN_TESTS = {
  // A thread that spins while it waits takes time from the other tests.
  DOTNET_ThreadPool_UnfairSemaphoreSpinLimit: '0',
  // An instance ends before compiling its hot methods again has paid for itself. This is a quarter of an hour, in hex.
  DOTNET_TC_CallCountingDelayMs: 'DBBA0',
};

export const publishedApp = path.join(root, 'artifacts/functions');

/** The app settings of local.settings.sample.json, so that the sample is what the tests run on. */
export const sampleSettings = JSON.parse(fs.readFileSync(path.join(root, 'local.settings.sample.json'), 'utf8')).Values;

/** What the template's `source=html` changes in those settings. */
export const websiteSettings = {
  BLOBFIND_CONTENT_CONTAINER: '$web',
  BLOBFIND_GENERATOR: 'html',
  BLOBFIND_SETTINGS_CONTAINER: 'blobfind-settings',
};

/** Calls `probe` until its result is truthy, and returns that. The limit only keeps a broken test from hanging. */
export async function until(what, probe, { seconds = 120, pauseMs = 100 } = {}) {
  const deadline = Date.now() + seconds * 1000;
  while (Date.now() < deadline) {
    const result = await probe();
    if (result) return result;
    await sleep(pauseMs);
  }
  throw new Error(`Gave up waiting until ${what}.`);
}

/**
 * Starts the published worker under the local host, with exactly these app settings. Its scale `group` says what it
 * listens for: `requests`, the `durable` functions of a large build, or `all`.
 */
export async function startHost(settings, { app = publishedApp, group = 'requests', onOutput } = {}) {
  const key = randomUUID();
  const id = randomUUID();
  const platform = {
    // Durable Functions tells instances apart by these two. Without them, all would have the machine's name.
    WEBSITE_CURRENT_STAMPNAME: 'local',
    RoleInstanceId: id,
    // In a container that sets this, it would believe that it is on Azure, and print its own traces.
    CONTAINER_NAME: undefined,
    // Every connection here has a key. Should one lack it, Azure.Identity must still not ask a metadata address.
    AZURE_TOKEN_CREDENTIALS: 'EnvironmentCredential',
  };
  const inherited = Object.keys(process.env).filter(name => APP_SETTING_NAME.test(name));
  const cleared = Object.fromEntries(inherited.map(name => [name, undefined]));
  const runtime = process.env.NODE_TEST_CONTEXT ? RUNTIME_SETTINGS_IN_TESTS : {};
  const server = await startServer('dotnet', [LOCAL_HOST, app, key, group], {
    ready: /Worker started as process (\d+)[^]*Local host listening at (\S+)\s/,
    env: { ...cleared, ...platform, ...runtime, ...settings },
    endsWithInput: true,
    onOutput,
  });
  const [, workerPid, origin] = server.match;
  const host = {
    id,
    origin,
    /** The key that `call` sends. A test may change it to make the host answer 401, as a starting app can. */
    key,
    output: server.output,
    stop: server.stop,
    /** Ends the host and its worker with no warning, as when an instance is lost. */
    kill() {
      for (const pid of [server.pid, Number(workerPid)]) process.kill(pid, 'SIGKILL');
    },
    call: (method, route, init) =>
      fetch(origin + route, { method, ...init, headers: { 'x-functions-key': host.key, ...init?.headers } }),
    /** The record of each run so far. */
    runs: () => [...server.output().matchAll(RUN_RECORD)].map(parseRun),
  };
  return host;
}

function parseRun([, outcome, full, pages, ms]) {
  return { outcome, full: full === 'True', pages: Number(pages), ms: Number(ms) };
}

/** A schedule whose next run is half a day away, so that the timer adds no run to those that a test counts. */
function distantSchedule() {
  const hour = (new Date().getHours() + 12) % 24;
  return `0 0 ${hour} * * *`;
}

/**
 * The whole of a deployment on this machine: Azurite with the containers and the queue, the published worker, events
 * and the static website. What is changed through `storage` sends its event; what is changed through `silent` does not.
 * The first instance runs large builds only if `group` is `all`. With `decide`, the app reaches the site's blobs through
 * a gate; see `startGate`.
 */
export async function startStack({ settings: overrides, port, group, decide, onOutput } = {}) {
  const silent = await startAzurite();
  const hosts = [];
  let client;
  let deliveries = Promise.resolve();

  const proxy = await startEventProxy(silent, event => {
    deliveries = Promise.all([deliveries, deliver(event)]);
  });
  const storage = storageAccount({ ...silent, blobOrigin: proxy.origin });

  // When the source is the website, the app's own writes must raise events as on Azure, or a loop could not show.
  const appStorage = overrides?.BLOBFIND_CONTENT_CONTAINER === '$web' ? storage : silent;
  const gate = decide && (await startGate(appStorage, decide));
  const connections = {
    AzureWebJobsStorage: silent.connectionString,
    BlobfindStorage: (gate ?? appStorage).connectionString,
  };
  const settings = { ...sampleSettings, ...connections, BLOBFIND_SCHEDULE: distantSchedule(), ...overrides };
  const queue = silent.queue(settings.BLOBFIND_QUEUE);
  await queue.create();
  for (const kind of ['CONTENT', 'TARGET', 'STATE', 'SETTINGS']) {
    const name = settings[`BLOBFIND_${kind}_CONTAINER`];
    if (name) await silent.container(name).create();
  }

  const target = silent.container(settings.BLOBFIND_TARGET_CONTAINER);
  const deliver = eventDelivery({ settings, queue, hosts });
  const front = await startFront(target, port);

  const stack = {
    settings,
    storage,
    silent,
    queue,
    front,
    hosts,
    deliver,
    content: storage.container(settings.BLOBFIND_CONTENT_CONTAINER),
    searchUrl: `${front.origin}/${settings.BLOBFIND_TARGET_PREFIX}/`,
    runs: () => hosts.flatMap(host => host.runs()),

    /** Starts one more instance of the app. */
    async addHost(more, options) {
      const host = await startHost({ ...settings, ...more }, { group, onOutput, ...options });
      hosts.push(host);
      return host;
    },

    async removeHost(host) {
      hosts.splice(hosts.indexOf(host), 1);
      await host.stop();
    },

    /** Waits until every event is delivered and every request answered, but for `delayed` that are queued for later. */
    async idle({ delayed = 0, ...limits } = {}) {
      await deliveries;
      const names = await silent.queueNames();
      const blobQueues = names.filter(name => name.startsWith('azure-webjobs-blobtrigger')).map(silent.queue);

      // The queues are checked in the order in which a message passes through them, so that none is missed.
      async function isDrained() {
        for (const blobQueue of blobQueues) {
          if ((await blobQueue.length()) > 0) return false;
        }
        return (await queue.length()) <= delayed;
      }
      await until('the queues are empty', isDrained, limits);
    },

    /** A new reader of the published index, through the published client. */
    async openIndex() {
      client ??= await downloadClient(target, settings.BLOBFIND_TARGET_PREFIX);
      return client.open({ base: stack.searchUrl });
    },

    /** The URLs of all pages that have these very words, in order; none before the first publish. */
    async find(query) {
      const manifest = await target.get(`${settings.BLOBFIND_TARGET_PREFIX}/manifest.json`);
      if (!manifest) return [];
      const index = await stack.openIndex();
      const { hits } = await index.search(query, { wholeWords: true, match: 'all', limit: 100 });
      return hits.map(hit => hit.url).sort();
    },

    async stop() {
      await Promise.all(hosts.splice(0).map(host => host.stop()));
      await Promise.all([front.stop(), proxy.stop(), gate?.stop(), silent.stop()]);
    },
  };

  try {
    await stack.addHost();
  } catch (error) {
    await stack.stop();
    throw error;
  }
  return stack;
}

/** Calls `action` for every item, several at a time. */
export async function inParallel(items, action) {
  // The workers share one iterator, so each item is taken once.
  const remaining = items[Symbol.iterator]();
  async function work() {
    for (const item of remaining) await action(item);
  }
  await Promise.all(Array.from({ length: PARALLEL_REQUESTS }, work));
}

/** Uploads `[name, content, headers]` entries. The headers are optional. */
export const uploadAll = (container, files) => inParallel(files, file => container.put(...file));

// Node cannot import a module over HTTP, so the scripts are copied to a folder.
async function downloadClient(target, prefix) {
  const scripts = {};
  for (const { name } of await target.list(prefix)) {
    if (!name.endsWith('.js')) continue;
    const blob = await target.get(name);
    scripts[name] = blob.bytes;
  }
  return import(pathToFileURL(path.join(scratch(scripts), prefix, 'search.js')));
}
