/** The chunk that searches several indexes as one. */
import { abortable } from '../abortable.js';
import { importScript } from '../chunks.js';
import { withPaging } from '../paging.js';
import type { CompleteOptions, Index, OpenOptions, SearchOptions, SearchResult } from '../types.js';
import { SitesSearch } from './search-sites.js';
import { Site, type OpenIndex } from './site.js';
import { endsInSiteClause, readTypedFilter } from './typed-filter.js';

const DEFAULT_TIMEOUT_MS = 3000;

/** A search may be waiting for the guess, and a site that hangs must not hold it up. */
const MAX_WAIT_FOR_GUESS_MS = 1000;

function readSites(options: OpenOptions, open: OpenIndex): Site[] {
  const sites = (options.sites ?? []).map(site => new Site(site, options, open));
  const names = new Set(sites.map(site => site.name.toLowerCase()));
  if (names.size < sites.length) throw new TypeError('Blobfind: two sites have the same name.');
  return sites;
}

/** One site guesses for all of them, so that the guess stays the same from key to key. */
function completeAtFirstSite(sites: Site[], query: string, options: CompleteOptions): Promise<string> {
  const names = sites.map(({ name }) => name);
  const { admits } = readTypedFilter(query, names);
  const admitted = sites.filter(({ name }) => admits(name));
  const site = admitted.find(({ isOverdue }) => !isOverdue) ?? admitted[0];
  if (!site || endsInSiteClause(query)) return Promise.resolve(query);

  return new Promise(resolve => {
    const timer = setTimeout(() => resolve(query), MAX_WAIT_FOR_GUESS_MS);
    const guessing = site.load().then(index => index.complete(query, options));
    void guessing.then(resolve, () => resolve(query)).finally(() => clearTimeout(timer));
  });
}

/** `open` is the engine's own, so that this chunk need not hold a second engine. */
export async function openSites(options: OpenOptions, open: OpenIndex): Promise<Index> {
  const sites = readSites(options, open);
  let successor: Promise<Index> | undefined;

  /** A pinned script outlives its format. The newer engine of the script's own index then searches all the sites. */
  function openSuccessor(): Promise<Index> | undefined {
    const url = sites.find(site => site.newerEngineUrl)?.newerEngineUrl;
    if (!url) return undefined;
    successor ??= importScript<{ open: OpenIndex }>(url)
      .then(engine => {
        if (engine.open === open) throw new Error(`Blobfind: ${url} does not read the format of its index.`);
        return engine.open(options);
      })
      .catch((error: unknown) => {
        successor = undefined;
        throw error;
      });
    return successor;
  }

  async function searchAll(query: string, searchOptions: SearchOptions): Promise<SearchResult> {
    const { signal } = searchOptions;
    const search = new SitesSearch(sites, query, withPaging(searchOptions), options.timeout ?? DEFAULT_TIMEOUT_MS);
    const abort = () => search.abort();
    signal?.addEventListener('abort', abort);
    const running = search.run().finally(() => signal?.removeEventListener('abort', abort));
    await running.catch(() => undefined);
    // The search itself may be what finds that the format has changed.
    const newer = await openSuccessor();
    return newer ? newer.search(query, searchOptions) : running;
  }

  // One site is enough to start with. The others are waited for by each search.
  const openings = sites.map(site => site.load());
  const firstOpened = await Promise.any(openings).catch(() => undefined);
  if (!firstOpened) return openSuccessor() ?? openings[0]!;

  return {
    async complete(query, completeOptions = {}) {
      completeOptions.signal?.throwIfAborted();
      return abortable(completeAtFirstSite(sites, query, completeOptions), completeOptions.signal);
    },
    async search(query, searchOptions = {}) {
      if (successor) return (await successor).search(query, searchOptions);
      searchOptions.signal?.throwIfAborted();
      return abortable(searchAll(query, searchOptions), searchOptions.signal);
    },
    get stored() {
      const storing = sites.map(async site => (await site.load()).stored);
      return Promise.all(storing).then(() => undefined);
    },
  };
}
