import { modeOf } from '../dom/attributes.js';
import { make, makeButton, setAttributes } from '../dom/build.js';
import type { Strings } from '../strings/strings.js';

const DEFAULT_MIN_LENGTH = 2;

/** In these scripts, one character can be a word, so `min-length` does not apply. */
const ONE_CHARACTER_WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** An input method shows these scripts, and full-width letters, while the reader is still choosing the characters. */
const AWAITS_CONVERSION = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}ａ-ｚ]/iu;

const LETTER_OUTSIDE_ASCII = /(?![a-z])\p{L}/iu;

/**
 * Tells whether the text of a composition is what the reader means, and not a spelling that will be converted.
 * Korean and Vietnamese keyboards keep the end of a word in a composition, and Android's do so in any alphabet.
 * If the box waited for such a composition to end, no results would appear until the reader typed a space.
 */
function isMeantAsTyped(text: string): boolean {
  if (AWAITS_CONVERSION.test(text)) return false;
  // On other systems, a composition in plain Latin letters is likely to be pinyin.
  return LETTER_OUTSIDE_ASCII.test(text) || navigator.userAgent.includes('Android');
}

interface Listeners {
  /** Called when the text has changed, but not in the middle of a composition. */
  onType: () => void;
  onSubmit: () => void;
  /** Called when the reader has picked a whole query, instead of typing it. */
  onPick: () => void;
}

/** The text box. It reuses the site's fallback form, so the text, caret and focus survive when the script loads. */
export class Box {
  readonly form: HTMLFormElement;
  readonly input: HTMLInputElement;
  readonly #host: Element;
  readonly #clearButton: HTMLButtonElement;
  readonly #listeners: Listeners;
  #isComposing = false;

  constructor(host: Element, strings: Strings, listeners: Listeners) {
    this.#host = host;
    this.#listeners = listeners;
    this.form = host.querySelector('form') ?? make('form', 'box');
    this.input = host.querySelector<HTMLInputElement>('input[type=search],input[name=q]') ?? make('input', 'input');
    this.#clearButton = makeButton('clear', () => this.clear(), {});

    this.#arrange();
    this.#setAttributes();
    this.#setLabels(strings);
    this.#updateClearButton();
    this.#listen();
  }

  /** True while an input method is composing text that it has yet to convert. */
  get isComposing(): boolean {
    return this.#isComposing;
  }

  /** The text, or an empty string if it is only white space. */
  get text(): string {
    const text = this.input.value;
    return text.trim() ? text : '';
  }

  set text(text: string) {
    this.input.value = text;
    this.#updateClearButton();
  }

  /** The text, or an empty string if it is too short to search before the reader presses Enter. */
  get textIfLongEnough(): string {
    const text = this.text;
    const minLength = Number(this.#host.getAttribute('min-length')) || DEFAULT_MIN_LENGTH;
    const characters = [...text.trim()];
    const isLongEnough = characters.length >= minLength || ONE_CHARACTER_WORD.test(text);
    return isLongEnough ? text : '';
  }

  clear(): void {
    this.text = '';
    this.input.focus();
    this.#listeners.onType();
  }

  searchFor(query: string): void {
    this.text = query;
    this.input.focus();
    this.#listeners.onPick();
  }

  /** Moving an element takes the focus from it, so the form and the input are moved only if they are out of place. */
  #arrange(): void {
    const { form, input } = this;
    if (input.parentNode !== form) form.append(input);
    for (const child of [...form.childNodes]) {
      if (child !== input) child.remove();
    }
    if (form.parentNode !== this.#host) this.#host.prepend(form);
    form.prepend(make('span', 'icon'));
    form.append(this.#clearButton);
  }

  #setLabels(strings: Strings): void {
    strings.label(this.form, 'label');
    strings.label(this.input, 'label');
    strings.label(this.#clearButton, 'clear');
    const placeholder = modeOf(this.#host) === 'list' ? 'list-placeholder' : 'placeholder';
    if (!this.input.placeholder) strings.label(this.input, placeholder, 'placeholder');
  }

  #setAttributes(): void {
    setAttributes(this.form, { class: 'blobfind-box', role: 'search' });
    setAttributes(this.input, {
      class: 'blobfind-input',
      type: 'search',
      autocomplete: 'off',
      autocapitalize: 'off',
      autocorrect: 'off',
      spellcheck: 'false',
      enterkeyhint: 'search',
    });
  }

  #listen(): void {
    const { onType, onSubmit } = this.#listeners;
    this.form.addEventListener('submit', event => {
      event.preventDefault();
      onSubmit();
    });
    this.input.addEventListener('compositionstart', () => {
      this.#isComposing = true;
    });
    this.input.addEventListener('compositionupdate', event => {
      this.#isComposing = !isMeantAsTyped(event.data);
    });
    this.input.addEventListener('compositionend', () => {
      this.#isComposing = false;
      onType();
    });
    this.input.addEventListener('input', () => {
      this.#updateClearButton();
      if (!this.#isComposing) onType();
    });
  }

  #updateClearButton(): void {
    this.#clearButton.hidden = this.input.value === '';
  }
}
