/** Runs one query on several sites: they match, agree on the match, rank, share out the hits, and fetch their own. */
import { sum } from '../lists.js';
import type { PagedOptions } from '../paging.js';
import type { SearchResult } from '../types.js';
import { agreeOnMatches } from './agreement.js';
import { waitForAll } from './deadline.js';
import { mergeCounts, mergeFacet, mergeHits, shareWindow } from './merge.js';
import type { Site } from './site.js';
import { IndexReplaced, SiteSearch } from './site-search.js';
import { readTypedFilter, withoutTypedFilter } from './typed-filter.js';

/** The key by which sites are filtered and counted. */
const SITE_KEY = 'site';

/** A pattern may fetch pages for 15 seconds and run for 2, however fast the site is. */
const REGEX_ALLOWANCE_MS = 17_000;

export class SitesSearch {
  readonly #failures = new Map<Site, unknown>();
  /** The searches that an abort should stop. One that is late runs on, to tell when its site is back. */
  readonly #running = new Set<SiteSearch>();
  readonly #sites: Site[];
  readonly #text: string;
  readonly #options: PagedOptions;
  readonly #timeoutMs: number;

  constructor(sites: Site[], text: string, options: PagedOptions, timeoutMs: number) {
    const names = sites.map(site => site.name);
    const typed = options.regex ? withoutTypedFilter(text) : readTypedFilter(text, names);
    this.#text = typed.text;
    this.#options = options;
    this.#timeoutMs = options.regex ? timeoutMs + REGEX_ALLOWANCE_MS : timeoutMs;
    // A site that the filter leaves out still has a count in the facet.
    const isNeeded = (site: Site) => this.#isShown(site) || options.facets?.includes(SITE_KEY);
    this.#sites = sites.filter(site => typed.admits(site.name) && isNeeded(site));
  }

  abort(): void {
    for (const search of this.#running) search.abort();
  }

  async run(): Promise<SearchResult> {
    const replaced = new Set<Site>();
    for (;;) {
      const sites = this.#sites.filter(site => !this.#failures.has(site));
      if (sites.length === 0 && this.#failures.size > 0) throw [...this.#failures.values()][0];
      const result = await this.#attempt(sites);
      if (result) return result;

      // An index that was replaced during the query gets one more try.
      for (const [site, error] of this.#failures) {
        if (!(error instanceof IndexReplaced) || replaced.has(site)) continue;
        replaced.add(site);
        this.#failures.delete(site);
      }
    }
  }

  /**
   * Returns undefined if every site fails, or if one does after it was given its share of the hits. The others must
   * then fill its places. Their files are cached, so another attempt is quick.
   */
  async #attempt(sites: Site[]): Promise<SearchResult | undefined> {
    const { filters, facets } = this.#options;
    const options = {
      ...this.#options,
      filters: { ...filters, [SITE_KEY]: [] },
      facets: facets?.filter(key => key !== SITE_KEY) ?? [],
    };
    let searches = sites.map(site => new SiteSearch(site, this.#isShown(site), this.#text, options));
    for (const search of searches) this.#running.add(search);

    let skipped = 0;
    if (!options.regex) {
      searches = await this.#agreeOnMatches(searches);
      const lists = await this.#waitFor(searches, search => search.reach(search.window));
      const windows = shareWindow([...lists.values()], options);
      searches = [...lists.keys()];
      for (const [index, search] of searches.entries()) search.window.answer(windows[index]!);
      skipped = sum(windows.map(([offset]) => offset));
    }

    const results = await this.#waitFor(searches, search => search.result);
    const lacksHits = !options.regex && results.size < searches.length;
    const haveAllFailed = sites.length > 0 && results.size === 0;
    return lacksHits || haveAllFailed ? undefined : this.#merge(results, skipped);
  }

  /** Returns the searches that go on. */
  async #agreeOnMatches(searches: SiteSearch[]): Promise<SiteSearch[]> {
    const found = await this.#waitFor(searches, search => search.reach(search.match));
    const agreed = agreeOnMatches([...found.values()], this.#options);
    const arrived = [...found.keys()];
    for (const [index, search] of arrived.entries()) search.match.answer(agreed[index]!);
    return arrived;
  }

  async #waitFor<T>(searches: SiteSearch[], reach: (search: SiteSearch) => Promise<T>): Promise<Map<SiteSearch, T>> {
    const { arrived, failed } = await waitForAll(searches, reach, this.#timeoutMs);
    this.#options.signal?.throwIfAborted();
    for (const [search, error] of failed) {
      this.#failures.set(search.site, error);
      this.#running.delete(search);
    }
    return arrived;
  }

  /** As with any filter, letter case does not matter, and a caller in plain JavaScript may pass one value for a list. */
  #isShown({ name }: Site): boolean {
    const chosen = [this.#options.filters?.[SITE_KEY] ?? []].flat();
    return chosen.length === 0 || chosen.some(choice => String(choice).toLowerCase() === name.toLowerCase());
  }

  #merge(results: Map<SiteSearch, SearchResult>, skipped: number): SearchResult {
    const all = [...results.values()];
    const shown = [...results].filter(([search]) => search.isShown).map(([, result]) => result);
    const countSites = () => mergeCounts(Array.from(results, ([{ site }, { total }]) => [site.name, total]));
    const facets = this.#options.facets?.map(
      key => [key, key === SITE_KEY ? countSites() : mergeFacet(shown, key)] as const,
    );
    const hits = shown.map(result => result.hits);
    const failed = this.#sites.filter(site => this.#failures.has(site));
    return {
      total: sum(shown.map(result => result.total)),
      hits: mergeHits(hits, skipped, this.#options),
      facets: Object.fromEntries(facets ?? []),
      // The sites have agreed on these, or they follow from the query alone.
      corrections: all[0]?.corrections ?? [],
      correctedQuery: all[0]?.correctedQuery ?? null,
      truncated: all[0]?.truncated ?? false,
      error: all[0]?.error ?? null,
      partial: shown.some(result => result.partial),
      failedSites: failed.map(site => ({ site: site.name, reason: reasonOf(this.#failures.get(site)) })),
    };
  }
}

const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
