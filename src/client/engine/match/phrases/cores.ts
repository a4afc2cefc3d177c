/**
 * Chooses the lists from which a phrase is found in one segment. The segment's listed words have the longest lists of all,
 * and are mostly not read: the positions of every other word, and of every pair, name the listed words beside it.
 *
 *     "if the thread is suspended"      if the [thread] is [suspended]
 *     "one of the values"               one of [the values]
 */
import { MAX_NEIGHBOURS, pairKey } from '../../../../format/format.js';
import { keyOf } from '../../analysis/folding.js';
import { isCompound, type Word } from '../../analysis/word.js';
import type { Segment } from '../../format/segment.js';

/** A word or a pair whose lists are read, with the listed words that must flank it. All are in reading order. */
export interface Core {
  words: [Word] | [Word, Word];
  isPrefix?: boolean;
  before: Word[];
  after: Word[];
}

const keysOfSegment = new WeakMap<Segment, string[]>();

/** The keys of the segment's listed words, in the order of its list. */
export function listedKeysOf(segment: Segment): string[] {
  if (!keysOfSegment.has(segment)) keysOfSegment.set(segment, segment.listedWords.map(keyOf));
  return keysOfSegment.get(segment)!;
}

export const isListed = (segment: Segment, word: Word): boolean =>
  !isCompound(word) && listedKeysOf(segment).includes(word.key);

export function keyOfCore({ words: [first, second] }: Core): string {
  return second ? pairKey(first.key, second.key) : first.key;
}

const coreOf = (words: Core['words'], isPrefix = false): Core => ({ words, isPrefix, before: [], after: [] });

/** A prefix may stand for listed words, which name no neighbours. An unspaced run is found by its grams. */
function roomBeside(core: Core | undefined): number {
  return core && !core.isPrefix && !core.words[0].unspaced ? MAX_NEIGHBOURS : 0;
}

/** Returns where the pair starts that is likely to be rarest. A word's frequency falls about as its rank rises. */
function findRarestPair(segment: Segment, words: Word[]): number {
  const ranks = words.map(word => listedKeysOf(segment).indexOf(word.key) + 1);
  const rarities = ranks.slice(1).map((rank, i) => rank * ranks[i]!);
  return rarities.indexOf(Math.max(...rarities));
}

/**
 * Hands listed words to the cores on their left and right, and returns more cores for those that are out of reach.
 * These are pairs if the segment has them. Otherwise each such word is found by its own positions.
 */
function coverListedWords(segment: Segment, words: Word[], left?: Core, right?: Core): Core[] {
  const fits = words.length <= roomBeside(left) + roomBeside(right);
  if (!fits && segment.frequentWords && words.length > 1) {
    const start = findRarestPair(segment, words);
    const pair = coreOf([words[start]!, words[start + 1]!]);
    return [
      ...coverListedWords(segment, words.slice(0, start), left, pair),
      pair,
      ...coverListedWords(segment, words.slice(start + 2), pair, right),
    ];
  }

  const rest = [...words];
  if (left) left.after = rest.splice(0, roomBeside(left));
  if (right) right.before = rest.splice(Math.max(0, rest.length - roomBeside(right)));
  return rest.map(word => coreOf([word]));
}

/** Returns cores that, with their flanks, cover each word once. */
export function chooseCores(segment: Segment, words: Word[], lastIsPrefix: boolean): Core[] {
  const cores: Core[] = [];
  let listed: Word[] = [];
  words.forEach((word, i) => {
    const isPrefix = lastIsPrefix && i === words.length - 1;
    if (!isPrefix && isListed(segment, word)) {
      listed.push(word);
      return;
    }
    const core = coreOf([word], isPrefix);
    cores.push(...coverListedWords(segment, listed, cores.at(-1), core), core);
    listed = [];
  });
  return cores.concat(coverListedWords(segment, listed, cores.at(-1)));
}
