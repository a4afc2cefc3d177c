/** Checks the listed words that must stand beside a core, and makes up for their postings, which are not read. */
import type { Word } from '../../analysis/word.js';
import type { Neighbour, Neighbours } from '../../format/positions.js';
import type { Posting } from '../../format/postings.js';
import type { Segment } from '../../format/segment.js';
import type { Reader } from '../../io/reader.js';
import { sum } from '../../lists.js';
import { listedKeysOf, type Core } from './cores.js';

export interface Flanks {
  /** Each returns how many atoms the flank on its side covers, or nothing if an occurrence has other neighbours. */
  lengthBefore(neighbours: Neighbours): number | undefined;
  lengthAfter(neighbours: Neighbours): number | undefined;
  /** Returns the posting with the shares of the title and the headings that the core has together with its flanks. */
  widenShares(posting: Posting): Posting;
}

export const NO_FLANKS: Flanks = { lengthBefore: () => 0, lengthAfter: () => 0, widenShares: posting => posting };

const lettersOf = (words: Word[]): number => sum(words.map(word => word.key.length));

/** A share is counted by letters, among which those of function words hardly count. */
function scaleOfShares({ languages }: Reader, { words, before, after }: Core): number {
  const isFunctionWord = (word: Word) => languages.some(({ functionWords }) => functionWords.has(word.spelling));
  const counted = [...before, ...after].filter(word => !isFunctionWord(word));
  return 1 + lettersOf(counted) / lettersOf(words);
}

function scaleShares(posting: Posting, scale: number): Posting {
  // A posting lists its headings first.
  if (scale === 1 || (posting.titleShare === 0 && !posting.slices[0]?.headingShare)) return posting;
  const widen = (share: number) => Math.min(1, share * scale);
  const slices = posting.slices.map(slice => ({ ...slice, headingShare: widen(slice.headingShare) }));
  return { ...posting, titleShare: widen(posting.titleShare), slices };
}

export function flanksOf(reader: Reader, segment: Segment, core: Core): Flanks {
  const keys = listedKeysOf(segment);
  function lengthOf(nearestFirst: Word[], neighbours: Neighbour[]): number | undefined {
    let length = 0;
    for (const [i, word] of nearestFirst.entries()) {
      const neighbour = neighbours[i];
      if (!neighbour || keys[neighbour.place] !== word.key) return undefined;
      length += neighbour.length;
    }
    return length;
  }

  const wordsBefore = [...core.before].reverse();
  const scale = scaleOfShares(reader, core);
  return {
    lengthBefore: ({ before }) => lengthOf(wordsBefore, before),
    lengthAfter: ({ after }) => lengthOf(core.after, after),
    widenShares: posting => scaleShares(posting, scale),
  };
}
