/** A segment, and which of its shards holds a key. */
import { MAX_SHARDS_OF_PREFIX } from '../../../format/format.js';
import { range } from '../lists.js';

export interface Segment {
  id: number;
  /** The name space that holds its files. */
  space: string;
  /** How many pages it has, those with tombstones included. */
  pages: number;
  /** How many table files it has. */
  tables: number;
  /** The lowest key of each term shard but the first. */
  bounds: string[];
  /** The number of the first page of each file of breadcrumbs. */
  breadcrumbBounds: number[];
  /** The words that other words name as their neighbours: its frequent words, or else its language's function words. */
  listedWords: string[];
  /** Set if it has frequent words. Two of those side by side are then one more term, a pair. */
  frequentWords?: string;
  /** Whether it has a file with the rules of its language. */
  rules?: boolean;
}

const HIGHEST_CHARACTER = '\uffff';

/** Returns the shard whose range holds the key, which is the number of bounds that are not above the key. */
export function shardOf(bounds: string[], key: string): number {
  let low = 0;
  let high = bounds.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (bounds[middle]! <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const allShards = ({ bounds }: Segment): number[] => range(0, bounds.length);

export function shardsOfPrefix({ bounds }: Segment, prefix: string): number[] {
  return range(shardOf(bounds, prefix), shardOf(bounds, prefix + HIGHEST_CHARACTER));
}

/** Whether a prefix whose keys lie in these shards has its own file of completions. */
export const isWidePrefix = (shards: number[]): boolean => shards.length > MAX_SHARDS_OF_PREFIX;
