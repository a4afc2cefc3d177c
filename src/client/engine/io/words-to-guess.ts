/** Reads the lists of words to guess, which complete a prefix without its shards. */
import { wordsToGuessFile } from '../../../format/format.js';
import { hasSpellingRows } from '../format/spelling-rows.js';
import { gather } from '../lists.js';
import type { Reader } from './reader.js';

/** Returns the keys of each language's words to guess, the likeliest first. Edits since the last merge do not count. */
export function readWordsToGuess(reader: Reader): Promise<string[]> {
  const bases = reader.languages.flatMap(language => language.segments.slice(0, 1));
  return gather(bases.filter(hasSpellingRows), base => reader.file<string[]>(base.space, wordsToGuessFile(base.id)));
}
