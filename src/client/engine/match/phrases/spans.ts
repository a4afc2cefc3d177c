/** Reads where words stand in pages, and joins those that follow each other. */
import { PositionReader } from '../../format/positions.js';
import type { Posting } from '../../format/postings.js';
import { storedPostings, type Term } from '../../format/terms.js';
import type { Reader } from '../../io/reader.js';
import { NO_FLANKS } from './flanks.js';

/** A word, or a run of words, at one place in a page. */
export interface Span {
  start: number;
  /** The position of the word that would follow. */
  next: number;
  field: number;
  /** The posting of each of its words, but for the listed words that flank another. */
  postings: Posting[];
}

export type SpansByPage = Map<number, Span[]>;

/** An occurrence is stored once for each reading of its neighbours, and several readings may have the flanks. */
const repeats = (span: Span, last?: Span): boolean => span.start === last?.start && span.next === last.next;

/**
 * Reads the spans of terms. If it is known which pages can match, `candidates` limits the spans to those.
 * With `flanks`, a span counts only where those words stand beside it, and it covers them too.
 */
export async function readSpans(
  reader: Reader,
  terms: Term[],
  candidates?: Set<number>,
  flanks = NO_FLANKS,
): Promise<SpansByPage> {
  const shards = await Promise.all(terms.map(term => reader.positionShard(term.segment, term.key)));
  const spansByPage: SpansByPage = new Map();
  terms.forEach((term, i) => {
    const positions = new PositionReader(shards[i]!, term.spelling);
    for (const posting of storedPostings(term)) {
      const { page } = posting;
      const isWanted = candidates ? candidates.has(page) : !reader.tombstones.has(page);
      if (!isWanted) {
        positions.readPosting();
        continue;
      }
      const spans = spansByPage.get(page) ?? [];
      const postings = [flanks.widenShares(posting)];
      positions.readPosting((position, length, field, neighbours) => {
        const before = flanks.lengthBefore(neighbours);
        const after = flanks.lengthAfter(neighbours);
        if (before === undefined || after === undefined) return;
        const span = { start: position - before, next: position + length + after, field, postings };
        if (!repeats(span, spans.at(-1))) spans.push(span);
      });
      // A term of the page's folder or file name has no positions.
      if (spans.length > 0) spansByPage.set(page, spans);
    }
  });
  return spansByPage;
}

/** Of the spans that cover the same positions, only the last is kept. */
function groupByStart(spans: Span[]): Map<number, Span[]> {
  const byStart = new Map<number, Span[]>();
  for (const span of spans) {
    const others = byStart.get(span.start)?.filter(other => other.next !== span.next) ?? [];
    byStart.set(span.start, [...others, span]);
  }
  return byStart;
}

function joinTwo(first: Span, second: Span): Span {
  return { ...first, next: second.next, postings: first.postings.concat(second.postings) };
}

/** Returns the places where a span of `after` comes right after a span of `before`. */
export function joinSpans(before: SpansByPage, after: SpansByPage): SpansByPage {
  const joined: SpansByPage = new Map();
  for (const [page, firsts] of before) {
    const seconds = after.get(page);
    if (!seconds) continue;
    const secondsByStart = groupByStart(seconds);
    const spans = firsts.flatMap(first => {
      const following = secondsByStart.get(first.next) ?? [];
      return following.map(second => joinTwo(first, second));
    });
    if (spans.length > 0) joined.set(page, spans);
  }
  return joined;
}

const placeOf = (span: Span): string => `${span.start} ${span.next}`;

/** Adds the spans of `source` to `target`, except those whose place is already taken. */
export function addSpans(target: SpansByPage, source: SpansByPage): SpansByPage {
  for (const [page, spans] of source) {
    const existing = target.get(page) ?? [];
    const taken = new Set(existing.map(placeOf));
    target.set(page, existing.concat(spans.filter(span => !taken.has(placeOf(span)))));
  }
  return target;
}
