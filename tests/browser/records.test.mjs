import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { openIndex, repository } from '../support/blobfind.mjs';
import { becomes, newTab, publish, visit } from './harness.mjs';

const MARKUP = '<img src=x onerror=alert(1)> </script> owls';

const site = await publish({
  'blobfind.yml': `
records:
  - files: papers.csv
  - { files: birds.xlsx, source: Birds }
fields:
  journal:
  fee: { return: false, filter: false }
outputs: { standalone: true }
`,
  'owls.md': '---\ndate: 2022-01-01\n---\n# Keeping owls',
  'birds.xlsx': fs.readFileSync(path.join(repository, 'tests/records/libreoffice.xlsx')),
  'papers.csv': `Title,URL,Text,Authors,Date,Tags,Journal,Lang,Fee,Notes
Barn owls,https://example.org/barn?a=1,Silent flight over fields,"Hopper, Grace; Lovelace, Ada",1998,farms,Ibis,,12,unpublished
Eulen,/eulen.pdf,Owls in German,,2023-02-01,farms,Vogelwelt,de,,
${MARKUP},javascript:alert(1),<b>bold</b>,,,,<i>Nature</i>,,,
`,
});

test('operators, filters, facets and sorting work on records and pages alike', async () => {
  const index = await openIndex(site.out);
  const titles = async (query, options) =>
    (await index.search(query, { lang: '*', ...options })).hits.map(hit => hit.title);

  const { facets } = await index.search('owls', { lang: '*', facets: ['source', 'tags'] });
  assert.deepEqual(facets, { source: { Records: 3, Birds: 1, Pages: 1 }, tags: { farms: 2 } });
  assert.deepEqual(await titles('owls', { filters: { source: ['Pages'] } }), ['Keeping owls']);
  assert.deepEqual(await titles('source:birds owls', { match: 'all' }), ['Owls of the café']);
  assert.deepEqual(await titles('"silent flight" journal:ibis author:hopper -german'), ['Barn owls']);
  assert.deepEqual(await titles('unpublished'), []);
  assert.deepEqual(await titles('owls', { sort: 'oldest' }), [
    'Barn owls',
    'Keeping owls',
    'Eulen',
    'Owls of the café',
    MARKUP,
  ]);
});

test('the single file shows the fields of records, filters by them, and keeps their text as text', async t => {
  const { page, search, status, titles } = await newTab(t);
  await page.goto(pathToFileURL(path.join(site.out, 'standalone.html')).href);
  const result = page.locator('.blobfind-result');

  await search('barn', '1 result');
  assert.equal(await result.getByRole('link').getAttribute('href'), 'https://example.org/barn?a=1');
  const details = await result.locator('.blobfind-details > *').allTextContents();
  assert.deepEqual(details, ['1998', 'Hopper, Grace; Lovelace, Ada', 'Journal: Ibis', 'farms']);

  await search('owls', '5 results');
  await page.getByRole('group', { name: 'Journal' }).getByRole('button', { name: '<i>Nature</i>' }).click();
  await becomes(status, '1 result');
  await becomes(titles, [MARKUP]);
  assert.equal(await result.locator('a, img, b, i').count(), 0);
});

test('the ready page has a filter for the source', async t => {
  const { page, search, status } = await visit(t, site, { at: '/search/' });
  await search('owls', '5 results');
  await page.getByRole('group', { name: 'Source' }).getByRole('button', { name: 'Records' }).click();
  await becomes(status, '3 results');
});

test('a list shows the records of one source, the newest first', async t => {
  const { titles } = await visit(t, site, { attributes: 'mode="list" facets="source"', at: '/?source=Birds' });
  await becomes(titles, ['Owls of the café', 'Wrens and robins', 'Swifts', '1984']);
});
