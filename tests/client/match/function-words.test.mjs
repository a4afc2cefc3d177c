// A phrase finds its function words in the positions of the words beside them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, test } from 'node:test';
import { fetchFile, openIndex } from '../../support/blobfind.mjs';
import { seeded } from '../../support/random.mjs';
import { madeUpWords, page, site } from '../sites.mjs';

const FUNCTION_WORDS = ['the', 'of', 'to', 'a'];

describe('on random prose', async () => {
  const random = seeded(11);
  const pick = list => list[random(list.length)];
  const nouns = madeUpWords(random, 12);
  const rareWords = madeUpWords(random, 6000, 9, 11);
  const word = () => pick(random(2) === 0 ? FUNCTION_WORDS : nouns);
  const blocksOfPages = Array.from({ length: 60 }, () =>
    Array.from({ length: 4 }, () => Array.from({ length: 1 + random(20) }, word)),
  );
  // The rare words only spread the keys over many shards.
  const textOf = (blocks, i) => [...blocks, rareWords.slice(i * 100, (i + 1) * 100)].map(block => block.join(' '));
  const pages = blocksOfPages.map((blocks, i) => [`p${i}`, textOf(blocks, i).join('\n\n')]);
  const { found, out } = await site(Object.fromEntries(pages));

  function scanFor(phrase) {
    const hasPhrase = block => ` ${block.join(' ')} `.includes(` ${phrase} `);
    return blocksOfPages.flatMap((blocks, i) => (blocks.some(hasPhrase) ? `p${i}` : [])).sort();
  }

  test('a phrase finds exactly what a scan finds, wherever its function words stand', async () => {
    let matched = 0;
    for (let i = 0; i < 300; i++) {
      const running = pick(blocksOfPages).flat();
      const start = random(running.length);
      const words = running.slice(start, start + 2 + random(6));
      if (words.length < 2) continue;
      if (random(3) === 0) words[random(words.length)] = word();

      const phrase = words.join(' ');
      const expected = scanFor(phrase);
      assert.deepEqual(await found(`"${phrase}"`, { match: 'all' }), expected, phrase);
      if (expected.length > 0) matched++;
    }
    assert.ok(matched > 100, 'too few phrases matched anything to show much');
  });

  test("no list of a phrase's function words is fetched", async () => {
    async function fetchesListOfThe(query) {
      const texts = [];
      function fetch(url) {
        if (/\/[to]\d+\.json$/.test(url)) texts.push(fs.readFileSync(fileURLToPath(url), 'utf8'));
        return fetchFile(url);
      }
      const { total } = await (await openIndex(out, { fetch })).search(query);
      assert.ok(total > 0, query);
      return texts.some(text => text.includes('"the",'));
    }

    const [noun] = nouns.filter(candidate => candidate < 'm' && scanFor(`the ${candidate} the`).length > 0);
    assert.equal(await fetchesListOfThe(`"the ${noun} the"`), false);
    assert.equal(await fetchesListOfThe('"of the"'), true);
  });
});

test('function words count beside and inside compounds, in a title, and with any accent', async () => {
  const { found, index } = await site({
    compound: 'Switch to the dark-mode of the app, which is built-in.',
    apart: 'Darkmode is the app that was built. In short, it works.',
    dotted: 'Our I.T. works well.',
    titled: page('Nothing else.', { title: 'The end of time' }),
    french: page('Il va à la plage.', { lang: 'fr' }),
  });
  assert.deepEqual(await found('"the darkmode of"'), ['compound']);
  assert.deepEqual(await found('"mode of the app"'), ['compound']);
  assert.deepEqual(await found('"is built in"'), ['compound']);
  assert.deepEqual(await found('title:"end of time"'), ['titled']);
  assert.deepEqual(await found('title:"end the time"'), []);
  for (const lang of ['fr', '*']) assert.deepEqual(await found('"va a la plage"', { lang }), ['french']);

  assert.deepEqual(await found('"it works"'), ['apart', 'dotted']);

  const [hit] = (await index.search('"the app that"')).hits;
  assert.equal(hit.excerpt.slice(...hit.highlights[0]), 'the app that');
});
