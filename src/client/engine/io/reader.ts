/** Reads the segments of the languages searched as if they were one index, and hides the pages with tombstones. */
import {
  completionsFile,
  frequentPositionsFile,
  pagePartFile,
  positionShardFile,
  termShardFile,
} from '../../../format/format.js';
import { spaceOfPage } from '../format/manifest.js';
import type { PagePart } from '../format/page-part.js';
import type { PositionShard } from '../format/positions.js';
import { unpackPostings, type Posting } from '../format/postings.js';
import { isWidePrefix, shardOf, shardsOfPrefix, type Segment } from '../format/segment.js';
import { storedPostings, unpackTerms, type Term, type TermShard } from '../format/terms.js';
import { concat, gather, sum } from '../lists.js';
import { prefetchBreadcrumbs, withBreadcrumbs } from './breadcrumbs.js';
import type { Files } from './files.js';
import { fileUrl, type Language, type Snapshot } from './snapshot.js';

export class Reader {
  readonly segments: Segment[];
  readonly tombstones: Set<number>;
  readonly pageCount: number;
  readonly #files: Files;

  constructor(
    files: Files,
    readonly snapshot: Snapshot,
    readonly languages: Language[],
    readonly signal?: AbortSignal,
  ) {
    this.#files = files;
    this.segments = languages.flatMap(language => language.segments);
    this.tombstones = new Set(languages.flatMap(language => language.tombstones));
    this.pageCount = sum(languages.map(language => language.pageCount));
  }

  file<T, Json = T>(space: string, name: string, unpack?: (json: Json) => T): Promise<T> {
    return this.#files.get(fileUrl(this.snapshot, space, name), unpack, this.signal);
  }

  termShard(segment: Segment, shard: number): Promise<Term[]> {
    return this.file(segment.space, termShardFile(segment.id, shard), (json: TermShard) => unpackTerms(json, segment));
  }

  positionShard(segment: Segment, key: string): Promise<PositionShard> {
    const { id, bounds, frequentWords, listedWords } = segment;
    const place = frequentWords ? listedWords.indexOf(key) : -1;
    const name = place < 0 ? positionShardFile(id, shardOf(bounds, key)) : frequentPositionsFile(id, place);
    return this.file(segment.space, name);
  }

  /**
   * Loads the terms and the positions of keys side by side, where reading them in turn would wait twice.
   * Listed words are left out, because a phrase can mostly do without their lists.
   */
  async loadWithPositions(keys: string[], segments = this.segments): Promise<void> {
    const loading = segments.flatMap(segment => {
      const wanted = keys.filter(key => !segment.listedWords.includes(key));
      return wanted.flatMap(key => [this.#shardAround(segment, key), this.positionShard(segment, key)]);
    });
    await Promise.all(loading);
  }

  pagePart(page: number, part: number): Promise<PagePart> {
    const fetching = this.file<PagePart>(spaceOfPage(this.snapshot.manifest, page), pagePartFile(page, part));
    return withBreadcrumbs((space, name) => this.file(space, name), this.languages, page, fetching);
  }

  prefetchBreadcrumbs(): void {
    prefetchBreadcrumbs((space, name) => this.file(space, name), this.languages);
  }

  postings(term: Term): Posting[] {
    return this.#withoutTombstones(storedPostings(term));
  }

  /** Whether every language searched is English. */
  get isEnglish(): boolean {
    return this.languages.every(({ tag }) => /^en\b/.test(tag));
  }

  postingsOfAll(terms: Term[]): Posting[] {
    return concat(terms.map(term => this.postings(term)));
  }

  /** Returns the terms with this key that some page still has. */
  async termsWithKey(key: string, segments = this.segments): Promise<Term[]> {
    const terms = await gather(segments, segment => this.#shardAround(segment, key));
    return terms.filter(term => term.key === key && this.#isLive(term));
  }

  /** Returns every form of the word with this key. With `asStem`, or if no page has the key, it counts as a stem. */
  async forms(key: string, asStem?: boolean): Promise<Term[]> {
    const exact = await this.termsWithKey(key);
    const stems = new Set(exact.map(term => term.stem));
    if (asStem || exact.length === 0) stems.add(key);
    const forms = await gather(this.segments, segment => gather(stems, stem => this.#termsOfStem(segment, stem, key)));
    return forms.filter(term => this.#isLive(term));
  }

  /** Returns the wanted terms whose keys are in the shard's range. A shard also has others, for the sake of their stems. */
  async termsInRange(segment: Segment, shard: number, isWanted: (key: string) => boolean): Promise<Term[]> {
    const terms = await this.termShard(segment, shard);
    return terms.filter(
      term => isWanted(term.key) && shardOf(segment.bounds, term.key) === shard && this.#isLive(term),
    );
  }

  /** Returns the terms in these shards whose keys start with the prefix. */
  termsWithPrefix(segment: Segment, prefix: string, shards = shardsOfPrefix(segment, prefix)): Promise<Term[]> {
    return gather(shards, shard => this.termsInRange(segment, shard, key => key.startsWith(prefix)));
  }

  /**
   * Returns the postings of the words that start with the prefix. A page may be listed more than once.
   * The postings of the `known` terms may be left out.
   */
  completions(prefix: string, known?: Promise<Term[]>): Promise<Posting[]> {
    return gather(this.segments, async segment => {
      const shards = shardsOfPrefix(segment, prefix);
      const firstShard = shards[0]!;
      // The file of a wide prefix stands for all of its shards but the first.
      const isWide = isWidePrefix(shards);
      const [terms, fromFile, knownTerms] = await Promise.all([
        gather(isWide ? [firstShard] : shards, shard => this.termShard(segment, shard)),
        isWide ? this.file(segment.space, completionsFile(segment.id, firstShard, prefix.length), unpackPostings) : [],
        known,
      ]);
      const completions = terms.filter(term => term.key.startsWith(prefix) && !knownTerms?.includes(term));
      return this.postingsOfAll(completions).concat(this.#withoutTombstones(fromFile));
    });
  }

  /** A shard has all spellings of a stem or none, so the stem's own shard is needed only if the key's has none. */
  async #termsOfStem(segment: Segment, stem: string, key: string): Promise<Term[]> {
    const hasStem = (term: Term) => term.stem === stem;
    const nearKey = (await this.#shardAround(segment, key)).filter(hasStem);
    if (nearKey.length > 0) return nearKey;
    return (await this.#shardAround(segment, stem)).filter(hasStem);
  }

  #shardAround(segment: Segment, key: string): Promise<Term[]> {
    return this.termShard(segment, shardOf(segment.bounds, key));
  }

  #isLive(term: Term): boolean {
    return storedPostings(term).some(posting => !this.tombstones.has(posting.page));
  }

  #withoutTombstones(postings: Posting[]): Posting[] {
    if (this.tombstones.size === 0) return postings;
    return postings.filter(posting => !this.tombstones.has(posting.page));
  }
}
