/** The messages above the results. */
import type { SearchResult } from '../../engine/types.js';
import { type Child, make, makeButton } from '../dom/build.js';
import type { Context } from '../state/context.js';

const MAX_QUOTED_CHARACTERS = 80;

export function makeResultNotices(result: SearchResult, context: Context): HTMLElement[] {
  const { strings } = context;
  const notices: HTMLElement[] = [];
  const add = (...text: Child[]) => notices.push(make('p', 'notice', {}, ...text));

  if (result.total > 0 && result.correctedQuery) {
    add(...strings.fill('corrected', { query: quote(result.correctedQuery) }));
  }
  notices.push(...makeFailedSiteNotices(result, context));
  if (result.partial) add(strings.get('partial'));
  if (result.truncated) add(strings.get('truncated'));
  if (result.error) add(...strings.fill('bad-regex', { reason: result.error }));
  else if (result.total === 0) notices.push(makeNothingFound(context));
  return notices;
}

export function makeFailedSiteNotices({ failedSites = [] }: SearchResult, { strings }: Context): HTMLElement[] {
  return failedSites.map(({ site }) => make('p', 'notice', {}, ...strings.fill('site-failed', { site })));
}

export function makeErrorNotice({ strings }: Context, onRetry: () => void): HTMLElement {
  const text = make('p', 'hint', { role: 'alert' }, strings.get('error'));
  const retryButton = makeButton('button', onRetry, {}, strings.get('retry'));
  return make('div', 'message', {}, text, retryButton);
}

function makeNothingFound({ strings, choices, onChoicesChanged }: Context): HTMLElement {
  const headline = strings.fill(choices.query ? 'empty' : 'empty-list', { query: quote(choices.query) });
  const message = make('div', 'message', {}, make('p', 'headline', {}, ...headline));
  if (choices.filters.size > 0) {
    const clearFilters = () => {
      choices.filters.clear();
      onChoicesChanged();
    };
    message.append(makeButton('button', clearFilters, {}, strings.get('reset')));
  } else if (choices.query) {
    message.append(make('p', 'hint', {}, strings.get('empty-hint')));
  }
  return message;
}

function quote(query: string): HTMLElement {
  const characters = [...query.trim()];
  const start = characters.slice(0, MAX_QUOTED_CHARACTERS).join('');
  const ellipsis = characters.length > MAX_QUOTED_CHARACTERS ? '…' : '';
  return make('q', 'query', { dir: 'auto' }, start + ellipsis);
}
