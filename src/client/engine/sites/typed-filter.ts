/** Reads `site:name` and `-site:name`. No single index knows the sites, so these leave the query before any index parses it. */

const SITE_CLAUSE = /(?<=^|\s)(?<sign>[+-]?)site:(?:["“„«](?<quoted>[^"“”„«»]*)["“”»]|(?<bare>\S+))/gi;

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
  for (const found of [...typed.matchAll(SITE_CLAUSE)].reverse()) {
    const { sign, quoted, bare } = found.groups!;
    const name = (quoted ?? bare!).toLowerCase();
    if (!known.includes(name)) continue;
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
