/** One published index, as its manifest describes it. A query uses one snapshot from start to end. */
import { spaceFolder } from '../../../format/format.js';
import { wordsOf } from '../analysis/scanner.js';
import { joinKeys, type Word } from '../analysis/word.js';
import { unpackBounds, type Manifest, type SegmentEntry } from '../format/manifest.js';
import { unpackPageNumbers } from '../format/packed-numbers.js';
import type { Segment } from '../format/segment.js';
import { sum } from '../lists.js';

export interface Language {
  tag: string;
  /** For English, this matches what may follow the root of a word, from its `lastIndex` on. */
  endings?: RegExp;
  /** Whether a word has relatives besides the forms of its stem, so that every query needs the language's rules. */
  relatives?: boolean;
  /** The spellings of the words that say nothing of a query's subject. */
  functionWords: Set<string>;
  segments: Segment[];
  /** The pages that are still in a segment, but were removed or replaced. */
  tombstones: number[];
  /** How many pages have no tombstone. */
  pageCount: number;
}

export interface Snapshot {
  manifest: Manifest;
  /** The URL of the folder that holds the manifest, with a final slash. */
  base: string;
  languages: Language[];
  /** The keys of the words that the settings leave out of queries. */
  stopWords: Set<string>;
  /** Maps the joined keys of a word or phrase to the others of equal meaning. */
  synonyms: Map<string, Word[][]>;
}

function readSynonyms(groups: string[][]): Snapshot['synonyms'] {
  const synonyms = new Map<string, Word[][]>();
  for (const group of groups) {
    const entries = group.map(wordsOf).filter(words => words.length > 0);
    for (const entry of entries) {
      const key = joinKeys(entry);
      const fromEarlierGroups = synonyms.get(key) ?? [];
      synonyms.set(key, [...fromEarlierGroups, ...entries.filter(other => other !== entry)]);
    }
  }
  return synonyms;
}

function readSegment(entry: SegmentEntry, functionWords: string): Segment {
  return {
    ...entry,
    bounds: unpackBounds(entry.bounds),
    breadcrumbBounds: unpackPageNumbers(entry.breadcrumbs),
    listedWords: (entry.frequentWords ?? functionWords).split(' '),
  };
}

function readLanguage({ tag, endings, relatives, functionWords, segments }: Manifest['languages'][number]): Language {
  const tombstones = segments.flatMap(segment => unpackPageNumbers(segment.removed));
  return {
    tag,
    relatives,
    endings: endings ? new RegExp(endings, 'y') : undefined,
    functionWords: new Set(functionWords.split(' ')),
    segments: segments.filter(segment => segment.pages > 0).map(segment => readSegment(segment, functionWords)),
    tombstones,
    pageCount: sum(segments.map(segment => segment.pages)) - tombstones.length,
  };
}

export const fileUrl = ({ base }: Snapshot, space: string, name: string): string =>
  `${base}${spaceFolder(space)}/${name}`;

export function readSnapshot(manifest: Manifest, base: string): Snapshot {
  return {
    manifest,
    base,
    languages: manifest.languages.map(readLanguage),
    stopWords: new Set(manifest.stopWords.map(text => joinKeys(wordsOf(text)))),
    synonyms: readSynonyms(manifest.synonyms),
  };
}
