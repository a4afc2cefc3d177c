// The files that an offline copy keeps. The tool gives only a very large segment frequent words, so this describes one.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importSource } from '../source.mjs';

const { listFileUrls } = await importSource('engine/io/index-files.ts');

test('a segment with frequent words has a file of positions for each, and no completions of its pairs', async () => {
  const segment = {
    id: 7,
    space: 'space',
    tables: 1,
    bounds: ['ca', 'cb', '¨of¨of', '¨of¨the', '¨the'],
    breadcrumbBounds: [],
    frequentWords: 'the of',
    listedWords: ['the', 'of'],
  };
  const reader = { snapshot: { base: '/' }, segments: [segment], file: async () => ({}) };

  const names = (await listFileUrls(reader)).map(url => url.replace('/_blobfind/space/s7/', ''));

  const besideShards = names.filter(name => !/^[to]/.test(name));
  assert.deepEqual(besideShards.sort(), ['c0-1.json', 'f0.json', 'f1.json', 'w.json', 'x0.json']);
});
