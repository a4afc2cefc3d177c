// Measures what phrases and other wide queries download from a built index, and prints a line of JSON for each figure.
// See docs/benchmarks.md.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { fetchFile, openIndex } from '../support/blobfind.mjs';
import { seeded } from '../support/random.mjs';
import { walk, wire } from './files.mjs';
import { round, share, spread } from './statistics.mjs';

const SEED = 1;
const KB = 1000;

/** A word is very common if it is among this many of the sampled pages' commonest. */
const VERY_COMMON_WORDS = 50;
const SAMPLED_PAGES = 1000;
const MIN_WORDS = 2;
const MAX_WORDS = 5;
const HEAVIEST_SHOWN = 5;

const NAMED_QUERIES = [
  ['thread'],
  ['thread', { facets: ['section'] }],
  ['thread', { sort: 'newest' }],
  ['co'],
  ['s'],
  ['the'],
  ['GetWindowText'],
  ['"the thread"'],
  ['"the function"'],
  ['"windows service"'],
  ['"of the"'],
  ['"if the function succeeds"'],
];

const USAGE = `Usage: node tests/bench/phrases.mjs <index> [options]

<index> is a folder that blobfind build wrote.

  --phrases N    How many phrases to draw from the text of its pages.
  --budget KB    Report the share of those that download no more than this.
  --against DIR  Another index of the same pages. Fail if it finds other pages for a phrase.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    phrases: { type: 'string', default: '300' },
    budget: { type: 'string', default: '200' },
    against: { type: 'string' },
  },
});
const [folder] = positionals;
if (!folder || ![options.phrases, options.budget].every(number => Number(number) > 0)) {
  console.error(USAGE);
  process.exit(2);
}

const random = seeded(SEED);
const pick = list => list[random(list.length)];
const print = (measure, result) => console.log(JSON.stringify({ measure, ...result }));

/** Searches as a new visitor, and adds up the gzipped index files. The scripts are not among them. */
async function download(query, searchOptions) {
  let bytes = 0;
  function fetch(url) {
    bytes += wire(fs.readFileSync(fileURLToPath(url))).length;
    return fetchFile(url);
  }
  const index = await openIndex(folder, { fetch });
  const { total, hits } = await index.search(query, searchOptions);
  return { query, total, kB: round(bytes / KB), first: hits[0]?.url };
}

/** Returns runs of words with nothing but spaces between them. A word may be a compound in camel case. */
function sampleRunsOfWords() {
  const pageFiles = walk(folder).filter(file => /\/p\/\d+-\d+\.json$/.test(file));
  const sample = Array.from({ length: SAMPLED_PAGES }, () => path.join(folder, pick(pageFiles)));
  const texts = sample.flatMap(file => JSON.parse(fs.readFileSync(file, 'utf8')).text.map(([text]) => text));
  return texts
    .flatMap(text => text.match(/(?<=^|\s)\p{L}+(?: \p{L}+)+(?=[.,]?(?:\s|$))/gu) ?? [])
    .map(run => run.split(' '));
}

function commonestOf(words) {
  const counts = new Map();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const byCount = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  return new Set(byCount.slice(0, VERY_COMMON_WORDS));
}

/** Draws different phrases that each have a very common word. Every place in the text is as likely as any other. */
function drawPhrases(count) {
  const runs = sampleRunsOfWords();
  const veryCommon = commonestOf(runs.flat().map(word => word.toLowerCase()));
  const places = runs.flatMap(run => run.map((_, start) => ({ run, start })));
  const phrases = new Set();
  for (let attempt = 0; phrases.size < count && attempt < places.length; attempt++) {
    const { run, start } = pick(places);
    const length = MIN_WORDS + random(MAX_WORDS - MIN_WORDS + 1);
    const words = run.slice(start, start + length);
    const hasVeryCommonWord = words.some(word => veryCommon.has(word.toLowerCase()));
    if (words.length === length && hasVeryCommonWord) phrases.add(`"${words.join(' ')}"`);
  }
  return [...phrases];
}

async function compare(results, otherFolder) {
  const other = await openIndex(otherFolder);
  const sameFirst = [];
  for (const { query, total, first } of results) {
    const expected = await other.search(query);
    if (expected.total !== total)
      throw new Error(`${query} finds ${total} pages, and ${expected.total} in the other index.`);
    sameFirst.push(expected.hits[0]?.url === first);
  }
  return { phrases: results.length, sameFirstHit: share(sameFirst, Boolean) };
}

for (const [query, searchOptions] of NAMED_QUERIES) {
  const { total, kB } = await download(query, searchOptions);
  print('query', { query, ...searchOptions, total, kB });
}

const results = [];
for (const phrase of drawPhrases(Number(options.phrases))) results.push(await download(phrase));
const heaviest = results.toSorted((a, b) => b.kB - a.kB).slice(0, HEAVIEST_SHOWN);
print('phrases with a very common word', {
  phrases: results.length,
  found: share(results, result => result.total > 0),
  kB: spread(results.map(result => result.kB)),
  withinBudget: share(results, result => result.kB <= Number(options.budget)),
  heaviest: Object.fromEntries(heaviest.map(({ query, kB }) => [query, kB])),
});
if (options.against) print('the other index', await compare(results, options.against));
