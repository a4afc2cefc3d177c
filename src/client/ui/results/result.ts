/** Renders one result, from the site's `<template>` or from the built-in layout. */
import type { Hit } from '../../engine/types.js';
import { listAttribute } from '../dom/attributes.js';
import { type Child, make, markRanges, presentChildren } from '../dom/build.js';
import { isLinkable } from '../dom/urls.js';
import type { Context } from '../state/context.js';
import { renderExplanation } from './explanation.js';
import { makeFilterButton } from './filter-button.js';
import { renderSections, type SetUpLink } from './sections.js';

/** These fields hold the page's own prose, so they take its language and direction. */
const PROSE_FIELDS = ['breadcrumbs', 'title', 'heading', 'excerpt'];

/** If the settings return a field of one of these names, a template means that field. */
const YIELDING_FIELDS = ['breadcrumbs', 'sections', 'site'];

/** An excerpt of up to this length is assumed to be a whole passage, so it gets no ellipsis. */
const MAX_UNCUT_EXCERPT_LENGTH = 150;
const STARTS_MID_SENTENCE = /^\p{Ll}/u;
const ENDS_MID_SENTENCE = /[\p{L}\d,]$/u;

export function renderResult(hit: Hit, context: Context, setUpLink: SetUpLink): HTMLElement {
  const template = context.host.querySelector('template');
  const isLinked = isLinkable(hit.url);
  const title = makeSlot(isLinked ? 'a' : 'span', 'title');
  const layout = template
    ? [document.importNode(template.content, true)]
    : makeLayout(title, renderShownFields(hit, context));
  const item = make('li', 'result', {}, ...layout);

  // A template's link is the first one that has no address. A template without such a link gets a title.
  const link = item.querySelector<HTMLElement>('a:not([href])') ?? title;
  if (!item.contains(link)) item.prepend(link);
  link.setAttribute('data-result', '');
  if (isLinked) setUpLink(link as HTMLAnchorElement, hit);
  else link.tabIndex = 0;

  const shown = template ? hit : withPlaceInBreadcrumbs(hit);
  for (const slot of item.querySelectorAll<HTMLElement>('[data-field]')) {
    const field = slot.dataset.field!;
    const isSitesOwn = template && YIELDING_FIELDS.includes(field) && field in hit.meta;
    const children = isSitesOwn ? renderMetaField(field, hit) : renderField(field, shown, context, setUpLink);
    const content = presentChildren(children);
    slot.replaceChildren(...content);
    if (content.length === 0 && slot !== link) slot.remove();
    if (field === 'date' && slot instanceof HTMLTimeElement) slot.dateTime = hit.date ?? '';
    if (PROSE_FIELDS.includes(field)) {
      slot.dir = 'auto';
      slot.lang = hit.meta.lang;
    }
  }
  if (hit.explanation) item.append(renderExplanation(hit.explanation));
  return item;
}

/** The built-in layout names the page's site and version before its breadcrumbs. A template has fields for them. */
function withPlaceInBreadcrumbs(hit: Hit): Hit {
  const steps = [hit.site, hit.meta.docsVersion, hit.breadcrumbs].flat();
  return { ...hit, breadcrumbs: steps.filter(step => step !== undefined) };
}

/** Renders the fields that the attribute `show` names. Authors need no label, but a value such as "4.5" does. */
function renderShownFields(hit: Hit, { host, strings }: Context): HTMLElement[] {
  return listAttribute(host, 'show').flatMap(field => {
    const label = field === 'authors' ? '' : `${strings.facet(field)}: `;
    return renderMetaField(field, hit).map(value => make('span', 'field', { dir: 'auto' }, label, value));
  });
}

function makeLayout(title: HTMLElement, fields: HTMLElement[]): Node[] {
  const details = make('div', 'details', {}, makeSlot('time', 'date'), ...fields, makeSlot('span', 'tags'));
  const text = [makeSlot('p', 'heading'), makeSlot('p', 'excerpt')];
  return [makeSlot('p', 'breadcrumbs'), title, ...text, details, makeSlot('div', 'sections')];
}

function makeSlot<K extends keyof HTMLElementTagNameMap>(tag: K, field: string): HTMLElementTagNameMap[K] {
  return make(tag, field, { 'data-field': field });
}

function renderField(field: string, hit: Hit, context: Context, setUpLink: SetUpLink): Child[] {
  switch (field) {
    case 'breadcrumbs':
      // An engine of another format may give no breadcrumbs.
      return [hit.breadcrumbs?.join(' › ')];
    case 'sections':
      return isLinkable(hit.url) ? renderSections(hit, setUpLink) : [];
    case 'title':
      return markRanges(hit.title || hit.url, hit.titleHighlights);
    case 'heading':
      return hit.heading === hit.title ? [] : markRanges(hit.heading ?? '', hit.headingHighlights);
    case 'excerpt':
      return renderExcerpt(hit);
    case 'site':
      return [hit.site];
    case 'url':
      return [hit.url];
    case 'tags':
      return hit.tags.map(tag => renderTag(tag, context));
    case 'date':
      // A record may be dated by its year alone, and the first of January would then be untrue.
      if (hit.meta.partialDate) return renderMetaField('partialDate', hit);
      return hit.date ? [context.strings.date(hit.date)] : [];
    case 'updated':
      return hit.meta.updated ? [context.strings.date(hit.meta.updated)] : [];
    default:
      return renderMetaField(field, hit);
  }
}

function renderMetaField(field: string, { meta }: Hit): Child[] {
  if (!Object.hasOwn(meta, field)) return [];
  const values = [meta[field]].flat();
  // Commas could not tell apart names such as "Lovelace, Ada".
  const hasCommas = values.some(value => String(value).includes(','));
  return [values.join(hasCommas ? '; ' : ', ')];
}

/** A long excerpt that starts or ends inside a sentence was cut there, so that side gets an ellipsis. */
function renderExcerpt({ excerpt, highlights }: Hit): Child[] {
  const pieces = markRanges(excerpt, highlights);
  if (excerpt.length > MAX_UNCUT_EXCERPT_LENGTH) {
    if (STARTS_MID_SENTENCE.test(excerpt)) pieces.unshift('…');
    if (ENDS_MID_SENTENCE.test(excerpt)) pieces.push('…');
  }
  return pieces;
}

function renderTag(tag: string, context: Context): HTMLElement {
  const pattern = context.host.getAttribute('tag-url');
  if (!pattern) return makeFilterButton(context, 'tags', tag);
  const words = tag.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu);
  const slug = words?.join('-') ?? tag;
  const href = pattern.replace('{tag}', encodeURIComponent(tag)).replace('{slug}', encodeURIComponent(slug));
  return make('a', 'chip', { href }, tag);
}
