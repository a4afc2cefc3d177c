import { make, makeButton } from '../dom/build.js';
import type { Panel } from '../results/panel.js';
import type { Context } from '../state/context.js';
import type { StringName, Strings } from '../strings/strings.js';
import type { Box } from './box.js';

const isVisible = (element: Element) => element.getClientRects().length > 0;

/** A layout such as the Russian one has no K, so there the key in its place counts. */
function isKeyK({ key, code }: KeyboardEvent): boolean {
  const isOtherAlphabet = /^(?!\p{sc=Latin})[\p{L}\p{M}]$/u.test(key);
  return isOtherAlphabet ? code === 'KeyK' : /^k$/i.test(key);
}

/** Tests for Ctrl+K or ⌘K, or for a slash that the reader is not typing into a field. */
function isShortcut(event: KeyboardEvent): boolean {
  if (event.altKey) return false;
  if (event.ctrlKey || event.metaKey) return isKeyK(event) && !event.shiftKey;
  const target = event.composedPath()[0] as HTMLElement;
  const isTyping = target.isContentEditable || ['INPUT', 'TEXTAREA', 'SELECT'].includes(target.tagName);
  return event.key === '/' && !isTyping;
}

/** Returns the line that shows which keys work. Screen readers skip it, because these keys act as they always do. */
function makeKeyHints(strings: Strings): HTMLElement {
  const makeHint = (name: StringName, ...keys: string[]) =>
    make('span', 'key-hint', {}, ...keys.map(key => make('kbd', 'hint-key', {}, key)), strings.node(name));
  const hints = [makeHint('key-move', '↑', '↓'), makeHint('key-open', '↵'), makeHint('close', 'Esc')];
  return make('div', 'footer', { 'aria-hidden': 'true' }, ...hints);
}

/** The dialog, with the button and the shortcuts that open it. */
export class Dialog {
  readonly #host: HTMLElement;
  readonly #input: HTMLInputElement;
  readonly #dialog: HTMLDialogElement;
  readonly #panel: Panel;

  constructor({ host, strings }: Context, box: Box, panel: Panel) {
    this.#host = host;
    this.#input = box.input;
    this.#panel = panel;

    const closeButton = makeButton('link', () => this.close(), {}, strings.node('close'));
    const top = make('div', 'top', {}, box.form, closeButton);
    this.#dialog = make('dialog', 'dialog', {}, top, panel.element, makeKeyHints(strings));
    strings.label(this.#dialog, 'label');
    host.append(this.#makeOpener(strings.node('label')), this.#dialog);

    this.#closeOnBackdropClick();
    this.#dialog.addEventListener('keydown', event => this.#keepTabInside(event));
  }

  get isOpen(): boolean {
    return this.#dialog.open;
  }

  open(): void {
    if (!this.isOpen) {
      // A closing dialog returns the focus to where it was. If it is nowhere, put it on the opener first.
      if (document.activeElement === document.body) this.#host.querySelector('button')?.focus({ preventScroll: true });
      // The opener is often in a header that has its own colours, but the dialog should look like the page.
      this.#dialog.style.setProperty('--blobfind-page-color', getComputedStyle(document.body).color);
      this.#panel.updateRecentSearches();
      this.#dialog.showModal();
    }
    this.#input.focus();
    this.#input.select();
  }

  close(): void {
    this.#dialog.close();
  }

  handleShortcut(event: KeyboardEvent): void {
    if (event.defaultPrevented || !this.#hasShortcuts || !isShortcut(event)) return;
    // A site may have one element for each of its layouts, and hide all but one.
    if (!isVisible(this.#host)) return;

    event.preventDefault();
    if (this.isOpen && event.key !== '/') this.close();
    else this.open();
  }

  get #hasShortcuts(): boolean {
    return this.#host.getAttribute('shortcuts') !== 'off';
  }

  #makeOpener(label: Text): HTMLButtonElement {
    const opener = makeButton('opener', () => this.open(), { 'aria-haspopup': 'dialog' });
    opener.append(make('span', 'icon'), make('span', 'label', {}, label));
    if (this.#hasShortcuts) {
      const isApple = /Mac|iP/.test(navigator.platform);
      opener.setAttribute('aria-keyshortcuts', isApple ? 'Meta+K /' : 'Control+K /');
      opener.append(make('kbd', 'key', { 'aria-hidden': 'true' }, isApple ? '⌘K' : 'Ctrl K'));
    }
    return opener;
  }

  /**
   * The dialog's children cover all of it, so an event that targets the dialog itself happened on the backdrop.
   * The press must also have started there. Otherwise, selecting text with a long drag would close the dialog.
   */
  #closeOnBackdropClick(): void {
    let pressedOnBackdrop = false;
    this.#dialog.addEventListener('pointerdown', event => {
      pressedOnBackdrop = event.target === this.#dialog;
    });
    this.#dialog.addEventListener('click', event => {
      if (pressedOnBackdrop && event.target === this.#dialog) this.close();
    });
  }

  /** Makes Tab wrap around. Even a modal dialog would let the focus move on to the browser's toolbar. */
  #keepTabInside(event: KeyboardEvent): void {
    if (event.key !== 'Tab') return;
    const focusable = this.#dialog.querySelectorAll<HTMLElement>('a[href],button,input,select,[data-result]');
    const stops = [...focusable].filter(isVisible);
    if (event.shiftKey) stops.reverse();
    if (event.target !== stops.at(-1)) return;
    event.preventDefault();
    stops[0]?.focus();
  }
}
