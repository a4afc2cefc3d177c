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
  /** Returns the posting with the shares of the page's names that the core has together with its flanks. */
  widenShares(posting: Posting): Posting;
}

export const NO_FLANKS: Flanks = { lengthBefore: () => 0, lengthAfter: () => 0, widenShares: posting => posting };

const lettersOf = (words: Word[]): number => sum(words.map(word => word.key.length));

/** How many times as much of a name a core is with its flanks as without. Links count words, and other names letters. */
interface Scales {
  byLetters: number;
  byWords: number;
}

/** Shares are rounded, so that of a whole name may come to a little more than 1. */
const MAX_SHARE_OF_WHOLE_NAME = 1.1;

/** Function words hardly count in a name. If all the flanks are such, this returns nothing. */
function scalesOf({ languages }: Reader, { words, before, after }: Core): Scales | undefined {
  const counts = (word: Word) => !languages.some(({ functionWords }) => functionWords.has(word.spelling));
  const added = [...before, ...after].filter(counts);
  if (added.length === 0) return undefined;
  const own = words.some(counts) ? words.filter(counts) : words;
  return { byLetters: 1 + lettersOf(added) / lettersOf(own), byWords: 1 + added.length / own.length };
}

/**
 * Positions tell whether the title or a heading has the flanks. A file name or a link's text has no positions, and is
 * taken to have them if it is long enough.
 */
function scaleShares(posting: Posting, { byLetters, byWords }: Scales): Posting {
  const widen = (share: number) => Math.min(1, share * byLetters);
  const fitsFileName = posting.fileNameShare * byLetters <= MAX_SHARE_OF_WHOLE_NAME;
  return {
    ...posting,
    titleShare: widen(posting.titleShare),
    fileNameShare: fitsFileName ? widen(posting.fileNameShare) : 0,
    links: posting.links.map(link => ({ ...link, share: link.share * byWords })),
    slices: posting.slices.map(slice => ({ ...slice, headingShare: widen(slice.headingShare) })),
  };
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
  const scales = scalesOf(reader, core);
  return {
    lengthBefore: ({ before }) => lengthOf(wordsBefore, before),
    lengthAfter: ({ after }) => lengthOf(core.after, after),
    widenShares: posting => (scales ? scaleShares(posting, scales) : posting),
  };
}
