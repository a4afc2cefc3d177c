/** Narrows the pages that a pattern can match to those that have its literals. */
import { CUT_WORD_TERM } from '../../../../format/format.js';
import { gramsOf, keyOfGram } from '../../analysis/grams.js';
import { wordsOf } from '../../analysis/scanner.js';
import type { Word } from '../../analysis/word.js';
import { isKeyOfRows } from '../../format/spelling-rows.js';
import type { Term } from '../../format/terms.js';
import type { Reader } from '../../io/reader.js';
import { gather } from '../../lists.js';
import { findInside, shardsHolding } from '../spelling/inside.js';
import type { Alternatives, Branch } from './literals.js';

/** Null stands for every page. */
type Candidates = Set<number> | null;

/** A literal that is in more term shards than this costs more to look up than it saves. */
const MAX_SHARDS_OF_LITERAL = 60;

async function intersect(lookups: Promise<Candidates>[]): Promise<Candidates> {
  const [first, ...others] = (await Promise.all(lookups)).filter(pages => pages !== null);
  if (!first) return null;
  return new Set([...first].filter(page => others.every(pages => pages.has(page))));
}

function pagesOfTerms(reader: Reader, terms: Term[]): Set<number> {
  return new Set(reader.postingsOfAll(terms).map(posting => posting.page));
}

async function pagesWithGram(reader: Reader, gram: Word[]): Promise<Candidates> {
  return pagesOfTerms(reader, await reader.termsWithKey(keyOfGram(gram)));
}

async function pagesWithWord(reader: Reader, word: Word): Promise<Candidates> {
  if (word.unspaced) return intersect(gramsOf(word).map(gram => pagesWithGram(reader, gram)));
  const { key } = word;
  if (!isKeyOfRows(key)) return null;
  const shards = await gather(reader.segments, segment => shardsHolding(reader, segment, key));
  if (shards.length > MAX_SHARDS_OF_LITERAL) return null;
  // The literal may also be in the part of a very long word that was not indexed.
  const [{ terms }, cutWords] = await Promise.all([findInside(reader, key), reader.termsWithKey(CUT_WORD_TERM)]);
  return pagesOfTerms(reader, [...terms, ...cutWords]);
}

function pagesOfBranch(reader: Reader, branch: Branch): Promise<Candidates> {
  const lookups = branch.flatMap(item => {
    if (typeof item !== 'string') return findCandidates(reader, item);
    return wordsOf(item).map(word => pagesWithWord(reader, word));
  });
  return intersect(lookups);
}

export async function findCandidates(reader: Reader, alternatives: Alternatives): Promise<Candidates> {
  const branches = await Promise.all(alternatives.map(branch => pagesOfBranch(reader, branch)));
  if (branches.includes(null)) return null;
  return new Set(branches.flatMap(pages => [...pages!]));
}
