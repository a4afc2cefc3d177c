/** Reads `site:name` and `-site:name`. No single index knows the sites, so these leave the query before any index parses it. */
import { CLOSING_QUOTE, OPENING_QUOTE, QUOTES } from '../query/quotes.js';

const PHRASE = `${OPENING_QUOTE}[^${QUOTES}]*${CLOSING_QUOTE}`;
const SITE_CLAUSE = String.raw`(?<=^|\s)(?<sign>[+-]?)site:(?:(?<quoted>${PHRASE})|(?<bare>\S+))`;

/** A phrase is matched too, so that nothing inside it is taken for a clause. */
const PIECE = new RegExp(`${SITE_CLAUSE}|${PHRASE}`, 'gi');

/** Whether the reader is typing the name of a site, which no index can complete. */
export const endsInSiteClause = (typed: string): boolean => /(^|\s)[+-]?site:\S*$/i.test(typed);

/** The query that lists every page. */
const EVERYTHING = '*';

export interface TypedFilter {
  /** The query without those clauses. */
  text: string;
  admits: (siteName: string) => boolean;
}

export const withoutTypedFilter = (text: string): TypedFilter => ({ text, admits: () => true });

/** A clause that names no site stays in the query. Letter case does not matter. */
export function readTypedFilter(typed: string, siteNames: string[]): TypedFilter {
  const known = siteNames.map(name => name.toLowerCase());
  const wanted: string[] = [];
  const unwanted: string[] = [];
  let text = typed;
  for (const found of [...typed.matchAll(PIECE)].reverse()) {
    const { sign, quoted, bare } = found.groups!;
    const name = (quoted?.slice(1, -1) ?? bare)?.toLowerCase();
    if (name === undefined || !known.includes(name)) continue;
    (sign === '-' ? unwanted : wanted).push(name);
    text = text.slice(0, found.index) + text.slice(found.index + found[0].length);
  }
  if (text === typed) return withoutTypedFilter(typed);

  function admits(siteName: string): boolean {
    const name = siteName.toLowerCase();
    return !unwanted.includes(name) && (wanted.length === 0 || wanted.includes(name));
  }
  return { text: text.trim() === '' ? EVERYTHING : text, admits };
}
