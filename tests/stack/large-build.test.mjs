// Large builds through Microsoft's Durable extension. As on Azure, one instance takes requests and others do the work.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { buildSite, run } from '../support/blobfind.mjs';
import { barrier } from '../support/gate.mjs';
import { seeded } from '../support/random.mjs';
import { startStack, until, uploadAll } from '../support/stack.mjs';

// This is the task hub's name where the app has none.
const HUB = 'TestHubName';
const STORAGE_PROVIDER = 'AzureWebJobs__extensions__durableTask__storageProvider';
const PATIENCE = { seconds: 300, pauseMs: 500 };
const WORDS = `harbour harbours lantern meadow orchard quarry river rivers saddle thistle valley willow anchor bridge
  canyon dune ember fjord glacier heron island juniper kestrel lagoon marsh nettle otter pebble the of`.split(/\s+/);
const TAGS = ['land', 'water', 'birds'];

const random = seeded(17);
const pick = items => items[random(items.length)];
const words = count => Array.from({ length: count }, () => pick(WORDS)).join(' ');

/** Pages with sections, tags, dates and links to each other. */
function makePages(folder, count) {
  const pages = {};
  for (let i = 0; i < count; i++) {
    const date = new Date(Date.UTC(2020, 0, 1 + random(1000))).toISOString();
    const link = `[${words(1)}](/${folder}/${random(count)}/)`;
    const intro = `${folder} ${words(120)} ${pick(WORDS)}${random(100)}`;
    const frontMatter = `---\ntitle: ${words(2)}\ntags: [${pick(TAGS)}]\ndate: ${date}\n---`;
    pages[`${folder}/${i}.md`] = `${frontMatter}\n${intro}\n\n## ${words(2)}\n\n${words(120)} ${link}\n`;
  }
  return pages;
}

let stack;
let front;
/** Decides on each blob request of the app; see `startGate`. */
let rule = () => {};

before(async () => {
  stack = await startStack({
    decide: request => rule(request),
    settings: {
      BLOBFIND_BATCH_BYTES: '18000',
      [`${STORAGE_PROVIDER}__maxQueuePollingInterval`]: '00:00:00.250',
      [`${STORAGE_PROVIDER}__workItemQueueVisibilityTimeout`]: '00:00:30',
      [`${STORAGE_PROVIDER}__controlQueueVisibilityTimeout`]: '00:01:00',
    },
  });
  [front] = stack.hosts;
});
after(() => stack?.stop());

const addWorker = () => stack.addHost({}, { group: 'durable' });

async function uploadAndAsk(pages) {
  await uploadAll(stack.silent.container('content'), Object.entries(pages));
  await front.call('POST', '/api/reindex');
}

const blobfind = (...args) => run(args, { env: { AZURE_STORAGE_CONNECTION_STRING: stack.settings.BlobfindStorage } });
const status = async () => (await front.call('GET', '/api/status')).json();
const orchestration = async () => (await stack.silent.tableRows(`${HUB}Instances`))[0];
const hasEnded = async outcome => (await orchestration())?.RuntimeStatus === outcome;
const failures = () => stack.hosts.flatMap(host => host.output().match(/Reindex failed: .*/g) ?? []);
const isReceipt = ({ method, name }) => method === 'PUT' && name.includes('/work/done/');

async function workFiles() {
  const files = await stack.silent.container('blobfind-state').list();
  return files.filter(({ name }) => name.includes('/work/'));
}

async function assertSameAnswers(actual, expected) {
  const queries = [
    ...WORDS.flatMap(word => [word, word.slice(0, 2), `${word} ${pick(WORDS)}`, `"${word} ${pick(WORDS)}"`]),
    ...['lantren', 'chard', 'river -otter', 'lighthouse', 'atlas'],
  ];
  const variants = [{}, { sort: 'newest' }, { filters: { tags: ['birds'] } }];
  let hits = 0;
  for (const [i, query] of queries.entries()) {
    const options = { limit: 50, facets: ['tags'], ...variants[i % variants.length] };
    const answer = await actual.search(query, options);
    assert.deepEqual(answer, await expected.search(query, options), query);
    hits += answer.hits.length;
  }
  assert.ok(hits > queries.length);
}

const home = { 'index.md': '# Home\n\nThe lighthouse.' };

test('a small site and a small edit start no orchestration, and do not even make the task hub', async () => {
  for (const text of ['# Draft', home['index.md']]) {
    await stack.content.put('index.md', text);
    await stack.idle();
  }

  assert.deepEqual(await stack.find('lighthouse'), ['/']);
  assert.equal(await orchestration(), undefined);
  assert.ok(!(await stack.silent.queueNames()).some(name => name.startsWith(HUB.toLowerCase())));
});

