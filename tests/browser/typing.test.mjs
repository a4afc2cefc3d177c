import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support/blobfind.mjs';
import { document } from './fixture.mjs';
import { becomes, eventually, publish, record, visit } from './harness.mjs';

const built = await publish();

for (const mode of ['page', 'dialog']) {
  test(`${mode}: no index file is fetched before the box has the focus`, async t => {
    const { page, go, site } = await visit(t, built, { attributes: `mode="${mode}"`, at: null });
    await go('/', { waitUntil: 'networkidle' });
    assert.deepEqual(site.indexRequests(), []);
    await page.locator('blobfind-search').evaluate(host => host.open());
    await becomes(site.indexRequests, ['/search/manifest.json']);
  });

  test(`${mode}: text typed before the script arrives is kept, with the caret, and searched`, async t => {
    const { page, go, site, input, titles } = await visit(t, built, { attributes: `mode="${mode}"`, at: null });
    const release = site.hold(/search-ui/);
    await go('/', { waitUntil: 'commit' });
    await input.pressSequentially('teaot');
    await input.press('ArrowLeft');
    await input.press('ArrowLeft');
    release();
    await page.locator('.blobfind-input').waitFor();
    await page.keyboard.type('p');
    assert.equal(await input.inputValue(), 'teapot');
    await becomes(titles, ['The teapot']);
  });
}

test('text typed while the index loads is searched when it has', async t => {
  const { site, search, titles } = await visit(t, built);
  const release = site.hold(/manifest/);
  await search('teapot', 'Searching…');
  release();
  await becomes(titles, ['The teapot']);
});

test('results start at two characters, at one in Japanese, and at one on Enter', async t => {
  const { input, search, state, titles } = await visit(t, built);
  await search('ke', '2 results');
  await search('Z', '');
  assert.equal(await state(), 'idle');
  await input.press('Enter');
  await becomes(titles, ['The teapot']);
  await input.fill('茶');
  await becomes(titles, ['お茶']);
});

test('min-length moves the start', async t => {
  const { search } = await visit(t, built, { attributes: 'min-length="4"' });
  await search('kett', '2 results');
  await search('ket', '');
});

test('a slow answer to an earlier query never replaces a later one', async t => {
  const { page, site, input, search, titles } = await visit(t, built);
  await search('teapot', '1 result');
  const searches = await record(page, 'blobfind-search');
  // Only the first request is held. Holding six would use up the browser's connections to the host.
  let release;
  site.intercept = () => {
    site.intercept = () => {};
    return new Promise(resolve => {
      release = resolve;
    });
  };
  await input.fill('garden');
  await eventually(() => assert.ok(release));
  await input.fill('rinse');
  await becomes(titles, ['The kettle']);
  release();
  // This search needs the same files as the earlier query, so that query has finished when this one returns.
  await page.locator('blobfind-search').evaluate(async host => (await host.load()).search('garden'));
  assert.deepEqual(
    (await searches()).map(({ query }) => query),
    ['rinse'],
  );
  assert.deepEqual(await titles(), ['The kettle']);
});

async function compose(page, text) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
}

test('nothing is searched in the middle of IME composition', async t => {
  const { page, input, state, titles } = await visit(t, built);
  await page.clock.install();
  await input.focus();
  await compose(page, 'りょくちゃ');
  await page.clock.runFor(1000);
  assert.deepEqual([await input.inputValue(), await state()], ['りょくちゃ', 'idle']);
  await page.keyboard.insertText('緑茶');
  await becomes(titles, ['お茶']);
});

test('pinyin is not searched, but a Korean or Vietnamese word is, while it is still being composed', async t => {
  const site = await publish({ 'a.md': '# 설정', 'b.md': '# Tiếng Việt' });
  const { page, input, state, titles } = await visit(t, site);
  await page.clock.install();
  await input.focus();
  await compose(page, 'tie');
  await page.clock.runFor(1000);
  assert.equal(await state(), 'idle');
  await compose(page, 'tiếng');
  await becomes(titles, ['Tiếng Việt']);

  await page.keyboard.insertText('설');
  await compose(page, '저');
  await becomes(titles, ['설정']);
  assert.equal(await input.inputValue(), '설저');
});

test("a word that Android's keyboard is composing is searched as it is typed", async t => {
  const { page, input, titles } = await visit(t, built, { context: { userAgent: 'Mozilla/5.0 (Linux; Android 14)' } });
  await input.focus();
  await compose(page, 'teap');
  await becomes(titles, ['The teapot']);
});

test('arrows move through the results, typing and Escape return to the box, and Escape there clears it', async t => {
  const { page, input, search, status, focused } = await visit(t, built, {
    pages: { '/docs/teapot/': '<title>Teapot</title>' },
  });
  const press = async key => {
    await page.keyboard.press(key);
    return focused();
  };
  await search('kettle', '2 results');
  assert.equal(await press('ArrowDown'), 'The kettle');
  assert.equal(await press('ArrowDown'), 'The teapot');
  assert.equal(await press('ArrowDown'), 'The teapot');
  assert.equal(await press('ArrowUp'), 'The kettle');
  assert.equal(await press('s'), 'Search');
  assert.equal(await input.inputValue(), 'kettles');
  await press('ArrowDown');
  assert.equal(await press('Escape'), 'Search');
  await press('Escape');
  assert.deepEqual([await input.inputValue(), await status()], ['', '']);

  await search('teapot', '1 result');
  await press('ArrowDown');
  await page.keyboard.press('Enter');
  await becomes(() => page.title(), 'Teapot');
});

test('without JavaScript the markup that `blobfind snippet` prints is a form that searches the site on DuckDuckGo', async t => {
  const { stdout } = await run(['snippet', '--out', built.out, '--host', 'example.com']);
  const { input } = await visit(t, built, {
    pages: { '/': document(stdout, { head: '' }) },
    context: { javaScriptEnabled: false },
  });
  await input.fill('white vinegar');
  const submission = await input.evaluate(
    ({ form }) => `${form.method} ${form.action}?${new URLSearchParams(new FormData(form))}`,
  );
  assert.equal(submission, 'get https://duckduckgo.com/?q=white+vinegar&sites=example.com');
});
