import assert from 'node:assert/strict';
import { test } from 'node:test';
import { document, element, KETTLE } from './fixture.mjs';
import { becomes, publish, record, visit } from './harness.mjs';

const built = await publish();

async function visitDialog(t, attributes = '', before = '') {
  const pages = {
    '/': document(`${before}<textarea aria-label="Notes"></textarea>${element(`mode="dialog" ${attributes}`)}`),
    '/docs/kettle/': document(KETTLE),
  };
  const tab = await visit(t, built, { pages });
  return {
    ...tab,
    opener: tab.page.locator('.blobfind-opener:visible'),
    isOpen: () => tab.page.getByRole('dialog').isVisible(),
  };
}

test('the button opens the dialog, and Escape hands the focus back to it', async t => {
  const { page, opener, isOpen, search, focused, address } = await visitDialog(t);
  assert.equal(await isOpen(), false);
  await opener.click();
  assert.equal(await focused(), 'Search');
  await search('teapot', '1 result');
  await page.keyboard.press('Escape');
  assert.equal(await isOpen(), false);
  assert.equal(await page.locator('.blobfind-opener:focus').count(), 1);
  assert.deepEqual([address(), await page.title()], ['/', 'Kitchen']);
});

test('Ctrl+K and Cmd+K open and close it, and the focus returns to where it was', async t => {
  const { page, isOpen, focused } = await visitDialog(t);
  await page.getByLabel('Notes').focus();
  for (const shortcut of ['Control+k', 'Meta+k']) {
    await page.keyboard.press(shortcut);
    assert.equal(await isOpen(), true);
    await page.keyboard.press(shortcut);
    assert.deepEqual([await isOpen(), await focused()], [false, 'Notes']);
  }
});

test('a slash opens it, unless the reader is typing', async t => {
  const { page, input, isOpen } = await visitDialog(t);
  await page.getByLabel('Notes').press('/');
  assert.deepEqual([await isOpen(), await page.getByLabel('Notes').inputValue()], [false, '/']);
  await page.getByLabel('Notes').blur();
  await page.keyboard.type('/a/b');
  assert.deepEqual([await isOpen(), await input.inputValue()], [true, 'a/b']);
});

test('shortcuts="off" leaves the keys to the site', async t => {
  const { page, isOpen } = await visitDialog(t, 'shortcuts="off"');
  await page.keyboard.press('/');
  await page.keyboard.press('Control+k');
  assert.equal(await isOpen(), false);
});

test('of two elements, the shortcut opens the one that is displayed', async t => {
  const { page, isOpen } = await visitDialog(t, '', `<div hidden>${element('mode="dialog"')}</div>`);
  await page.keyboard.press('Control+k');
  assert.deepEqual([await isOpen(), await page.locator('dialog[open]').count()], [true, 1]);
});

test('Tab and Shift+Tab stay inside', async t => {
  const { page, opener, search, focused } = await visitDialog(t);
  await opener.click();
  await search('teapot', '1 result');
  const stops = [];
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Shift+Tab']) {
    await page.keyboard.press(key);
    stops.push(await focused());
  }
  assert.deepEqual(stops, ['Clear', 'Close', 'The teapot', 'Search', 'The teapot']);
});

test('the close button and the backdrop close it; a click inside, or a drag out of it, does not', async t => {
  const { page, input, opener, isOpen } = await visitDialog(t);
  await opener.click();
  await page.locator('.blobfind-top').click({ position: { x: 10, y: 10 } });
  await input.hover();
  await page.mouse.down();
  await page.mouse.move(5, 5);
  await page.mouse.up();
  assert.equal(await isOpen(), true);
  await page.mouse.click(5, 5);
  assert.equal(await isOpen(), false);
  await opener.click();
  await page.getByRole('button', { name: 'Close' }).click();
  assert.equal(await isOpen(), false);
});

test('Enter opens the first result of the text in the box, not of the list on show', async t => {
  const { input, opener, search, address } = await visitDialog(t);
  await opener.click();
  await search('teapot', '1 result');
  await input.fill('rinse');
  await input.press('Enter');
  await becomes(address, '/docs/kettle/#d%C3%A9tartrage-%C3%A0-fond');
});

test('closing it while Enter waits for the results opens nothing', async t => {
  const { page, site, input, status } = await visit(t, built, { attributes: 'mode="dialog"' });
  const selections = await record(page, 'blobfind-select');
  const release = site.hold(/manifest/);
  await page.keyboard.press('/');
  await input.fill('teapot');
  await input.press('Enter');
  await input.press('Escape');
  release();
  await becomes(status, '1 result');
  assert.deepEqual(await selections(), []);
});

test('Ctrl+K works in a layout that has no K, and follows the letter in one that has moved it', async t => {
  const { page } = await visit(t, built, { attributes: 'mode="dialog"' });
  async function isOpenAfter(key, code) {
    await page.dispatchEvent('body', 'keydown', { key, code, ctrlKey: true });
    return page.getByRole('dialog').isVisible();
  }
  assert.equal(await isOpenAfter('t', 'KeyK'), false);
  assert.equal(await isOpenAfter('д', 'KeyL'), false);
  assert.equal(await isOpenAfter('л', 'KeyK'), true);
});
