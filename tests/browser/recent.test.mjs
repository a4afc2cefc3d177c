import assert from 'node:assert/strict';
import { test } from 'node:test';
import { document, element, MARKUP } from './fixture.mjs';
import { becomes, publish, visit } from './harness.mjs';

const built = await publish();

async function visitDialog(t, { attributes = '', pages, setUp } = {}) {
  const tab = await visit(t, built, { attributes: `mode="dialog" ${attributes}`, pages, at: null });
  const { page, go, input } = tab;
  // The chosen result is not opened, so that the tab stays on the page.
  await page.addInitScript(() => addEventListener('blobfind-select', event => event.preventDefault()));
  if (setUp) await page.addInitScript(setUp);

  async function reopen(address = '/') {
    await go(address);
    await page.keyboard.press('/');
  }

  async function choose(query) {
    await input.fill(query);
    await input.press('Enter');
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
    await page.keyboard.press('Control+k');
  }

  await reopen();
  const recent = () => page.locator('.blobfind-recent-query:visible').allTextContents();
  return { ...tab, reopen, choose, recent, stored: () => page.evaluate(() => Object.values(localStorage)) };
}

test('the empty dialog offers the last five searches that led to a result, newest first and once each', async t => {
  const { search, reopen, choose, recent } = await visitDialog(t);
  assert.deepEqual(await recent(), []);
  for (const query of ['garden', 'kettle', 'beans', MARKUP, 'rinse', 'teapot', 'Beans ']) await choose(query);
  await search('whistles', '1 result');
  assert.deepEqual(await recent(), []);
  await reopen();
  assert.deepEqual(await recent(), ['Beans', 'teapot', 'rinse', MARKUP, 'kettle']);
});

test('the arrows reach a recent search, and Enter shows its results', async t => {
  const { page, input, reopen, choose, titles, focused } = await visitDialog(t);
  await choose('teapot');
  await choose('rinse');
  await reopen();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await becomes(titles, ['The teapot']);
  assert.deepEqual([await input.inputValue(), await focused()], ['teapot', 'Search']);
});

test('clearing deletes them from the browser, and returns the focus to the box', async t => {
  const { page, input, choose, recent, stored, focused } = await visitDialog(t);
  await choose('teapot');
  await input.fill('');
  assert.deepEqual(await stored(), ['["teapot"]']);
  await page.getByRole('button', { name: 'Clear history' }).click();
  assert.deepEqual([await recent(), await stored(), await focused()], [[], [], 'Search']);
});

test('recent="off" neither stores nor shows any, and another index has its own', async t => {
  const pages = {
    '/off/': document(element('mode="dialog" recent="off"')),
    '/other/': document(element('mode="dialog" base="/other/search/"')),
  };
  const { reopen, choose, recent, stored } = await visitDialog(t, { pages });
  await choose('teapot');
  await reopen('/other/');
  assert.deepEqual(await recent(), []);
  await reopen('/off/');
  assert.deepEqual(await recent(), []);
  await choose('rinse');
  assert.deepEqual(await stored(), ['["teapot"]']);
});

test('pages that name one index by different relative paths share them', async t => {
  const pages = {
    '/a/': document(element('mode="dialog" base="../search/"')),
    '/a/b/': document(element('mode="dialog" base="../../search/"')),
  };
  const { reopen, choose, recent } = await visitDialog(t, { pages });
  await reopen('/a/');
  await choose('teapot');
  await reopen('/a/b/');
  assert.deepEqual(await recent(), ['teapot']);
});

const BROKEN_STORAGE = {
  'is blocked': () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Blocked', 'SecurityError');
      },
    }),
  'is full': () => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  },
  'holds something else': () => {
    Storage.prototype.getItem = () => '{"length":1}';
  },
};

for (const [fault, setUp] of Object.entries(BROKEN_STORAGE)) {
  test(`storage that ${fault} does no harm`, async t => {
    const { search, choose, recent } = await visitDialog(t, { setUp });
    await choose('teapot');
    await search('', '');
    assert.deepEqual(await recent(), []);
    await search('kettle', '2 results');
  });
}