test('a large build outlives the instance that orchestrates it', async t => {
  const workers = await Promise.all([addWorker(), addWorker()]);
  const atlas = makePages('atlas', 40);
  const midway = barrier();
  const afterCommit = barrier();
  t.after(() => [midway, afterCommit].forEach(({ open }) => open()));

  // After one task, each worker stalls in one whose work is done but not recorded. Later the coordinator stalls
  // just after its commit.
  const stalled = new Set();
  let receipts = 0;
  let hasCommitted = false;
  let isHeldAfterCommit = false;
  rule = request => {
    if (isReceipt(request) && ++receipts > 1) {
      stalled.add(request.name);
      return midway.opened;
    }
    if (request.method !== 'PUT') return undefined;
    hasCommitted ||= request.name === 'search/manifest.json';
    if (!hasCommitted || !request.name.endsWith('/status.json')) return undefined;
    isHeldAfterCommit = true;
    return afterCommit.opened;
  };
  await uploadAndAsk(atlas);
  await until('both workers are in a task', () => stalled.size === 2, PATIENCE);

  await t.test('the route and the command line show its progress', async () => {
    const { progress } = await status();
    assert.equal(progress.stage, 'Reading');
    assert.ok(progress.done > 0 && progress.done < progress.total, JSON.stringify(progress));

    const { stdout } = await blobfind('status', '--out', 'az://$web/search');
    assert.ok(stdout.includes(`${progress.done} of ${progress.total}`), stdout);
  });

  await stack.content.put('late.md', '# Late\n\nA straggler.');
  await stack.content.put('index.md', '# Home\n\nThe windmill.');

  const [{ CurrentOwner: owner }] = await stack.silent.tableRows(`${HUB}Partitions`);
  const victim = workers.find(worker => owner.endsWith(worker.id));
  victim.kill();
  await stack.removeHost(victim);
  midway.open();

  await t.test('readers keep the old index until the commit', async () => {
    async function checkReader() {
      const found = [await stack.find('lighthouse'), await stack.find('atlas'), await stack.find('straggler')];
      if (!hasCommitted) assert.deepEqual(found, [['/'], [], []]);
      return isHeldAfterCommit;
    }
    await until('the build has committed', checkReader, { ...PATIENCE, pauseMs: 2000 });
  });

  await t.test('it answers every query as a build in one batch does', async () => {
    const oneBatch = await buildSite({ ...home, ...atlas });
    await assertSameAnswers(await stack.openIndex(), oneBatch.index);
  });

  await t.test('its history holds one stage, and only names', async () => {
    const history = await stack.silent.tableRows(`${HUB}History`);
    const payloads = history.flatMap(row => [row.Input ?? '', row.Result ?? '']);
    const longest = Math.max(...payloads.map(payload => payload.length));

    // A stage's history schedules its tasks, and then the coordinator.
    const log = workers.map(worker => worker.output()).join('');
    const stageSizes = [...log.matchAll(/step \d+ has (\d+) tasks/g)].map(([, tasks]) => Number(tasks));
    const { ExecutionId: current } = await orchestration();
    const scheduled = history.filter(row => row.ExecutionId === current && row.EventType === 'TaskScheduled');
    assert.ok(stageSizes.length > 1 && stageSizes.includes(scheduled.length - 1), `${scheduled.length}; ${stageSizes}`);
    assert.ok(longest > 0 && longest < 250, `${longest} characters`);
  });

  const { ExecutionId: lastHistory } = await orchestration();
  afterCommit.open();
  await t.test('the uploads made meanwhile follow as a small edit, and nothing is left over', async () => {
    await until('the orchestration has ended', () => hasEnded('Completed'), PATIENCE);
    await stack.idle();

    assert.deepEqual([await stack.find('straggler'), await stack.find('windmill')], [['/late/'], ['/']]);
    const { error, progress, report } = await status();
    assert.deepEqual([error ?? null, progress ?? null, report.pages], [null, null, 42]);
    assert.equal((await orchestration()).ExecutionId, lastHistory);
    assert.deepEqual(await workFiles(), []);
    assert.deepEqual(failures(), []);
  });
});

test("a terminal's build takes over from an orchestration, which then ends quietly", async t => {
  const midway = barrier();
  t.after(midway.open);
  let isStalled = false;
  rule = request => {
    if (!isReceipt(request)) return undefined;
    isStalled = true;
    return midway.opened;
  };
  await uploadAndAsk(makePages('almanac', 18));
  await until('a task is about to finish', () => isStalled, PATIENCE);

  const { code, stderr } = await blobfind('build', 'az://content', '--out', 'az://$web/search');
  assert.equal(code, 0, stderr);
  const manifest = async () => (await stack.silent.container('$web').get('search/manifest.json')).text;
  const terminalsManifest = await manifest();

  midway.open();
  await until('the orchestration has ended', () => hasEnded('Completed'), PATIENCE);
  assert.equal(await manifest(), terminalsManifest);
  assert.equal((await stack.find('almanac')).length, 18);
  assert.deepEqual(await workFiles(), []);
  assert.deepEqual(failures(), []);
});

test('a task that keeps failing fails the run with its cause, in the words that the alert looks for', async () => {
  const BAD_REQUEST = 400;
  rule = ({ name }) => (name === 'gazette/3.md' ? BAD_REQUEST : undefined);
  await uploadAndAsk(makePages('gazette', 18));
  await until('the orchestration has failed', () => hasEnded('Failed'), PATIENCE);

  const { error } = await status();
  assert.match(error, /gazette\/3\.md.*RefusedByGate/);
  assert.deepEqual(new Set(failures()), new Set([`Reindex failed: ${error}`]));
  assert.deepEqual([await stack.find('gazette'), await stack.find('windmill')], [[], ['/']]);

  // The failed build does not hold up the next request.
  const content = stack.silent.container('content');
  for (const { name } of await content.list('gazette/')) await content.delete(name);
  await uploadAndAsk({ 'mended.md': 'mended' });
  await until('a run has succeeded', async () => !(await status()).error, PATIENCE);
  assert.deepEqual(await stack.find('mended'), ['/mended/']);
  assert.deepEqual(await workFiles(), []);
});
