// While a word is unfinished, the box shows the results of the likeliest word.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { becomes, publish, record, visit } from './harness.mjs';

const built = await publish({
  'kettle.md': '# Kettle\n\nA kettle boils water. Rinse the kettle.',
  'ketchup.md': '# Sauces\n\nKetchup is one.',
});

const KEY_GAP_MS = 150;
const LONGER_THAN_PAUSE_MS = 1000;

/** Opens a tab whose clock moves only when the test says so, and types the first letter of "ket". */
async function startTyping(t, { site = built, children } = {}) {
  const tab = await visit(t, site, { children, at: null });
  const { page, go, input } = tab;
  await page.clock.install({ time: 0 });
  await go('/');
  await page.clock.pauseAt(3_600_000);
  await input.press('k');

  async function type(letters) {
    for (const letter of letters) {
      await page.clock.runFor(KEY_GAP_MS);
      await input.press(letter);
      await page.clock.runFor(1);
    }
  }
  return { ...tab, type, searches: await record(page, 'blobfind-search') };
}

test('a prefix gets its own results, count and event only once the reader pauses', async t => {
  const { page, type, titles, status, state, searches } = await startTyping(t);
  await type('et');
  await becomes(titles, ['Kettle']);
  assert.deepEqual([await status(), await state(), await searches()], ['Searching…', 'loading', []]);

  await page.clock.runFor(LONGER_THAN_PAUSE_MS);
  await becomes(titles, ['Kettle', 'Sauces']);
  assert.equal(await status(), '2 results');
  assert.deepEqual(
    (await searches()).map(({ query }) => query),
    ['ket'],
  );
});

test('a finished word needs no pause, and no file that its guess has not fetched', async t => {
  const { site, type, titles, status } = await startTyping(t);
  await type('et');
  await becomes(titles, ['Kettle']);
  const fetchedForGuess = site.indexRequests();

  await type('tle');
  await becomes(status, '1 result');
  assert.deepEqual(site.indexRequests(), fetchedForGuess);
});

test("the focus stays on its result when the prefix's own results move it", async t => {
  const site = await publish({
    'blobfind.yml': 'pins: { ket: [ketchup.md] }',
    'kettle.md': '# Kettle\n\nA kettle boils water. Rinse the kettle.',
    'ketchup.md': '# Sauces\n\nKetchup is one.',
  });
  const { page, type, titles, focused } = await startTyping(t, { site });
  await type('et');
  await becomes(titles, ['Kettle']);
  await page.keyboard.press('ArrowDown');
  await page.clock.runFor(LONGER_THAN_PAUSE_MS);
  await becomes(titles, ['Sauces', 'Kettle']);
  assert.equal(await focused(), 'Kettle');
});

test("a guess's results also say that a site failed", async t => {
  const children =
    '<blobfind-site name="Home"></blobfind-site><blobfind-site name="Gone" base="/gone/"></blobfind-site>';
  const { page, type, titles, state } = await startTyping(t, { children });
  await type('et');
  await becomes(titles, ['Kettle']);
  assert.equal(await state(), 'loading');
  assert.match(await page.locator('.blobfind-notices').textContent(), /Gone could not be searched/);
});

test('Enter searches for the prefix at once', async t => {
  const { input, type, status } = await startTyping(t);
  await type('et');
  await input.press('Enter');
  await becomes(status, '2 results');
});

test('under HTTP/1.1, the focus opens the connections that the results will need', async t => {
  const { site, input } = await visit(t, built);
  const release = site.hold(/empty\.js/);
  await input.focus();
  // No answer is given meanwhile, so each of these requests has a connection of its own.
  await becomes(() => site.requests.filter(name => name.endsWith('/empty.js')).length, 5);
  release();
});
