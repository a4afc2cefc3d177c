import type { Index, SearchOptions } from '../../engine/types.js';
import { modeOf } from '../dom/attributes.js';
import { Box } from '../input/box.js';
import { Dialog } from '../input/dialog.js';
import { handleKey } from '../input/keys.js';
import { Pace } from '../input/pace.js';
import { Panel } from '../results/panel.js';
import { Address } from '../state/address.js';
import { Choices } from '../state/choices.js';
import type { Context } from '../state/context.js';
import { Language } from '../strings/language.js';
import { Strings } from '../strings/strings.js';
import { emit, type Host } from './host.js';
import { setUpResultLink } from './result-links.js';

const DEFAULT_PAGE_SIZE = 10;

/** The query that matches every page. */
const ALL_PAGES = '*';

/** Connects one element's parts. It turns what the reader does into searches, and shows only the newest search. */
export class Search {
  readonly box: Box;
  readonly dialog?: Dialog;
  readonly language: Language;
  readonly #host: Host;
  readonly #choices: Choices;
  readonly #panel: Panel;
  /** This is undefined if the element does not keep its state in the URL. */
  readonly #address?: Address;
  readonly #pace = new Pace();
  /** How many results the last search asked for. */
  #lastLimit = 0;
  #typingTimer?: number;
  #runningSearch?: AbortController;

  constructor(host: Host) {
    const hadFocus = host.contains(document.activeElement);
    this.language = new Language(host);
    const strings = new Strings(host, this.language);
    const choices = new Choices(host);
    const context: Context = { host, strings, choices, onChoicesChanged: () => this.#onChoicesChanged() };
    this.#host = host;
    this.#choices = choices;
    this.box = new Box(host, strings, {
      onType: () => this.#onType(),
      onSubmit: () => void this.#onSubmit(),
      onPick: () => void this.submit(),
    });
    this.#panel = new Panel(context, this.box, {
      onMore: () => void this.#showMore(),
      onRetry: () => void this.#run(this.#lastLimit),
      setUpLink: (link, hit, position) => setUpResultLink(link, hit, position, { host, choices, dialog: this.dialog }),
    });
    removeStaleParts(host);

    if (modeOf(host) === 'dialog') {
      this.dialog = new Dialog(context, this.box, this.#panel);
    } else {
      this.box.form.after(this.#panel.element);
      if (host.getAttribute('history') !== 'off') this.#address = new Address(context);
    }
    host.addEventListener('keydown', event => handleKey(event, host, this.box, this.dialog));
    this.box.input.addEventListener('blur', () => this.#address?.endEntry());

    this.#runFirstSearch();
    this.#setUpFocus(hadFocus);
  }

  /** Follows the browser's Back and Forward buttons. */
  restore(): void {
    const before = this.#choices.writeToUrl(location.href);
    const resultsShown = this.#address?.restore();
    const after = this.#choices.writeToUrl(location.href);
    if (after === before) return;
    this.box.text = this.#choices.query;
    void this.#run(resultsShown ?? this.#pageSize);
  }

  /** Searches for the text in the box, however short it is. Resolves to true if the results were shown. */
  submit(): Promise<boolean> {
    const shown = this.#searchFor(this.box.text);
    this.#address?.endEntry();
    return shown;
  }

  get #pageSize(): number {
    const size = parseInt(this.#host.getAttribute('page-size') ?? '');
    return size > 0 ? size : DEFAULT_PAGE_SIZE;
  }

  get #language(): string | undefined {
    const fromUrl = this.#address && new URLSearchParams(location.search).get('lang');
    return fromUrl ?? this.#host.getAttribute('language') ?? undefined;
  }

  /** Text that the reader typed before the script loaded is newer than the URL's query, so it takes priority. */
  #runFirstSearch(): void {
    const resultsShown = this.#address?.restore();
    if (this.box.text && this.box.text !== this.#choices.query) {
      void this.#searchFor(this.box.textIfLongEnough);
    } else {
      this.box.text = this.#choices.query;
      void this.#run(resultsShown ?? this.#pageSize);
    }
  }

  /** Places the focus, and starts to load the index as soon as the reader seems about to search. */
  #setUpFocus(hadFocus: boolean): void {
    const { input } = this.box;
    // Autofocus does not mean that the reader will search, so it must happen before the listeners are added.
    if (this.#host.autofocus && !this.dialog && !this.box.text) input.focus();

    // A failure is ignored here, because the search that needs the index will report it.
    const preloadIndex = () => void this.#preloadIndex().catch(() => undefined);
    input.addEventListener('focus', preloadIndex);
    input.addEventListener('input', preloadIndex, { once: true });
    if (!hadFocus) return;

    // The reader was already in the fallback form, and must be able to go on typing.
    const { selectionStart, selectionEnd } = input;
    this.dialog?.open();
    input.focus();
    input.setSelectionRange(selectionStart, selectionEnd);
    preloadIndex();
  }

