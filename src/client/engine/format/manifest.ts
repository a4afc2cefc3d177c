/** The manifest, as Manifest.cs writes it. */
import { COUNT_ZERO } from '../../../format/format.js';

export interface SegmentEntry {
  id: number;
  space: string;
  pages: number;
  shards: number;
  tables: number;
  bounds: string;
  /** The tombstones: the packed numbers of the pages that this segment removes from older ones. */
  removed: string;
  /** The packed number of the first page of each file of breadcrumbs. */
  breadcrumbs?: string;
  /** The keys of the words with the longest lists, the most frequent first. Only a large segment has any. */
  frequentWords?: string;
  rules?: boolean;
}

/** One version of a site's docs. */
export interface VersionEntry {
  /** Tells apart the sets of docs that are versioned independently. */
  docs: string;
  name: string;
  /** The URL paths that its pages are served below, each with a closing slash. */
  paths: string[];
}

export interface Manifest {
  format: number;
  engine: string;
  /** The name space of the page files, apart from those of `laterSpaces`. */
  space: string;
  /** The name spaces of the pages from each number on, in the order of those numbers. */
  laterSpaces?: { from: number; space: string }[];
  ttl: number;
  language: string;
  titleBonus: number;
  headingBonus: number;
  fields: string[];
  filters: string[];
  synonyms: string[][];
  stopWords: string[];
  pins?: { query: string; pages: { page: number; language: string }[] }[];
  /** The current version of each set of docs comes before its others. It is absent if the site has no versions. */
  versions?: VersionEntry[];
  languages: { tag: string; functionWords: string; endings?: string; relatives?: boolean; segments: SegmentEntry[] }[];
}

/** Returns the name space that holds the files of a page. */
export function spaceOfPage({ space, laterSpaces = [] }: Manifest, page: number): string {
  return laterSpaces.filter(({ from }) => from <= page).at(-1)?.space ?? space;
}

/** Bounds are front-coded: the first character of each counts the characters that it shares with the one before. */
export function unpackBounds(packed: string): string[] {
  if (!packed) return [];
  let bound = '';
  return packed.split(' ').map(entry => {
    const sharedLength = entry.charCodeAt(0) - COUNT_ZERO;
    bound = bound.slice(0, sharedLength) + entry.slice(1);
    return bound;
  });
}
