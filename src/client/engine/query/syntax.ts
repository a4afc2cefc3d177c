/** Reads signs, fields, quotes and stars. Text that is not valid syntax is read as words. */
import { findOperators } from '../analysis/operators.js';
import { scan } from '../analysis/scanner.js';
import type { Word } from '../analysis/word.js';
import { searchedFields } from '../format/fields.js';
import type { Manifest } from '../format/manifest.js';
import { isBeingTyped } from './plain-words.js';
import { CLOSING_QUOTE, OPENING_QUOTE, QUOTES } from './quotes.js';
import type { Clause, Leaf, Sign } from './tree.js';

const SIGN = '(?<sign>[+-](?![+-]))';
/** A colon before a slash or another colon belongs to a word, as in https://host and std::vec. */
const FIELD_NAME = String.raw`(?<name>[^\s${QUOTES}:]+):(?=[^\s:/])`;
const QUOTED = `${OPENING_QUOTE}(?<quoted>[^${QUOTES}]*)${CLOSING_QUOTE}`;
const UNQUOTED = String.raw`[^\s${QUOTES}]+`;
const PIECE = new RegExp(`${SIGN}?(?:${FIELD_NAME})?(?:${QUOTED}|${UNQUOTED})`, 'g');

/** These belong to the query language, so they are searched for only in quotes. */
const QUERY_SYMBOLS = ['*', '+', '-'];

const FIELD_ALIASES = new Map([
  ['tag', 'tags'],
  ['keyword', 'keywords'],
  ['author', 'authors'],
  ['category', 'categories'],
  ['heading', 'headings'],
]);

/** The text between two spaces, or in quotes, with what leads it. */
interface Piece {
  sign: Sign;
  field?: string;
  isQuoted: boolean;
  /** Where the text after the sign and the field starts. */
  start: number;
  words: Word[];
  /** Its operators, and its flag. */
  literals: Word[];
}

function findField(name: string, manifest: Manifest): string | undefined {
  const lowerName = name.toLowerCase();
  const fields = [...searchedFields(manifest), ...manifest.filters];
  return fields.find(field => field.toLowerCase() === lowerName) ?? FIELD_ALIASES.get(lowerName);
}

/** A sign counts only after a space or at the start, and not right after a quote. */
function readSign(symbol: string, characterBefore = ''): Sign {
  if (!symbol || /\S/.test(characterBefore)) return 'none';
  return symbol === '+' ? 'required' : 'excluded';
}

function scanBetween(text: string, start: number, end: number, find: (text: string) => Word[] = scan): Word[] {
  const words = find(text.slice(start, end));
  return words.map(word => ({ ...word, start: start + word.start, end: start + word.end }));
}

function readPieces(text: string, manifest: Manifest, flags: Set<string>): Piece[] {
  return [...text.matchAll(PIECE)].flatMap((found): Piece[] => {
    const { sign: symbol = '', name = '', quoted } = found.groups!;
    const field = findField(name, manifest);
    const isQuoted = quoted !== undefined;
    const afterSign = found.index + symbol.length;
    const start = field ? afterSign + `${name}:`.length : afterSign;
    const end = found.index + found[0].length;

    if (isQuoted && name && !field) {
      // The name is no field, so it is a word before a phrase. The padding keeps the offsets of the words.
      const withoutColon = text.slice(start, end).replace(':', ' ');
      return readPieces(' '.repeat(start) + withoutColon, manifest, flags);
    }
    const sign = readSign(symbol, text[found.index - 1]);
    const [first, ...others] = sign === 'excluded' ? scanBetween(text, found.index, end) : [];
    if (first && flags.has(first.spelling)) {
      return [{ sign: 'none', isQuoted: false, start, words: others, literals: [first] }];
    }

    const words = scanBetween(text, start, end);
    if (words.length === 0) {
      // An operator may start with a plus or a minus, which is then no sign.
      const operators = scanBetween(text, found.index, end, findOperators);
      const literals = operators.filter(operator => isQuoted || !QUERY_SYMBOLS.includes(operator.spelling));
      return [{ sign: 'none', isQuoted, start, words, literals }];
    }
    // Next to a word, a single symbol is more likely punctuation, unless it is named as in "operator<".
    const isPlain = sign === 'none' && !field && !isQuoted;
    const operators = isPlain ? scanBetween(text, start, end, findOperators) : [];
    const literals = operators.filter(({ spelling }) => spelling.length > 1 || words[0]!.key === 'operator');
    return [{ sign, field, isQuoted, start, words, literals }];
  });
}

function leavesOf({ sign, field, isQuoted, start, words }: Piece, text: string, wholeWords?: boolean): Leaf[] {
  if (words.length === 0) return [];
  // A sign or a field applies to all the words of its piece, so they must stand together.
  const isBound = sign !== 'none' || field !== undefined;
  if (isQuoted || (isBound && words.length > 1)) {
    return [field ? { type: 'fieldPhrase', field, words } : { type: 'phrase', words }];
  }

  return words.map((word): Leaf => {
    const isUnfinished = sign !== 'excluded' && isBeingTyped(word, text);
    const isPrefix = !wholeWords && (isUnfinished || text[word.end] === '*');
    // A year or a month is the start of a date.
    if (field) return { type: 'fieldWord', field, word, isPrefix: isPrefix || field === 'date' };
    const followsStar = text[start] === '*' && word.start === start + 1;
    if (followsStar && !wholeWords && !word.unspaced) return { type: 'inside', word, isPrefix };
    return { type: 'word', word, isPrefix, synonyms: [] };
  });
}

/** `flags` holds the spellings, such as `-rf`, that are to be read as flags and not as exclusions. */
export function readClauses(text: string, manifest: Manifest, flags: Set<string>, wholeWords?: boolean): Clause[] {
  return readPieces(text, manifest, flags).flatMap(piece => {
    const literals = piece.literals.map((word): Leaf => ({ type: 'literal', word, findInText: findOperators }));
    return [...literals, ...leavesOf(piece, text, wholeWords)].map(leaf => ({ sign: piece.sign, leaf }));
  });
}