  /** Completing no text loads what it takes to complete the first word. */
  async #preloadIndex(): Promise<void> {
    const index = await this.#host.load();
    await index.complete('', { lang: this.#language });
  }

  /** If the text is too short to search, the results are cleared at once. */
  #onType(): void {
    clearTimeout(this.#typingTimer);
    const { delayMs, pauseMs } = this.#pace.noteKey();
    const search = () => {
      if (!this.box.isComposing) void this.#searchFor(this.box.textIfLongEnough, pauseMs);
    };
    if (this.box.textIfLongEnough) this.#typingTimer = setTimeout(search, delayMs);
    else search();
  }

  async #onSubmit(): Promise<void> {
    const wasShown = await this.submit();
    // A reader who closed the dialog while the results were loading has chosen to stay.
    if (wasShown && this.dialog?.isOpen) this.#panel.openFirstResult();
  }

  /** Each change of a control or a filter gets its own history entry. */
  #onChoicesChanged(): void {
    // A short query that the reader submitted with Enter must stay in force.
    const query = this.#choices.query ? this.box.text : this.box.textIfLongEnough;
    this.#address?.endEntry();
    void this.#searchFor(query);
    this.#address?.endEntry();
  }

  #searchFor(query: string, pauseMs = 0): Promise<boolean> {
    this.#choices.query = query;
    this.#address?.save(this.#pageSize);
    this.#panel.element.scrollTop = 0;
    return this.#run(this.#pageSize, pauseMs);
  }

  /**
   * Asks for the whole longer list, not only for the next page. The files of the earlier results are cached, so this
   * costs little. And if the index has changed in the meantime, no result is repeated or skipped.
   */
  async #showMore(): Promise<void> {
    const oldCount = this.#panel.resultLinks.length;
    const limit = oldCount + this.#pageSize;
    this.#address?.save(limit);
    const wasShown = await this.#run(limit);
    if (wasShown) this.#panel.resultLinks[oldCount]?.focus();
  }

  /**
   * While the last word is unfinished, this shows the results of the likeliest word, and waits for the reader to pause.
   * So the files of a prefix are fetched only if the reader stops at it.
   */
  async #previewUntilPause(index: Index, query: string, options: SearchOptions, pause: Promise<void>): Promise<void> {
    if (!this.#host.isRemote || options.regex || options.wholeWords) return;
    const guess = await index.complete(query, options);
    if (guess === query) return;

    // If the guess fails to load, the search for the query itself may still succeed.
    const preview = await index.search(guess, options).catch(() => undefined);
    if (preview?.total && !options.signal?.aborted) this.#panel.showPreview(preview);
    await pause;
  }

  /**
   * Searches with the current choices, and cancels any earlier search. Resolves to true if the results were shown.
   * `pauseMs` is how long the next key may take, if one is expected.
   */
  async #run(limit: number, pauseMs = 0): Promise<boolean> {
    clearTimeout(this.#typingTimer);
    this.#runningSearch?.abort();
    this.#runningSearch = new AbortController();
    this.#lastLimit = limit;

    const { signal } = this.#runningSearch;
    const { query, filters } = this.#choices;
    const host = this.#host;
    if (!query && filters.size === 0 && modeOf(host) !== 'list') {
      this.#panel.showIdle();
      return false;
    }

    this.#panel.showLoading();
    const lang = this.#language;
    const pause = new Promise<void>(resolve => setTimeout(resolve, pauseMs));
    try {
      const index = await host.load();
      const explain = host.hasAttribute('explain');
      const options = { ...this.#choices.toSearchOptions(), limit, lang, explain, signal };
      if (pauseMs > 0) await this.#previewUntilPause(index, query, options, pause);
      const result = await index.search(query || ALL_PAGES, options);
      if (signal.aborted) return false;
      this.#panel.showResult(result);
      emit(host, 'blobfind-search', { query, filters: Object.fromEntries(filters), result });
      return true;
    } catch (error) {
      if (signal.aborted) return false;
      this.#panel.showError();
      const wasCancelled = !emit(host, 'blobfind-error', { query, error });
      if (!wasCancelled) console.warn(error);
      return false;
    }
  }
}

/** A router that caches pages as markup brings back the parts that an earlier element made. */
function removeStaleParts(host: Element): void {
  const staleParts = host.querySelectorAll(':scope>:is(.blobfind-panel,.blobfind-opener,.blobfind-dialog)');
  for (const part of staleParts) part.remove();
}
