/** Finds the words that are nearest to a typo. */
import { KEY_END_ROW, KEY_MIDDLE_OFFSET, KEY_MIDDLE_ROW, KEY_START_ROW } from '../../../../format/format.js';
import { allShards } from '../../format/segment.js';
import { hasSpellingRows, isKeyOfRows, spellingRow } from '../../format/spelling-rows.js';
import type { Term } from '../../format/terms.js';
import type { Reader } from '../../io/reader.js';
import { readRow } from '../../io/tables.js';
import { gather, range } from '../../lists.js';
import { editDistance } from './edit-distance.js';

/** In a key of this length, one swap of the middle letters changes both its start and its end. */
const LENGTH_WITH_TOUCHING_ENDS = 4;

/** Two edits from a key of this length or more, a word is long enough that its start, middle or end is unchanged. */
const MIN_LENGTH_WITH_SAFE_MIDDLE = 10;

type RowGroup = [kind: string, letters: string];

/** Returns the groups of rows to fetch. Every word within `edits` of the key is in at least one of them. */
function rowGroupsNear(key: string, edits: number): RowGroup[] {
  const pairAt = (offset: number) => key.slice(offset, offset + 2);
  const groups: RowGroup[] = [
    [KEY_START_ROW, pairAt(0)],
    [KEY_END_ROW, key.slice(-2)],
  ];
  const startWithoutFirst: RowGroup = [KEY_START_ROW, pairAt(1)];
  const startWithoutSecond: RowGroup = [KEY_START_ROW, key.charAt(0) + key.charAt(2)];
  if (edits === 1) return key.length === LENGTH_WITH_TOUCHING_ENDS ? [...groups, startWithoutSecond] : groups;

  // A word that is too short for that is shorter than the key. One edit then added a letter, which can be taken out.
  if (key.length < MIN_LENGTH_WITH_SAFE_MIDDLE) groups.push(startWithoutFirst, startWithoutSecond);
  // An edit at the start may have moved the middle by one letter.
  for (const shift of [-1, 0, 1]) groups.push([KEY_MIDDLE_ROW, pairAt(KEY_MIDDLE_OFFSET + shift)]);
  return groups;
}

/** Returns the keys of the rows, and perhaps others. A small segment has no rows, so it gives all of its keys. */
export async function readKeys(reader: Reader, rows: string[]): Promise<string[]> {
  const keys = await gather(reader.segments, async segment => {
    if (hasSpellingRows(segment)) {
      const keyLists = await gather(new Set(rows), row => readRow(reader, segment, row));
      return keyLists.flatMap(list => list.split(' '));
    }
    const terms = await gather(allShards(segment), shard => reader.termShard(segment, shard));
    // Leaving out what the rows would leave out makes a small segment find the same as a large one.
    return terms.map(term => term.key).filter(isKeyOfRows);
  });
  return [...new Set(keys)];
}

const digitsOf = (key: string): string => key.replace(/\D/g, '');

/** A digit in place of a letter is a slip, but other digits make another number or code. */
function keepsNumbers(typed: string, candidate: string): boolean {
  const digits = digitsOf(candidate);
  return digits === '' || digits === digitsOf(typed);
}

/** Returns the keys that are exactly so many edits from the key, in order. */
export async function keysAtDistance(reader: Reader, key: string, edits: number): Promise<string[]> {
  const lengths = range(key.length - edits, key.length + edits);
  const rows = rowGroupsNear(key, edits).flatMap(group => lengths.map(length => spellingRow(...group, length)));
  const candidates = await readKeys(reader, rows);
  return candidates.filter(other => editDistance(key, other, edits) === edits && keepsNumbers(key, other)).sort();
}

/** Returns the terms that are the fewest edits from the key, the commonest first. */
export async function findNearest(reader: Reader, key: string, maxEdits: number): Promise<Term[]> {
  for (let edits = 1; edits <= maxEdits; edits++) {
    const terms = await gather(await keysAtDistance(reader, key, edits), nearKey => reader.termsWithKey(nearKey));
    if (terms.length > 0) return terms.sort((a, b) => reader.postings(b).length - reader.postings(a).length);
  }
  return [];
}
