/** Finds words by their positions: side by side, or in one field. */
import { tilesOf } from '../../analysis/grams.js';
import { isCompound, type Word } from '../../analysis/word.js';
import { fieldTest } from '../../format/fields.js';
import { isOnlyInPlace, type Posting } from '../../format/postings.js';
import type { Segment } from '../../format/segment.js';
import type { Term } from '../../format/terms.js';
import type { Reader } from '../../io/reader.js';
import { gather } from '../../lists.js';
import { chooseCores, isListed, keyOfCore, type Core } from './cores.js';
import { flanksOf, type Flanks } from './flanks.js';
import { postingsOfSpans } from './span-postings.js';
import { addSpans, joinSpans, readSpans, type SpansByPage } from './spans.js';

/** A long phrase has many common words, whose positions in every page would not fit in memory. */
const MAX_CORES_AT_ONCE = 16;

/** Each segment lists other words, so a phrase is found in one segment at a time. */
interface Scope {
  reader: Reader;
  segment: Segment;
  /** The only pages that can match, if that is known. */
  candidates?: Set<number>;
}

async function spansOfKey({ reader, segment, candidates }: Scope, key: string, flanks?: Flanks): Promise<SpansByPage> {
  return readSpans(reader, await reader.termsWithKey(key, [segment]), candidates, flanks);
}

/** A gram of two is stored as if it were its first character. This makes it cover both, or only the second if it overlaps. */
function widenGrams(tile: SpansByPage, overlaps: boolean): void {
  for (const spans of tile.values()) {
    for (const span of spans) {
      span.next++;
      if (overlaps) span.start++;
    }
  }
}

async function spansOfRun(scope: Scope, run: Word): Promise<SpansByPage> {
  const tiles = await Promise.all(tilesOf(run).map(key => spansOfKey(scope, key)));
  if (run.parts.length > 1) {
    const lastOverlaps = run.parts.length % 2 === 1;
    for (const tile of tiles) widenGrams(tile, lastOverlaps && tile === tiles.at(-1));
  }
  return tiles.reduce(joinSpans);
}

/** A page may write a compound whole or in parts. Each way is a short phrase of its own, together with the flanks. */
async function spansOfCompound(
  scope: Scope,
  { words: [compound], isPrefix, before, after }: Core,
): Promise<SpansByPage> {
  const spansOf = (middle: Word[], lastIsPrefix = false) =>
    spansOfCores(scope, chooseCores(scope.segment, [...before, ...middle, ...after], lastIsPrefix));

  const asOneWord = { ...compound, parts: [] };
  const [whole, parts] = await Promise.all([spansOf([asOneWord]), spansOf(compound.parts, isPrefix)]);
  return addSpans(whole, parts);
}

async function spansOfCore(scope: Scope, core: Core): Promise<SpansByPage> {
  const { reader, segment, candidates } = scope;
  const [word] = core.words;
  if (word.unspaced) return spansOfRun(scope, word);
  if (isCompound(word)) return spansOfCompound(scope, core);
  if (core.isPrefix) return readSpans(reader, await reader.termsWithPrefix(segment, word.key), candidates);
  return spansOfKey(scope, keyOfCore(core), flanksOf(reader, segment, core));
}

/** Of a compound or a prefix, no single key is certain to be in the page. */
function certainKeysOf(core: Core): string[] {
  const [word] = core.words;
  if (word.unspaced) return tilesOf(word);
  return isCompound(word) || core.isPrefix ? [] : [keyOfCore(core)];
}

/** Narrows the candidates to the pages that have all the cores, wherever they stand. Their positions load meanwhile. */
async function narrow({ reader, segment, candidates }: Scope, cores: Core[]): Promise<Scope> {
  const keys = [...new Set(cores.flatMap(certainKeysOf))];
  const [termsOfKeys] = await Promise.all([
    Promise.all(keys.map(key => reader.termsWithKey(key, [segment]))),
    reader.loadWithPositions(keys, [segment]),
  ]);

  let narrowed = candidates;
  for (const terms of termsOfKeys) {
    const pages = reader.postingsOfAll(terms).map(posting => posting.page);
    narrowed = new Set(pages.filter(page => narrowed?.has(page) ?? true));
  }
  return { reader, segment, candidates: narrowed };
}

async function spansOfCores(scope: Scope, cores: Core[]): Promise<SpansByPage> {
  if (cores.length > MAX_CORES_AT_ONCE) {
    const head = await spansOfCores(scope, cores.slice(0, MAX_CORES_AT_ONCE));
    if (head.size === 0) return head;
    const tail = await spansOfCores({ ...scope, candidates: new Set(head.keys()) }, cores.slice(MAX_CORES_AT_ONCE));
    return joinSpans(head, tail);
  }
  const narrowed = await narrow(scope, cores);
  const spans = await Promise.all(cores.map(core => spansOfCore(narrowed, core)));
  return spans.reduce(joinSpans);
}

/** One pair, or one listed word, is in every page that has a posting of it. That saves the longest positions of all. */
function needsNoPositions(segment: Segment, cores: Core[]): boolean {
  const { words, isPrefix, before, after } = cores[0]!;
  const isAlone = cores.length === 1 && before.length === 0 && after.length === 0;
  return isAlone && !isPrefix && isListed(segment, words[0]);
}

/** Finds the pages where the words stand side by side. */
export function findPhrase(
  reader: Reader,
  words: Word[],
  { field, lastIsPrefix = false }: { field?: string; lastIsPrefix?: boolean },
): Promise<Posting[]> {
  const isWanted = field ? fieldTest(field, reader.snapshot.manifest) : undefined;
  return gather(reader.segments, async segment => {
    const cores = chooseCores(segment, words, lastIsPrefix);
    if (!field && needsNoPositions(segment, cores)) {
      const terms = await reader.termsWithKey(keyOfCore(cores[0]!), [segment]);
      return reader.postingsOfAll(terms).filter(posting => !isOnlyInPlace(posting));
    }
    return postingsOfSpans(await spansOfCores({ reader, segment }, cores), isWanted);
  });
}

/** Finds the pages whose field has one of the terms, or a word with the prefix. */
export async function findInField(reader: Reader, terms: Term[], field: string, prefix?: string): Promise<Posting[]> {
  // Postings say what is in a title, which saves fetching the positions of every word with the prefix.
  if (field === 'title') {
    const completions = prefix ? await reader.completions(prefix) : [];
    const postings = reader.postingsOfAll(terms).concat(completions);
    return postings.filter(posting => posting.titleShare > 0);
  }
  const completions = prefix ? await gather(reader.segments, segment => reader.termsWithPrefix(segment, prefix)) : [];
  const otherForms = terms.filter(term => !prefix || !term.key.startsWith(prefix));
  const spans = await readSpans(reader, [...otherForms, ...completions]);
  return postingsOfSpans(spans, fieldTest(field, reader.snapshot.manifest));
}
