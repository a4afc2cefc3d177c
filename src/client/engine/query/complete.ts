/**
 * Guesses the word that a reader is typing. The results of a prefix change with every key. Those of one likely word do
 * not, so their files are fetched once, and are at hand when the word is finished.
 */
import type { Word } from '../analysis/word.js';
import { isWidePrefix, shardsOfPrefix, type Segment } from '../format/segment.js';
import type { Term } from '../format/terms.js';
import { readWordsToGuess } from '../io/words-to-guess.js';
import type { Reader } from '../io/reader.js';
import { gather, sum } from '../lists.js';
import { isExcluded, type Query } from './tree.js';

/** On a large site, a shorter prefix starts too many words to choose among. */
const MIN_LENGTH_OF_WIDE_PREFIX = 3;

/** What was typed counts as finished if it is a word at least this likely, compared with its likeliest completion. */
const MIN_LIKELIHOOD_OF_FINISHED_WORD = 0.1;

/** A page that lacks the word before the prefix counts as if that word had this weight there. */
const WEIGHT_WITHOUT_WORD_BEFORE = 0.02;

/** Adds up, for each key, how much it weighs in the pages that are about the word before it. */
function likelihoodsOf(reader: Reader, terms: Term[], termsBefore: Term[]): Map<string, number> {
  const weightBefore = new Map(reader.postingsOfAll(termsBefore).map(({ page, weight }) => [page, weight]));
  const contextOf = (page: number) => WEIGHT_WITHOUT_WORD_BEFORE + (weightBefore.get(page) ?? 0);

  const likelihoods = new Map<string, number>();
  for (const term of terms) {
    const ofTerm = sum(reader.postings(term).map(({ page, weight }) => weight * contextOf(page)));
    likelihoods.set(term.key, (likelihoods.get(term.key) ?? 0) + ofTerm);
  }
  return likelihoods;
}

async function guessFromShards(reader: Reader, prefix: string, wordBefore?: Word): Promise<string> {
  function termsOf(segment: Segment): Promise<Term[]> {
    // Of a wide prefix, only the first shard is read. It has the word itself, and a search for it needs that shard too.
    const shards = shardsOfPrefix(segment, prefix);
    return reader.termsWithPrefix(segment, prefix, isWidePrefix(shards) ? shards.slice(0, 1) : shards);
  }

  const [terms, termsBefore] = await Promise.all([
    gather(reader.segments, termsOf),
    wordBefore ? reader.termsWithKey(wordBefore.key) : [],
  ]);
  const likelihoods = likelihoodsOf(reader, terms, termsBefore);
  const [likeliest] = [...likelihoods].sort(([, a], [, b]) => b - a);
  if (!likeliest) return prefix;

  const [key, likelihood] = likeliest;
  const isFinished = (likelihoods.get(prefix) ?? 0) >= likelihood * MIN_LIKELIHOOD_OF_FINISHED_WORD;
  return isFinished ? prefix : key;
}

/** Returns the likeliest key that starts with the prefix, or nothing if it is too early to tell. */
async function guessKey(reader: Reader, prefix: string, wordBefore?: Word): Promise<string | undefined> {
  const isWide = reader.segments.some(segment => isWidePrefix(shardsOfPrefix(segment, prefix)));
  if (isWide) {
    if (prefix.length < MIN_LENGTH_OF_WIDE_PREFIX) return undefined;
    const wordsToGuess = await readWordsToGuess(reader);
    const guess = wordsToGuess.includes(prefix) ? prefix : wordsToGuess.find(key => key.startsWith(prefix));
    if (guess) return guess;
  }
  return guessFromShards(reader, prefix, wordBefore);
}

/** Returns the query with its last word completed or left out. If that word seems finished, it returns nothing. */
export async function completeQuery(reader: Reader, { text, clauses }: Query): Promise<string | undefined> {
  // The list is asked for at the first call, so that it is there when a word needs it. That call reports a failure.
  readWordsToGuess(reader).catch(() => undefined);

  const leaves = clauses.flatMap(clause => (clause.leaf.type === 'word' && !isExcluded(clause) ? clause.leaf : []));
  const word = leaves.find(leaf => leaf.isPrefix)?.word;
  if (!word || word.unspaced) return undefined;

  const wordBefore = leaves.filter(leaf => !leaf.isPrefix).at(-1)?.word;
  const key = await guessKey(reader, word.key, wordBefore);
  if (key === undefined) return text.slice(0, word.start);
  return key === word.key ? undefined : text + key.slice(word.key.length);
}
