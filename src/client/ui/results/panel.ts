import type { Hit, SearchResult } from '../../engine/types.js';
import { modeOf } from '../dom/attributes.js';
import { make, makeButton } from '../dom/build.js';
import type { Box } from '../input/box.js';
import { type Control, makeControl, makeHelpLine } from '../input/controls.js';
import type { Context } from '../state/context.js';
import { Facets } from './facets.js';
import { makeErrorNotice, makeFailedSiteNotices, makeResultNotices } from './notices.js';
import { RecentList } from './recent-list.js';
import { renderResult } from './result.js';
import type { SetUpLink } from './sections.js';

/** The values of the element's `data-state` attribute. */
type State = 'idle' | 'loading' | 'results' | 'empty' | 'error';

interface Listeners {
  onMore: () => void;
  onRetry: () => void;
  /** Gives a link of a result its address and its behaviour. The first result has position 1. */
  setUpLink: (link: HTMLAnchorElement, hit: Hit, position: number) => void;
}

/** Tells one link from the others, wherever it ranks. A page's best section may change, and a record may have no address. */
function identityOf(link: HTMLElement): string {
  const page = link.getAttribute('href')?.split('#')[0];
  return `${page} ${link.textContent}`;
}

/** Everything below the box: the count, controls, filters, notices, results and recent searches. */
export class Panel {
  readonly element: HTMLElement;
  readonly #context: Context;
  readonly #listeners: Listeners;
  readonly #controls: Control[];
  readonly #facets: Facets;
  readonly #status = make('p', 'status', { role: 'status' });
  readonly #notices = make('div', 'notices', { 'aria-live': 'polite' });
  // Safari does not treat a list without markers as a list, unless its role is explicit.
  readonly #list = make('ol', 'results', { role: 'list', hidden: '' });
  readonly #moreButton: HTMLElement;
  /** Only a dialog offers recent searches. */
  readonly #recent?: RecentList;
  /** Draws again what was last shown. */
  #repeat = () => this.showIdle();

  constructor(context: Context, box: Box, listeners: Listeners) {
    const { host, strings } = context;
    this.#context = context;
    this.#listeners = listeners;
    this.#controls = context.choices.shownControls.map(name => makeControl(name, context));
    this.#facets = new Facets(context);
    this.#moreButton = makeButton('more', listeners.onMore, { hidden: '' }, strings.node('more'));
    if (modeOf(host) === 'dialog' && host.getAttribute('recent') !== 'off') this.#recent = new RecentList(context, box);

    const bar = make('div', 'bar', {}, this.#status);
    const controlElements = this.#controls.map(control => control.element);
    if (controlElements.length > 0) bar.append(make('div', 'controls', {}, ...controlElements));

    const parts = [bar, makeHelpLine(context), this.#facets.element, this.#notices, this.#list, this.#moreButton];
    this.element = make('div', 'panel', {}, ...parts, this.#recent?.element);
    strings.keepCurrent(() => this.#translate());
  }

  /** The link of each result. For a result with no address, it is the title, which takes the focus all the same. */
  get resultLinks(): HTMLElement[] {
    return [...this.#list.querySelectorAll<HTMLElement>('[data-result]')];
  }

  /** A result with no address cannot be opened, so it gets the focus. */
  openFirstResult(): void {
    const first = this.resultLinks[0];
    if (first?.hasAttribute('href')) first.click();
    else first?.focus();
  }

  updateRecentSearches(): void {
    this.#recent?.update(this.#context.host.dataset.state === 'idle');
  }

  showIdle(): void {
    this.#repeat = () => this.showIdle();
    this.#redraw('idle', '', []);
  }

  /** Leaves the last results and their count in place, so that typing does not make the page flicker. */
  showLoading(): void {
    if (!this.#status.textContent) this.#status.textContent = this.#context.strings.get('loading');
    this.#setState('loading');
  }

  /** Shows the results of a guess at the query. They have no count, since the search for the query itself will follow. */
  showPreview(result: SearchResult): void {
    this.#repeat = () => this.showPreview(result);
    // If this notice came and went with each word, it would move the results.
    const notices = makeFailedSiteNotices(result, this.#context);
    this.#redraw('loading', this.#context.strings.get('loading'), notices, result);
  }

  showError(): void {
    this.#repeat = () => this.showError();
    this.#redraw('error', '', [makeErrorNotice(this.#context, this.#listeners.onRetry)]);
  }

  showResult(result: SearchResult): void {
    this.#repeat = () => this.showResult(result);
    const { host, strings } = this.#context;
    const state = result.total > 0 ? 'results' : 'empty';
    const status = strings.count(modeOf(host) === 'list' ? 'list-count' : 'count', result.total);
    this.#redraw(state, status, makeResultNotices(result, this.#context), result);
  }

  #translate(): void {
    const isLoading = this.#context.host.dataset.state === 'loading';
    this.#repeat();
    if (isLoading) this.showLoading();
  }

  /** The links of the results and of their sections, in order. */
  get #allLinks(): HTMLElement[] {
    return [...this.#list.querySelectorAll<HTMLElement>('[data-result],[data-section]')];
  }

  #redraw(state: State, status: string, notices: HTMLElement[], result?: SearchResult): void {
    const focused = this.element.querySelector<HTMLElement>(':focus');
    const focusedLinkIndex = this.#allLinks.findIndex(link => link === focused);

    this.#setState(state);
    this.#status.textContent = status;
    this.#facets.show(result?.facets ?? {});
    this.#notices.replaceChildren(...notices);
    this.#showHits(result?.hits ?? [], result?.total ?? 0);

    if (focused && !focused.isConnected) this.#restoreFocus(focused, focusedLinkIndex);
  }

  #setState(state: State): void {
    this.#context.host.dataset.state = state;
    for (const control of this.#controls) control.update();
    this.updateRecentSearches();
  }

  #showHits(hits: Hit[], total: number): void {
    const items = hits.map((hit, i) => {
      const setUpLink: SetUpLink = (link, target) => this.#listeners.setUpLink(link, target, i + 1);
      return renderResult(hit, this.#context, setUpLink);
    });
    this.#list.replaceChildren(...items);
    this.#list.hidden = hits.length === 0;
    this.#moreButton.hidden = hits.length >= total;
  }

  /** A redraw has removed the focused element. Without this, a keyboard user would be sent to the top of the page. */
  #restoreFocus(removed: HTMLElement, linkIndex: number): void {
    const filterButtons = [...this.element.querySelectorAll<HTMLElement>('[data-filter]')];
    const sameFilter = filterButtons.find(button => button.dataset.filter === removed.dataset.filter);
    const links = this.#allLinks;
    const sameLink = links.find(link => identityOf(link) === identityOf(removed));
    const input = this.#context.host.querySelector<HTMLElement>('.blobfind-input');
    const replacement = sameFilter ?? sameLink ?? links[linkIndex] ?? input;
    replacement?.focus();
  }
}
