/** Names the table rows that list keys by their letters. format.ts describes them. */
import { COUNT_ZERO, MAX_SCANNED_SHARDS, PAIR_MARK, TRIGRAM_LENGTH, TRIGRAM_ROW } from '../../../format/format.js';
import type { Segment } from './segment.js';

/** A small segment has no spelling rows and no trigram rows, so its keys are read from its term shards. */
export const hasSpellingRows = (segment: Segment): boolean => segment.bounds.length >= MAX_SCANNED_SHARDS;

/** The rows leave out short keys, the keys of pairs, and those with characters beyond the basic plane. */
export const isKeyOfRows = (key: string): boolean =>
  key.length >= TRIGRAM_LENGTH && !key.startsWith(PAIR_MARK) && !/[\ud800-\udfff]/.test(key);

export function spellingRow(kind: string, letters: string, keyLength: number): string {
  return kind + letters + String.fromCharCode(COUNT_ZERO + keyLength);
}

export const trigramRow = (trigram: string): string => TRIGRAM_ROW + trigram;
