import { SCRIPT_FOLDER_URL } from '../dom/script-url.js';

const MAX_RECENT_SEARCHES = 5;

/** The reader's last searches, in the browser's local storage. If storage is blocked or full, there are none. */
export class RecentSearches {
  readonly #host: Element;

  constructor(host: Element) {
    this.#host = host;
  }

  /** Several sites may share an origin, and with it the storage. So the key names the index, by its whole address. */
  get #key(): string {
    const base = this.#host.getAttribute('base') ?? SCRIPT_FOLDER_URL;
    return `blobfind-recent ${new URL(base, document.baseURI).href}`;
  }

  /** The newest is first. Storage is read each time, because another tab may have changed it. */
  get queries(): string[] {
    try {
      const stored = JSON.parse(localStorage.getItem(this.#key) ?? '[]') as unknown[];
      return stored.filter(query => typeof query === 'string');
    } catch {
      return [];
    }
  }

  add(query: string): void {
    const newest = query.trim();
    if (!newest) return;
    const older = this.queries.filter(other => other.toLowerCase() !== newest.toLowerCase());
    const queries = [newest, ...older].slice(0, MAX_RECENT_SEARCHES);
    try {
      localStorage.setItem(this.#key, JSON.stringify(queries));
    } catch {
      // The search works without being remembered.
    }
  }

  clear(): void {
    try {
      localStorage.removeItem(this.#key);
    } catch {
      // Storage that is blocked holds nothing.
    }
  }
}
